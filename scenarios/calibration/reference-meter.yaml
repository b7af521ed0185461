# Three runs at each of five flows give the curve of a meter that is to be a standard.
format: 1
name: A dry gas meter becomes a standard
method: cal-reference
train: {true_meter_y: 1.012}
expect:
  - verdict: valid
  - {result: measured.meter_y, between: [1.009, 1.015]}
