# A weak generator takes a fifth off the exhaust blower's speed, and the sample is back within seconds.
extends: _sound.yaml
name: The exhaust blower sags
events:
  - {at: 8 min, id: sag, inject: blower_sag, where: exhaust_blower, size: 0.8}
expect:
  - {signal: truth.d50_pm25, settles: [2.25 um, 2.75 um], after: sag, within: 15 s, hold: 3 min}
