# The defaults: a catalytic cracker's dust, of which 30 % is sulfate.
format: 1
name: Dust less its sulfate, by chromatography
method: "5F"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
