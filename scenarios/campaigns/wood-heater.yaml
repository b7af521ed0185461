# For sweep and hunt: the first minutes of a burn, when the flue's flow changes most. It also serves with method=5H.
extends: _short.yaml
name: Method 5G across its envelope
method: 5G
run: {points: ~, port_change: ~, interval: 2 min}
expect:
  - {criterion: proportional_rate}
vary:
  heater.type: [non_catalytic, catalytic, pellet]
  heater.air: [10 %, 100 %]
  heater.smokiness: {log: [0.3, 3]}
  fuel.load: [2 kg, 8 kg]
  faults:
    from: [valve_slow, valve_backlash, pump_weak, filter_blinding, brown_out]
    count: [0, 2]
    severity: [0.1, 1]
    at: [0 s, 7 min]
