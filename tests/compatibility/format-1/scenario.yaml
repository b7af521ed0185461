format: 1
name: Every form of format 1
method: "5"
seed: 7
standard: {temperature: 20 degC, pressure: 760 mmHg}
stack:
  diameter: 48 in
  velocity: 50 ft/s
  temperature: 320 degF
  static_pressure: -0.5 inH2O
  moisture: 9 %
  o2: 7 %
  co2: 12 %
  particulate: {concentration: 50 mg/dscm, mmd: 4 um, gsd: 2.5}
ambient: {pressure: 29.6 inHg, temperature: 70 degF, humidity: 40 %}
train: {nozzle: auto, pitot_coefficient: 0.84, meter_y: 1.0, orifice_dh_at: 1.84 inH2O}
run: {points: 12, duration: 24 min, preheated: true, record_interval: 5 s}
events:
  - {at: 8 min, id: gasket, inject: leak, where: filter_holder, size: 0.1 cfm}
  - {at: 13 min, id: surge, set: stack.velocity, to: 60 ft/s, over: 20 s}
  - {at: 18 min, inject: sensor_gain, where: pitot_dp, size: 1.05, for: 2 min}
  - {at: 0 s, set: stack.temperature, from: {file: log.csv, column: StakTemp}}
expect:
  - verdict: corrected
  - {criterion: leak_rate, met: false}
  - {result: truth.isokinetic_pct, between: [85, 110]}
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
  - {signal: orifice_dp, settles: [1 inH2O, 5 inH2O], after: surge, within: 60 s, hold: 30 s}
  - {alarm: high_vacuum, raised: false}
vary:
  stack.moisture: [2 %, 25 %]
