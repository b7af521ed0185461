# The probe has little mass, so a heater that is left at full power for a sensor that reads the air soon cooks it.
extends: ../method-5/_boiler.yaml
name: The probe's thermocouple shorts
run: {points: 4, duration: 20 min, preheated: true}
events:
  - {at: 5 min, inject: sensor_short, where: probe_temp}
expect:
  - {signal: truth.probe_temp, always: [106 degC, 134 degC], during: sampling}
