# The controller restarts twice. The standing check on its totals shows whether it kept them.
extends: ../_sound.yaml
name: Brown-outs
events:
  - {at: 21 min, id: dip, inject: brown_out, every: 20 min, times: 2}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: dip, within: 20 s, hold: 60 s}
