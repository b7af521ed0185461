extends: _link.yaml
name: The cable comes out
description: The link is dead for 20 s while the load rises, so the valve holds still and must then catch up.
events:
  - {after: surge, id: cut, inject: link_disconnect, for: 20 s}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: cut, within: 50 s, hold: 60 s}
