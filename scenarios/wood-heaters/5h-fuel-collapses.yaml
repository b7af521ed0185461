# The logs fall in while they are flaming. The fire runs short of air, and for two minutes makes a good part of the
# run's smoke. The flow is worked out from the tracer here (16.1), so the carbon balance's assumptions play no part.
extends: _flue.yaml
name: Method 5H, the fuel collapses
run: {flow_by: tracer}
events:
  - {at: 6 min, id: collapse, inject: fuel_collapse, size: 1.8, for: 2 min}
expect:
  - verdict: valid
  - {signal: co, settles: {above: 2 %}, after: collapse, within: 60 s}
  - {result: bias_pct, between: [-10, 10]}
