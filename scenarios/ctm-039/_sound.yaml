# For runs that must be valid, and right. Of this dust, 15.2 mg/dscm is below 2.5 um and 42.1 below 10 um.
extends: _boiler.yaml
expect:
  - verdict: valid
  - {result: truth.d50_pm10_um, between: [9, 11]}
  - {result: truth.d50_pm25_um, between: [2.25, 2.75]}
  - {result: measured.pm25_mg_m3, between: [13.68, 16.72]}
  - {result: measured.pm10_mg_m3, between: [37.9, 46.3]}
  - {result: truth.dust_balance_pct, between: [-0.001, 0.001]}
  - {result: truth.water_balance_pct, between: [-0.001, 0.001]}
