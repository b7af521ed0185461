# The same boiler, in the next run.
# Source: report 1 in README.md. Published: 8.76 mg/dscm at 100.76 % isokinetic.
format: 1
name: Diesel boiler, run 2
method: "5"
standard:
  temperature: 25 degC
  pressure: 760 mmHg
ambient:
  pressure: 762.9 mmHg
stack:
  diameter: 0.54 m
  static_pressure: -6.25 mmH2O
  o2: 5.6 %
  co2: 11.2 %
train:
  nozzle: 0.3748 in
  pitot_coefficient: 0.84
  meter_y: 0.987
  orifice_dh_at: 46.947 mmH2O
run:
  duration: 52 min
  meter_volume: 1.013 m3
points: diesel-boiler-2.csv
lab:
  filter_gain: 4.8 mg
  rinse_gain: 4.2 mg
  impinger_gain: 66.0 g
  silica_gain: 13.5 g
