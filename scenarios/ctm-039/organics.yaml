# Most of this smoke passes the cyclones as vapour, and condenses in the chamber. It counts as PM2.5.
extends: _boiler.yaml
name: Smoke that condenses
stack: {organics: 100 mg/dscm}
expect:
  - verdict: valid
  - {result: truth.condensed_mg_m3, between: [50, 90]}
  - {result: bias_pct, between: [-10, 10]}
