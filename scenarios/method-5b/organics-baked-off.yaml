# The oven does not tell acid from organic matter that condensed at 160 degC. No criterion sees the loss.
format: 1
name: Organic matter is baked off too
method: "5B"
stack: {organics: 300 mg/dscm}
expect:
  - verdict: valid
  - {result: bias_pct, below: -3}
