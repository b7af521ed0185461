# The check of the lines after the run is there for this (Method 2, 8.1).
extends: ../_boiler.yaml
name: A pitot line leaks
events:
  - {at: 10 min, inject: pitot_leak, size: 20 %}
expect:
  - verdict: invalid
  - {criterion: pitot_leak, met: false}
