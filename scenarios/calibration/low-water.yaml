# Nothing on the sheet can show that the standard is off: every run agrees, and Y is 4 % low.
format: 1
name: A wet test meter that is low on water
method: cal-meter
run: {warm_up: 0 s}
events:
  - {at: 0 s, inject: low_water, size: 4 %}
expect:
  - verdict: valid
  - {result: bias_pct, between: [-4.2, -3.5]}
