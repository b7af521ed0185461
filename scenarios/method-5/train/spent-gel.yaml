# Water that the gel should have held goes through the meter, so the moisture comes out low.
extends: ../_boiler.yaml
name: The silica gel was already spent
events:
  - {at: 0 s, inject: spent_gel, size: 100 %}
expect:
  - {result: measured.moisture_pct, below: 8.5}
