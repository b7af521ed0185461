# A K factor fixed at the start would be 5 % off at each extreme.
extends: ../_sound.yaml
name: The stack's temperature swings
events:
  - {at: 0 s, inject: temperature_swing, size: 45 degC}
