# With the air shut, a catalytic stove smoulders cleanly. It takes a fair charge to catch enough for the balance.
extends: _tunnel.yaml
name: Method 5G, a catalytic stove at its lowest setting
heater: {type: catalytic, air: 0 %}
fuel: {load: 2.5 kg}
run: {interval: 10 min}
expect:
  - verdict: valid
  - {result: bias_pct, between: [-10, 10]}
  - {result: measured.burn_category, between: [1, 1]}
