# The air is dry, but a wet sensor says otherwise, and the sheet is all that the method has.
extends: _boiler.yaml
name: RH-1 gets wet
events:
  - {at: 10 min, id: splash, inject: rh_sensor_wetted, where: dilution_rh, for: 3 min}
expect:
  - {criterion: dilution_rh, met: false}
  - {signal: truth.dilution_rh, always: {below: 50 %}, during: sampling, within: 30 s}
  - {alarm: humid_air, raised: true, after: splash, within: 30 s}
