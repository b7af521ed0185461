# The impingers collect more water than the gas can hold as vapour, so the saturation rule gives the moisture.
extends: ../_boiler.yaml
name: Carry-over from a scrubber
stack: {temperature: 55 degC, moisture: 15.5 %}
events:
  - {at: 0 s, inject: droplets, size: 30000 mg/dscm}
expect:
  - verdict: valid
  - {result: measured.moisture_pct, between: [15, 16.2]}
