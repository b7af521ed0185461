# Dust goes on to the impingers, which nobody weighs for it. Every criterion is met.
extends: ../_boiler.yaml
name: The filter tears
events:
  - {at: 20 min, inject: filter_tear, size: 40 %}
expect:
  - verdict: valid
  - {result: bias_pct, below: -10}
