# A field sheet for `stackbench calc`, with made-up readings. A wet stack, with the precollector.
format: 1
name: Blowing still
method: "5A"
ambient: {pressure: 29.5 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 18 %, co2: 2 %}
train: {nozzle: 0.25 in, pitot_coefficient: 0.84, meter_y: 0.99, precollector: fitted}
run: {points: 12, duration: 60 min, meter_volume: 45 ft3}
points: # the run's averages; a row for each point is better
  - {pitot_dp: 0.74 inH2O, orifice_dp: 1.9 inH2O, stack_temp: 250 degF, meter_temp: 75 degF, filter_temp: 108 degF}
leak_checks: {post: 0.004 cfm}
lab:
  impinger_gain: 80 g
  silica_gain: 10 g
  filter_gain: 50.2 mg
  rinse_gain: 12.4 mg
  rinse_volume: 150 ml
  blank_residue: 4.0 mg
  blank_volume: 200 ml
  precollector_volume: 95 ml
  filter_change: 3.0 mg
