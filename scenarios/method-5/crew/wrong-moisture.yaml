# The water that is really collected gives the guess away.
extends: ../_boiler.yaml
name: The moisture is guessed 15 points too high
events:
  - {inject: wrong_moisture, size: 15 %}
expect:
  - verdict: invalid
  - {criterion: isokinetic, met: false}
