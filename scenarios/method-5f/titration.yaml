# The other way to find the sulfate (16.1).
format: 1
name: Dust less its sulfate, by titration
method: "5F"
lab: {analysis: titration}
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
