# A fast, dry stack at altitude.
# Source: report 3 in README.md. Published: 51.67 mg/dscm at 98.6 % isokinetic.
format: 1
name: Salt dryer, east stack, run 1
method: "5"
standard:
  temperature: 25 degC
  pressure: 760 mmHg
ambient:
  pressure: 660.1 mmHg
stack:
  diameter: 0.9 m
  pressure: 661.6 mmHg
  o2: 19.6 %
  co2: 1.0 %
train:
  nozzle: 0.17 in
  pitot_coefficient: 0.84
  meter_y: 1.009
  orifice_dh_at: 47.346 mmH2O
run:
  duration: 42 min
  meter_volume: 0.763 m3
points: # the report gives only the run's averages
  - pitot_dp: 42.1 mmH2O
    orifice_dp: 21.5 mmH2O
    stack_temp: 378.7 K
    meter_temp: 302.7 K
lab:
  filter_gain: 2.6 mg
  rinse_gain: 31.5 mg
  impinger_gain: -12.0 g
  silica_gain: 18.9 g
