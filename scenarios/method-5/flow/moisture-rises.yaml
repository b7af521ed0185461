# No sensor tells the controller of it. Each point of moisture over the guess adds about 0.9 % to the rate.
extends: ../_boiler.yaml
name: The moisture doubles after the survey
events:
  - {at: 0 s, set: stack.moisture, to: 16 %}
expect:
  - verdict: valid
  - {result: measured.isokinetic_pct, between: [104, 109]}
  - {result: measured.moisture_pct, between: [15.5, 16.5]}
