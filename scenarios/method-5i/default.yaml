# The defaults: two trains side by side, each catching about 11 mg.
format: 1
name: Paired trains at 9 mg/dscm
method: "5I"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
  - {result: measured.rsd_pct, below: 3}
