# For sweep and hunt: one instrument breaks in a way that can be noticed.
extends: _short.yaml
name: Method 5 with a broken instrument
expect:
  - {result: truth.isokinetic_pct, between: [90, 110]}
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
  - waive: reported_totals # the sheet has the faulty readings, and the controller is right to differ from it
vary:
  stack.velocity: [8 m/s, 30 m/s]
  stack.temperature: [100 degC, 400 degC]
  faults:
    from: [sensor_open, sensor_short, sensor_stuck, sensor_spikes, sensor_dropout, pitot_wet, pitot_swapped]
    severity: [0.1, 1]
    for: {log: [0.2 s, 8 min]}
