# The fresh filter held the rate for a while, so the crew must change it again, and not give up.
format: 1
method: "17"
name: Soot, and then a blinded filter
seed: 578560478
run: {points: 4, duration: 8 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
train: {pitot_coefficient: 0.83551}
stack:
  velocity: 3 m/s
  temperature: 500 degC
  moisture: 9.41 %
  static_pressure: -25 inH2O
  particulate: {concentration: 1000 mg/dscm, cake_resistance: 1950000}
events:
  - {id: damper, at: 0 s, inject: flow_oscillation, size: 30 %, period: 30 s}
  - {at: 380 s, inject: filter_blinding, where: filter, size: 6}
expect:
  - {verdict: valid}
