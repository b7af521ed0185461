# Cyclone IV alone, with a nozzle of Figure 6. There is no PM10, and two points may be off the isokinetic rate.
extends: _boiler.yaml
name: Cyclone IV alone
train: {cyclones: pm25}
expect:
  - verdict: valid
  - {result: measured.d50_pm25_um, between: [2.45, 2.55]}
  - {result: bias_pct, between: [-10, 10]}
