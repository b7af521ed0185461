# For sweep and hunt: stacks of all kinds, and upsets that a good controller rides out.
extends: _short.yaml
name: Method 5 across its envelope
events:
  - {id: load, at: 3 min, inject: flow_step, size: 1.1, over: 5 s}
  - {id: damper, at: 0 s, inject: flow_oscillation, size: 5 %, period: 30 s}
  - {id: heat, at: 1 min, inject: temperature_swing, size: 10 K}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [95, 105]}
vary:
  stack.velocity: {lognormal: 14 m/s, gsd: 1.5, between: [3 m/s, 36 m/s]}
  stack.temperature: {triangular: [100 degC, 150 degC, 500 degC]}
  stack.moisture: {triangular: [1 %, 6 %, 25 %]}
  stack.static_pressure: {normal: -1 inH2O, sd: 6 inH2O}
  stack.particulate.concentration: {log: [5 mg/dscm, 1000 mg/dscm]}
  stack.particulate.cake_resistance: {log: [50000, 2000000]}
  train.pitot_coefficient: {normal: 0.84, sd: 0.008}
  events.load: {chance: 50 %, at: [1 min, 7 min], size: [0.7, 1.3]}
  events.damper: {chance: 30 %, size: [2 %, 30 %]}
  events.heat: {chance: 30 %, size: [5 K, 40 K]}
  faults:
    from: [valve_slow, valve_backlash, pump_weak, filter_blinding, frozen_stem]
    count: [0, 1]
    severity: [0.1, 1]
