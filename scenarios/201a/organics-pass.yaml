# The filter is at the stack's temperature, so smoke that CTM-039 would weigh mostly goes through as vapour.
extends: _boiler.yaml
name: Smoke passes the filter
stack: {organics: 100 mg/dscm}
expect:
  - verdict: valid
  - {result: measured.pm25_mg_m3, below: 50}
  - {result: bias_pct, between: [-10, 10]}
