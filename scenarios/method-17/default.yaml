# The defaults: Method 5's boiler, with the filter in the stack and no heaters.
format: 1
name: A filter in the stack
method: "17"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
