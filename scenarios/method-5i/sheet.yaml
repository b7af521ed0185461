# A field sheet for `stackbench calc`, with made-up readings. Train B's entries start with `b_`.
format: 1
name: Incinerator
method: "5I"
ambient: {pressure: 29.5 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 7 %, co2: 12 %}
train: {nozzle: 0.25 in, pitot_coefficient: 0.84, meter_y: 0.99, b_meter_y: 1.01}
run: {points: 12, duration: 60 min, b_duration: 60 min, meter_volume: 45 ft3, b_meter_volume: 44 ft3}
points: # the run's averages; a row for each point is better
  - pitot_dp: 0.72 inH2O
    stack_temp: 320 degF
    orifice_dp: 1.9 inH2O
    meter_temp: 75 degF
    b_orifice_dp: 1.8 inH2O
    b_meter_temp: 78 degF
leak_checks: {post: 0.004 cfm, b_post: 0.002 cfm}
lab:
  impinger_gain: 80 g
  silica_gain: 10 g
  filter_gain: 5.1 mg
  rinse_gain: 1.1 mg
  b_impinger_gain: 79 g
  b_silica_gain: 10 g
  b_filter_gain: 6.0 mg
  b_rinse_gain: 1.4 mg
  blank_residue: 0.3 mg
  blank_volume: 200 ml
