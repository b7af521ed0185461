# The impingers lost more water than the gel gained.
# Source: report 3 in README.md. Published: 107.89 mg/dscm at 97 % isokinetic.
format: 1
name: Salt dryer, west stack, run 2
method: "5"
standard:
  temperature: 25 degC
  pressure: 760 mmHg
ambient:
  pressure: 660.1 mmHg
stack:
  diameter: 0.9 m
  pressure: 660.1 mmHg
  o2: 15.8 %
  co2: 0.8 %
train:
  nozzle: 0.17 in
  pitot_coefficient: 0.84
  meter_y: 1.009
  orifice_dh_at: 47.346 mmH2O
run:
  duration: 36 min
  meter_volume: 0.706 m3
points: # the report gives only the run's averages
  - pitot_dp: 50.0 mmH2O
    orifice_dp: 25.5 mmH2O
    stack_temp: 382.1 K
    meter_temp: 300.5 K
lab:
  filter_gain: 34.2 mg
  rinse_gain: 32.2 mg
  impinger_gain: -20.0 g
  silica_gain: 16.2 g
