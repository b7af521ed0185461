# A field sheet for `stackbench calc`, with made-up readings. The sulfate is by chromatography.
format: 1
name: Catalytic cracker
method: "5F"
ambient: {pressure: 29.5 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 3 %, co2: 14 %}
train: {nozzle: 0.25 in, pitot_coefficient: 0.84, meter_y: 0.99}
run: {points: 12, duration: 60 min, meter_volume: 45 ft3}
points: # the run's averages; a row for each point is better
  - {pitot_dp: 0.93 inH2O, orifice_dp: 1.9 inH2O, stack_temp: 500 degF, meter_temp: 75 degF, filter_temp: 320 degF}
leak_checks: {post: 0.004 cfm}
lab:
  impinger_gain: 100 g
  silica_gain: 10 g
  beaker_weight: 151.2000 g
  filter_weight: 402.0 mg
  total_weight: 151.7030 g
  sulfate_peaks: [121, 119]
  blank_peaks: [1.0, 1.0]
  peak_factor: 1.25 ug
  dilution: 2
  standards_error: 3 %
  blank_residue: 0.4 mg
  blank_volume: 200 ml
