# The train of Method 5H in the tunnel, with an S-type pitot. Its result takes no adjustment (16.1).
extends: _tunnel.yaml
name: Method 5G, the impinger train at a high burn
heater: {air: 100 %}
train: {option: impingers, pitot_coefficient: 0.84}
run: {preheated: true}
expect:
  - verdict: valid
  - {result: bias_pct, between: [-10, 10]}
  - {result: measured.burn_category, between: [4, 4]}
  - {criterion: backup_filter_temp, met: true}
