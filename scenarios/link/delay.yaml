extends: _link.yaml
name: A slow link
description: Every answer is half a second late, with as much again of jitter. A loop with too much gain rings.
events:
  - {at: 5 min, inject: link_delay, size: 0.5 s, for: 20 min}
  - {at: 5 min, inject: link_jitter, size: 0.5 s, for: 20 min}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: surge, within: 40 s, hold: 60 s}
