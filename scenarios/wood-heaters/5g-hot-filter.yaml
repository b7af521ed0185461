# The stove shines on the filter holders. Above 32 degC the run is void, and organic matter passes the filters as vapour.
extends: _tunnel.yaml
name: Method 5G, hot filters
fuel: {load: 2 kg}
events:
  - {at: 0 s, id: glare, inject: hot_filter, size: 30 K}
expect:
  - verdict: invalid
  - {criterion: filter_temp, met: false}
  - {alarm: filter_warm, after: glare, within: 5 min}
  - {result: bias_pct, below: -5}
