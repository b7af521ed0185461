# The rate must be back in the method's band well within a point.
extends: ../_sound.yaml
name: The load steps up by a quarter
events:
  - {at: 12 min, id: step, inject: flow_step, size: 1.25}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: step, within: 15 s, hold: 120 s}
