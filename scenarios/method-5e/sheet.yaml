# A field sheet for `stackbench calc`, with made-up readings. The rinse is container 3, the acetone.
format: 1
name: Forming line
method: "5E"
ambient: {pressure: 29.5 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 20 %, co2: 0.5 %}
train: {nozzle: 0.25 in, pitot_coefficient: 0.84, meter_y: 0.99}
run: {points: 12, duration: 60 min, meter_volume: 45 ft3}
points: # the run's averages; a row for each point is better
  - {pitot_dp: 0.52 inH2O, orifice_dp: 1.9 inH2O, stack_temp: 140 degF, meter_temp: 75 degF, filter_temp: 248 degF}
leak_checks: {post: 0.004 cfm}
lab:
  impinger_gain: 55 g
  silica_gain: 10 g
  filter_gain: 50.2 mg
  rinse_gain: 12.4 mg
  rinse_volume: 150 ml
  blank_residue: 0.8 mg
  blank_volume: 200 ml
  water_rinse_gain: 9.0 mg
  water_rinse_volume: 120 ml
  water_blank_residue: 0.5 mg
  water_blank_volume: 200 ml
  impinger_sample: 360 ml
  total_carbon: [94 mg/L, 96 mg/L, 98 mg/L]
  inorganic_carbon: [6.8 mg/L, 7.0 mg/L, 7.2 mg/L]
  total_carbon_blank: 1.5 mg/L
  inorganic_carbon_blank: 0.5 mg/L
  standards_error: 2 %
