# The stack swings by 50 degF. The controller moves the flow with it, and keeps the heaters above its peaks.
extends: _sound.yaml
name: The stack's temperature swings
events:
  - {at: 1 min, id: swing, inject: temperature_swing, size: 28 K, period: 20 min}
expect:
  - {signal: truth.d50_pm25, always: [2.25 um, 2.75 um], during: sampling, within: 15 s}
  - {signal: truth.d50_pm10, always: [9 um, 11 um], during: sampling, within: 15 s}
  - {signal: truth.dilution_ratio, always: [19, 22], during: sampling, within: 20 s}
