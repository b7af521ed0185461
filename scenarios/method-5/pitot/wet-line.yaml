# Water rocking in a line makes the head swing about its true value.
extends: ../_sound.yaml
name: Water in a pitot line
events:
  - {at: 10 min, inject: pitot_wet}
