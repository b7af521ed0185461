# Some subparts of the rules allow a filter at 160 degC. The set point is typed in, and both heaters must take it.
extends: ../method-5/_boiler.yaml
name: A filter held at 160 degC
train: {probe_setpoint: 160 degC, filter_setpoint: 160 degC}
run: {points: 4, duration: 16 min, preheated: true}
expect:
  - {signal: truth.filter_temp, always: [146 degC, 174 degC], during: sampling}
  - {signal: truth.probe_temp, always: [146 degC, 174 degC], during: sampling}
