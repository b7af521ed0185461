# A field sheet for `stackbench calc`, with made-up readings. Both solvent blanks are over their caps.
format: 1
name: Anode plant
method: "315"
ambient: {pressure: 29.5 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 19.5 %, co2: 1 %}
train: {nozzle: 0.25 in, pitot_coefficient: 0.84, meter_y: 0.99}
run: {points: 12, duration: 60 min, meter_volume: 45 ft3}
points: # the run's averages; a row for each point is better
  - {pitot_dp: 0.54 inH2O, orifice_dp: 1.9 inH2O, stack_temp: 200 degF, meter_temp: 75 degF, filter_temp: 248 degF}
leak_checks: {post: 0.004 cfm}
lab:
  impinger_gain: 20 g
  silica_gain: 10 g
  filter_gain: 50.2 mg
  rinse_gain: 12.4 mg
  rinse_volume: 150 ml
  blank_residue: 0.8 mg
  blank_volume: 200 ml
  mcem_1: 8.2 mg
  mcem_2: 1.5 mg
  mcem_3w: 14.0 mg
  mcem_3s: 22.3 mg
  acetone_volume: 250 ml
  chloride_volume: 500 ml
  chloride_blank_residue: 0.6 mg
  chloride_blank_volume: 200 ml
  filter_blank: 0.2 mg
