# The vacuum climbs until the rate is lost. The crew checks for leaks, changes the filter and goes on (8.5.7).
extends: ../_boiler.yaml
name: The filter blinds
events:
  - {at: 15 min, id: blinding, inject: filter_blinding, size: 80, over: 10 min}
expect:
  - verdict: valid
  - {alarm: high_vacuum, raised: true, after: blinding}
  - {signal: filter_changes, settles: [1, 1], after: blinding, within: 20 min}
  - {result: bias_pct, between: [-3, 3]}
