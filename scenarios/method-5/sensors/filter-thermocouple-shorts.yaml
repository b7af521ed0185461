# It now reads the air, which is a believable temperature. A plain loop would cook the oven.
extends: ../_boiler.yaml
name: The filter's thermocouple shorts in its lead
events:
  - {at: 15 min, id: shorted, inject: sensor_short, where: filter_temp}
expect:
  - {alarm: filter_cold, raised: true, after: shorted, within: 30 s}
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
