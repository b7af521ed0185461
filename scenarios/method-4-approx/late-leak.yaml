# The only leak check comes before the test, so a joint that opens afterwards is never found.
format: 1
name: A leak after the check
method: "4-approx"
events:
  - {at: 1 min, inject: leak, where: umbilical, size: 3 L/min}
expect:
  - verdict: valid
  - {result: bias_pct, below: -15}
