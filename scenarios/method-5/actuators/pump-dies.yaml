# Nothing can save the run; the controller must say so at once.
extends: ../_boiler.yaml
name: The pump dies
events:
  - {at: 35 min, id: dead, inject: pump_dead}
expect:
  - verdict: [invalid, incomplete]
  - {alarm: low_flow, raised: true, after: dead, within: 20 s}
