# For sweep and hunt: the cut sizes must hold as the gas changes. It also serves with method=CTM-039.
format: 1
name: Method 201A across its envelope
method: 201A
run: {duration: 8 min, points: 4, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
expect:
  - {criterion: cut_size_pm10}
  - {criterion: cut_size_pm25}
vary:
  ambient.temperature: {normal: 16 degC, sd: 8 K, between: [-15 degC, 35 degC]}
  ambient.pressure: {triangular: [580 mmHg, 750 mmHg, 780 mmHg]}
  stack.velocity: [8 m/s, 25 m/s]
  stack.temperature: [70 degC, 250 degC]
  stack.moisture: [1 %, 15 %]
  stack.static_pressure: {normal: -1 inH2O, sd: 3 inH2O}
  stack.particulate.concentration: {log: [5 mg/dscm, 300 mg/dscm]}
  faults:
    from: [flow_step, flow_oscillation, temperature_swing, filter_blinding, brown_out]
    count: [0, 2]
    severity: [0.1, 1]
