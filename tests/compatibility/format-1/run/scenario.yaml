format: 1
method: "5"
name: "Every form of format 1"
seed: 7
standard: {temperature: 20 degC, pressure: 760 mmHg}
ambient: {pressure: 29.6 inHg, temperature: 70 degF, humidity: 40 %}
run:
  step: 100 ms
  record_interval: 5 s
  points: 12
  duration: 24 min
  assumed_moisture: auto
  sample_rate: 0.75 cfm
  preheated: true
  pre_leak_check: true
  leak_check_time: 60 s
  port_change: 2 min
  spare_filters: 3
judge: {bias_limit: 5 %}
stack:
  diameter: 48 in
  upstream_diameters: 8
  downstream_diameters: 2
  velocity: 50 ft/s
  temperature: 320 degF
  static_pressure: -0.5 inH2O
  moisture: 9 %
  o2: 7 %
  co2: 12 %
  turbulence: 2 %
  swirl: 0 deg
  profile: {exponent: 0.1, skew: 5 %, wall_cooling: 3 K}
  particulate:
    concentration: 50 mg/dscm
    mmd: 4 um
    gsd: 2.5
    second: {share: 0 %, mmd: 0.3 um, gsd: 1.8}
    stratification: 0 %
    cake_resistance: 100000
  organics: 0 mg/dscm
  volatility: smoke
  so3: 0 ppm
train:
  nozzle: auto
  pitot_coefficient: 0.84
  probe_length: 1.5 m
  probe_setpoint: 120 degC
  filter_setpoint: 120 degC
  filter_diameter: 75 mm
  meter_y: 1.0
  true_meter_y: auto
  orifice_dh_at: 1.84 inH2O
  true_orifice_dh_at: auto
  pump_flow: 3.3 cfm
  umbilical_length: 15 m
  seepage: 0.001 cfm
  silica_gel: 250 g
  ice: 4 kg
lab:
  balance_resolution: 0.1 mg
  field_balance_resolution: 0.5 g
  recovery: 99 %
  rinse_volume: 100 ml
  solvent_residue: 4 ppm
  dampness: 20 %
  desiccation: 24 h
  weighings: 6
events:
  - {at: 8 min, id: gasket, inject: leak, where: filter_holder, size: 0.1 cfm}
  - {at: 13 min, id: surge, set: stack.velocity, to: 60 ft/s, over: 20 s}
  - {at: 18 min, inject: sensor_gain, where: pitot_dp, size: 1.05, for: 2 min}
  - {at: 0 s, set: stack.temperature, from: {points: [[0 s, 433.15000000000003 K], [600 s, 438.7055555555556 K], [1500 s, 430.37222222222226 K]]}}
expect:
  - {verdict: corrected}
  - {criterion: leak_rate, met: false}
  - {result: truth.isokinetic_pct, between: [85, 110]}
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
  - {signal: orifice_dp, settles: [1 inH2O, 5 inH2O], after: surge, within: 60 s, hold: 30 s}
  - {alarm: high_vacuum, raised: false}
vary: {stack.moisture: [2 %, 25 %]}
chosen:
  - standard.temperature
  - standard.pressure
  - ambient.pressure
  - ambient.temperature
  - ambient.humidity
  - run.record_interval
  - stack.diameter
  - stack.velocity
  - stack.temperature
  - stack.static_pressure
  - stack.moisture
  - stack.o2
  - stack.co2
  - stack.particulate.concentration
  - stack.particulate.mmd
  - stack.particulate.gsd
  - run.points
  - run.duration
  - train.nozzle
  - train.pitot_coefficient
  - run.preheated
  - train.meter_y
  - train.orifice_dh_at
