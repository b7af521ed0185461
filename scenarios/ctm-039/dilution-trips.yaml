# The exhaust blower still draws some air through the idle one. The cut sizes hold, but the mixture is too warm.
extends: _boiler.yaml
name: The dilution blower trips
stack: {temperature: 450 degF}
events:
  - {at: 5 min, id: trip, inject: blower_trip, where: dilution_blower}
run: {dilution_ratio: 20}
ambient: {temperature: 90 degF}
expect:
  - verdict: invalid
  - {alarm: low_dilution, raised: true, after: trip, within: 30 s}
  - {criterion: cut_size_pm25, met: true}
  - {criterion: filter_temp, met: false}
