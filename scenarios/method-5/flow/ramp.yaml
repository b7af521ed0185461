# The velocity climbs by 30 % over the run.
extends: ../_sound.yaml
name: A slow rise in load
events:
  - {at: 0 s, inject: flow_ramp, size: 0.5 %}
