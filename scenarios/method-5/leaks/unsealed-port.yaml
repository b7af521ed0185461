# Air drawn in at the port dilutes the near points. Nothing in the train shows it.
extends: ../_boiler.yaml
name: The port is left unsealed
events:
  - {at: 0 s, inject: unsealed_port, size: 50 %}
expect:
  - verdict: valid
  - {result: bias_pct, below: -2}
