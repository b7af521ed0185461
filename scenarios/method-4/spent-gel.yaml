# Spent gel lets the last of the water through. No criterion sees it, and in a dry stack that is much of the water.
format: 1
name: Spent gel in a dry stack
method: "4"
stack: {moisture: 3 %}
events:
  - {inject: spent_gel, size: 100 %}
expect:
  - verdict: valid
  - {result: bias_pct, below: -15}
