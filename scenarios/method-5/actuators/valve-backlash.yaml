# Play in the drive makes the loop hunt, but the mean must stay right.
extends: ../_sound.yaml
name: Backlash in the valve's drive
events:
  - {at: 0 s, inject: valve_backlash, size: 3 %}
