# The controller holds the sample by the drop from the stack to the cone. The sheet has no reading, so the run is lost.
extends: _boiler.yaml
name: The sample venturi's transmitter fails
events:
  - {at: 10 min, id: break, inject: sensor_open, where: venturi_dp}
expect:
  - verdict: invalid
  - {alarm: venturi_dp_fault, raised: true, after: break, within: 5 s}
  - {result: truth.d50_pm25_um, between: [2.25, 2.75]}
  - waive: reported_totals
