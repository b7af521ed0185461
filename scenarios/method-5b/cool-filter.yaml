# At 120 degC the acid condenses on the filter. Baking drives it off, so the result is right, but the run is not valid (8.2).
format: 1
name: The filter is run at 120 degC
method: "5B"
train: {probe_setpoint: 120 degC, filter_setpoint: 120 degC}
expect:
  - verdict: invalid
  - {criterion: filter_temp, met: false}
  - {result: bias_pct, between: [-3, 3]}
