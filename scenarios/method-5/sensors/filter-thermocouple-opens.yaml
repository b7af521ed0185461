# An open thermocouple is neither hot nor cold. The oven must stay near its set point without it.
extends: ../_boiler.yaml
name: The filter's thermocouple opens
events:
  - {at: 15 min, id: broken, inject: sensor_open, where: filter_temp}
expect:
  - {alarm: filter_temp_fault, raised: true, after: broken, within: 5 s}
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
