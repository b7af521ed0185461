# At 80 degC much of the oil is vapour, and goes through the filter.
format: 1
name: The filter is run hot
method: "5A"
train: {probe_setpoint: 80 degC, filter_setpoint: 80 degC}
expect:
  - verdict: invalid
  - {criterion: filter_temp, met: false}
  - {result: bias_pct, below: -25}
