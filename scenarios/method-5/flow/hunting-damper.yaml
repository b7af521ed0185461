# Speed goes with the root of the head, so a controller that averages the head first runs fast here.
extends: ../_sound.yaml
name: A hunting damper
events:
  - {at: 0 s, inject: flow_oscillation, size: 30 %, period: 30 s}
expect:
  - {result: truth.isokinetic_pct, between: [98, 102]}
