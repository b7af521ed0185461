# The controller holds a reading that is ever further from the flow; the meter gives it away.
extends: ../_boiler.yaml
name: The orifice transmitter drifts
events:
  - {at: 0 s, id: drift, inject: sensor_drift, where: orifice_dp, size: 0.4 inH2O}
expect:
  - {alarm: meter_mismatch, raised: true, after: drift}
