extends: _link.yaml
name: The controller restarts
description: A watchdog reset, and later a loss of power. The rate must come back, and the totals must survive.
events:
  - {at: 20 min, id: watchdog, inject: controller_restart}
  - {at: 40 min, id: power, inject: brown_out, for: 3 s}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: watchdog, within: 30 s, hold: 60 s}
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: power, within: 30 s, hold: 60 s}
