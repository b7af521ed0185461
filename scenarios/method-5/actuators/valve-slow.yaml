# Ten times the lag, as with cold grease.
extends: ../_sound.yaml
name: A sluggish valve
events:
  - {at: 5 min, inject: valve_slow, size: 10}
  - {at: 11 min, id: step, inject: flow_step, size: 1.25}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: step, within: 45 s, hold: 120 s}
