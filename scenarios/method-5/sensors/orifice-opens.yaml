# With 0 mA from the orifice, the dry gas meter can stand in for it.
extends: ../_boiler.yaml
name: The orifice transmitter loses its loop
events:
  - {at: 15 min, id: broken, inject: sensor_open, where: orifice_dp}
expect:
  - {alarm: orifice_dp_fault, raised: true, after: broken, within: 5 s}
  - {result: truth.isokinetic_pct, between: [96, 104]}
