# A field sheet for `stackbench calc`, with made-up readings. The weights are those after baking.
format: 1
name: Boiler
method: "5B"
ambient: {pressure: 29.5 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 7 %, co2: 12 %}
train: {nozzle: 0.25 in, pitot_coefficient: 0.84, meter_y: 0.99}
run: {points: 12, duration: 60 min, meter_volume: 45 ft3}
points: # the run's averages; a row for each point is better
  - {pitot_dp: 0.73 inH2O, orifice_dp: 1.9 inH2O, stack_temp: 320 degF, meter_temp: 75 degF, filter_temp: 320 degF}
leak_checks: {post: 0.004 cfm}
lab:
  impinger_gain: 80 g
  silica_gain: 10 g
  filter_gain: 50.2 mg
  rinse_gain: 12.4 mg
  rinse_volume: 150 ml
  blank_residue: 0.8 mg
  blank_volume: 200 ml
  bake_temperature: 160 degC
  bake_time: 6 h
