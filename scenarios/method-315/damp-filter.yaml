# The filter is weighed twice, from an hour in the desiccator, while it is still losing water (11.2.1.1).
format: 1
name: A filter weighed too soon
method: "315"
lab: {desiccation: 1 h, weighings: 2}
expect:
  - verdict: invalid
  - {criterion: constant_weight, met: false}
  - {result: bias_pct, above: 3}
