# For sweep and hunt: a constant rate, through upsets of the train.
extends: _short.yaml
name: Method 4 across its envelope
method: "4"
expect:
  - {criterion: constant_rate}
vary:
  stack.temperature: [100 degC, 500 degC]
  stack.moisture: [8 %, 30 %]
  stack.static_pressure: {normal: -1 inH2O, sd: 6 inH2O}
  run.sample_rate: [0.4 cfm, 0.75 cfm]
  faults:
    from: [valve_slow, valve_backlash, pump_weak, frozen_stem, brown_out]
    count: [0, 2]
    severity: [0.1, 1]
