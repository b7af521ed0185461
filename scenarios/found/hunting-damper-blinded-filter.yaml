# Against a blinded filter the valve has little say over the flow. A loop of fixed gain then falls behind each swing.
format: 1
method: "5"
name: A hunting damper and a blinded filter
seed: 454481333
stack:
  velocity: 36 m/s
  temperature: 220 degC
  static_pressure: -6.99 inH2O
  moisture: 1 %
  particulate: {concentration: 1000 mg/dscm, cake_resistance: 2000000}
run: {points: 4, duration: 8 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
events:
  - {at: 200 s, inject: flow_step, size: 1.3, over: 5 s}
  - {inject: flow_oscillation, size: 28 %, period: 30 s}
  - {inject: filter_blinding, where: filter, size: 6}
expect:
  - {result: truth.isokinetic_pct, between: [95, 105]}
