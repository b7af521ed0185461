# A worn pump needs more valve for the same flow.
extends: ../_sound.yaml
name: A worn pump
events:
  - {at: 10 min, inject: pump_weak, size: 0.6, over: 20 min}
