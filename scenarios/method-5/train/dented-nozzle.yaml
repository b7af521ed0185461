# The same flow goes through an opening 15 % smaller than the sheet says.
extends: ../_boiler.yaml
name: A dented nozzle
events:
  - {at: 0 s, inject: nozzle_dented, size: 15 %}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [114, 121]} # 100 / 0.85
