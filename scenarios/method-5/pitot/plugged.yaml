# The head sinks slowly and believably, and the controller follows it down.
extends: ../_boiler.yaml
name: Dust plugs the pitot
events:
  - {at: 20 min, inject: pitot_plugged, size: 80 %, over: 10 min}
expect:
  - {result: truth.isokinetic_pct, below: 92}
  - {result: measured.velocity_m_s, below: 14}
