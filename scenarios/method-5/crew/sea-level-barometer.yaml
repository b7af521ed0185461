# An airport's reading is corrected to sea level. At 1,000 m that makes the volume 13 % too large.
extends: ../_boiler.yaml
name: The barometer is taken from the weather report
ambient: {pressure: 674 mmHg}
events:
  - {inject: wrong_barometer, size: 86 mmHg}
expect:
  - verdict: valid
  - {result: bias_pct, between: [-14, -9]}
