# The load rises and the valve cannot follow.
extends: ../_boiler.yaml
name: The valve sticks
events:
  - {at: 11 min, inject: valve_stuck, for: 10 min}
  - {at: 12 min, id: step, inject: flow_step, size: 1.3}
expect:
  - {alarm: low_flow, raised: true, after: step, within: 30 s}
  - verdict: valid
