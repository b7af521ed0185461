# The controller restarts in mid-point. It takes up its totals and the point's time, and starts the blowers in order.
extends: _sound.yaml
name: The controller loses power
events:
  - {at: 10 min, id: dip, inject: brown_out}
expect:
  - {signal: truth.dilution_ratio, settles: [19, 22], after: dip, within: 30 s, hold: 60 s}
