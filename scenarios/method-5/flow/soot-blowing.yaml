# Bursts of coarse soot, which a train that is off the rate would catch in the wrong amount.
extends: ../_boiler.yaml
name: Soot blowing every quarter of an hour
events:
  - {at: 5 min, inject: soot_blowing, size: 400 mg/dscm, for: 2 min, every: 15 min}
expect:
  - verdict: valid
  - {result: truth.concentration_mg_m3, between: [95, 112]} # 50 + 400 x 8/60
  - {result: bias_pct, between: [-5, 5]}
