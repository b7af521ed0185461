# The heaters lose more to the air, and the meter works below freezing.
extends: ../_sound.yaml
name: A winter's day
ambient: {temperature: -10 degC}
expect:
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
