# The defaults: 30 litres through two midget impingers, from a stack at 20 % moisture.
format: 1
name: Approximate moisture by midget impingers
method: "4-approx"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-15, 15]}
