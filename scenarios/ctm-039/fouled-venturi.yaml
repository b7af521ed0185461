# The venturi reads more than flows. Every check passes, yet the true cut sizes are too coarse and PM10 is low.
extends: _boiler.yaml
name: The sample venturi fouls
events:
  - {at: 0 s, inject: venturi_fouled, where: venturi, size: 20 %}
expect:
  - verdict: valid
  - {result: truth.d50_pm25_um, above: 2.75}
  - {result: bias_pct, below: -10}
