# The defaults: a saturator's exhaust, whose particulate matter is mostly oil mist.
format: 1
name: Oil mist on a filter at 42 degC
method: "5A"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
