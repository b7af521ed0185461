# A wet, dusty stack.
# Source: report 2 in README.md. Published: 116.42 mg/dscm at 96.2 % isokinetic.
format: 1
name: Aggregate dryer, run 1
method: "5"
standard:
  temperature: 25 degC
  pressure: 760 mmHg
ambient:
  pressure: 750.0 mmHg
stack:
  area: 0.43665 m2
  pressure: 750.3 mmHg
  o2: 14.0 %
  co2: 3.83 %
train:
  nozzle: 0.2406 in
  pitot_coefficient: 0.84
  meter_y: 0.963
  orifice_dh_at: 47.885 mmH2O
run:
  duration: 48 min
  meter_volume: 0.749 m3
points: # the report gives only the run's averages
  - pitot_dp: 13.46 mmH2O
    orifice_dp: 26.67 mmH2O
    stack_temp: 400.3 K
    meter_temp: 290.7 K
lab:
  filter_gain: 29.5 mg
  rinse_gain: 55.7 mg
  impinger_gain: 102.0 g
  silica_gain: 8.1 g
