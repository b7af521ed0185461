extends: _link.yaml
name: A lossy link
description: One frame in five is lost each way, for three minutes around a rise in load.
events:
  - {at: 9 min, inject: link_drop, size: 20 %, for: 3 min}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: surge, within: 40 s, hold: 60 s}
