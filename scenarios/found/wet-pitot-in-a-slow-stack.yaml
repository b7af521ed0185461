# The head swings through zero. A controller that takes the roots of only the swings above it samples 40 % too fast.
format: 1
method: "5"
name: Water in a pitot line, at a low velocity
seed: 203073657
run: {points: 4, duration: 8 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
stack: {velocity: 3 m/s}
events:
  - {inject: flow_step, size: 0.7}
  - {at: 250 s, inject: pitot_wet, where: pitot, size: 2.55 mmH2O}
expect:
  - {result: truth.isokinetic_pct, between: [95, 105]}
  - {waive: reported_totals} # the sheet has the faulty readings
