# Late in the run the head is tipped (8.6.4.5), and cyclone IV's catch spills toward the filter. PM10 is unharmed.
extends: _boiler.yaml
name: The head is tipped
events:
  - {point: 12, at: 1 min, inject: cyclone_tipped, where: cyclone_4, size: 60 %}
expect:
  - verdict: valid
  - {result: measured.pm25_mg_m3, above: 24}
  - {result: bias_pct, between: [-5, 5]}
