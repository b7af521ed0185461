# Under 1 mg, a catch should not be used for a concentration (2.3).
format: 1
name: Too little to weigh
method: "5I"
stack: {particulate: {concentration: 0.4 mg/dscm}}
expect:
  - verdict: invalid
  - {criterion: detection_limit, met: false}
