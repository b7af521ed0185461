# With both blowers at rest the stack pushes in half as much again as is wanted, until the dilution air holds it back.
format: 1
method: "CTM-039"
name: Restarts in a stack under pressure
seed: 672048673
run: {points: 4, duration: 8 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
ambient: {temperature: 2.57 degC, pressure: 780 mmHg}
stack:
  velocity: 8 m/s
  temperature: 70 degC
  moisture: 10.79 %
  static_pressure: 11 inH2O
  particulate: {concentration: 6.036 mg/dscm}
events:
  - {at: 38 s, inject: brown_out}
  - {at: 247 s, inject: brown_out}
expect:
  - {criterion: cut_size_pm10}
  - {criterion: cut_size_pm25}
