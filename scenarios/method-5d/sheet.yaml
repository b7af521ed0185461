# A field sheet for `stackbench calc`, with made-up readings. One of three compartments; the other two had runs of their own.
format: 1
name: Furnace baghouse
method: "5D"
ambient: {pressure: 29.5 inHg, temperature: 70 degF}
stack: {sites: 3, width: 10 ft, depth: 8 ft, static_pressure: 0 inH2O, o2: 20 %, co2: 0.8 %}
inlet: {flow: 66000 acfm, temperature: 191 degF}
train: {nozzle: 0.75 in, meter_y: 0.99}
run: {sites: 1, points: 25, duration: 60 min, meter_volume: 45 ft3}
points: # the run's averages
  - {orifice_dp: 1.9 inH2O, stack_temp: 180 degF, meter_temp: 75 degF, filter_temp: 190 degF}
leak_checks: {post: 0.004 cfm}
lab: {impinger_gain: 10 g, silica_gain: 9 g, filter_gain: 18.0 mg, rinse_gain: 6.0 mg}
other_sites:
  - {site: east, catch: 30 mg, volume_std: 1.0 dscm}
  - {site: west, catch: 96 mg, volume_std: 2.0 dscm}
