# The defaults: 0.7 cfm for 42 minutes at twelve points of a boiler stack.
format: 1
name: Moisture by the reference method
method: "4"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
