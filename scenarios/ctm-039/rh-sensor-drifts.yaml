# RH-2 enters no result. Its drift shows only in the moisture that the two sensors give by difference.
extends: _sound.yaml
name: RH-2 drifts
events:
  - {at: 0 s, inject: sensor_drift, where: mixed_rh, size: 30 %}
expect:
  - {result: measured.moisture_by_humidity_pct, above: 11}
