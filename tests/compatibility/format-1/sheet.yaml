# A published run: scenarios/field/README.md has its source.
format: 1
name: Diesel boiler, run 1
method: "5"
standard:
  temperature: 25 degC
  pressure: 760 mmHg
ambient:
  pressure: 762.9 mmHg
stack:
  diameter: 0.54 m
  static_pressure: -6.25 mmH2O
  o2: 5.63 %
  co2: 11.17 %
train:
  nozzle: 0.3748 in
  pitot_coefficient: 0.84
  meter_y: 0.987
  orifice_dh_at: 46.947 mmH2O
run:
  duration: 52 min
  meter_volume: 1.022 m3
points: points.csv
lab:
  filter_gain: 4.5 mg
  rinse_gain: 4.7 mg
  impinger_gain: 62.0 g
  silica_gain: 14.8 g
