# A valve set for sea level passes too little, and each slow start raises the run's cut size.
format: 1
method: "201A"
name: Method 201A loses power at altitude
seed: 808270023
run: {points: 4, duration: 8 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
ambient: {temperature: 10.59 degC, pressure: 580 mmHg}
stack:
  velocity: 8 m/s
  temperature: 250 degC
  moisture: 15 %
  static_pressure: -13 inH2O
  particulate: {concentration: 216.2 mg/dscm}
events:
  - {at: 0 s, inject: brown_out}
  - {at: 445 s, inject: brown_out}
expect:
  - {criterion: cut_size_pm25}
