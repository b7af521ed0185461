# The valve is more sensitive near shut, so the same tuning must serve at half the flow.
extends: ../_sound.yaml
name: The load halves
events:
  - {at: 12 min, id: step, inject: flow_step, size: 0.5}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: step, within: 20 s, hold: 120 s}
