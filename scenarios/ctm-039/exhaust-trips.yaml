# With no exhaust, the dilution air would leave by the nozzle. The controller stops that blower too, and then restarts both.
extends: _boiler.yaml
name: The exhaust blower trips
events:
  - {at: 10 min, id: trip, inject: blower_trip, where: exhaust_blower, for: 2 min}
expect:
  - {alarm: exhaust_stalled, raised: true, after: trip, within: 15 s}
  - {signal: dilution_blower, settles: [0, 0], after: trip, within: 10 s, hold: 60 s}
  - {signal: truth.d50_pm25, settles: [2.25 um, 2.75 um], after: trip, within: 160 s, hold: 60 s}
