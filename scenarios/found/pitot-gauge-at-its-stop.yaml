# The gusts take the pitot's gauge to its stop. A controller that takes that for a broken gauge falls behind the flow.
format: 1
method: "5B"
name: Gusts beyond the range of the pitot gauge
seed: 452466439
run: {points: 4, duration: 6 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
ambient: {temperature: -2.18 degC, pressure: 780 mmHg}
train: {meter_y: 1.0012, orifice_dh_at: 2.12 inH2O, pitot_coefficient: 0.808}
stack:
  velocity: 36 m/s
  temperature: 100 degC
  moisture: 1 %
  static_pressure: -25 inH2O
  particulate: {concentration: 1000 mg/dscm, cake_resistance: 2000000}
events:
  - {id: load, at: 1.941 min, inject: flow_step, size: 1.3, over: 5 s}
  - {id: damper, at: 0 s, inject: flow_oscillation, size: 20.65 %, period: 30 s}
expect:
  - {verdict: [valid, corrected, invalid, incomplete]}
