# A live reading never stands quite still. Until the controller notices, its integrator runs off.
extends: ../_boiler.yaml
name: The orifice reading freezes
events:
  - {at: 16 min, id: frozen, inject: sensor_stuck, where: orifice_dp}
expect:
  - {alarm: orifice_dp_fault, raised: true, after: frozen, within: 30 s}
  - {result: truth.isokinetic_pct, between: [96, 104]}
