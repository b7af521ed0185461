# Ten minutes at dH@ should pass 7.5 ft3. This meter shows 4 % less.
format: 1
name: The field check finds a meter that was dropped
method: cal-field
train: {meter_y: 1.0, true_meter_y: 1.04}
expect:
  - verdict: invalid
  - {criterion: y_check, met: false}
  - {result: reported.y_c, between: [1.03, 1.05]}
