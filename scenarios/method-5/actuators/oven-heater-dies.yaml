# The filter cools out of its band of 120 +/- 14 degC.
extends: ../_boiler.yaml
name: The oven's heater burns out
events:
  - {at: 10 min, id: dead, inject: heater_dead, where: filter}
expect:
  - verdict: invalid
  - {criterion: filter_temp, met: false}
  - {alarm: filter_cold, raised: true, after: dead, within: 15 min}
