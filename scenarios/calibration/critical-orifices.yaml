# The controller now holds a vacuum, and each orifice sets its own flow.
format: 1
name: Calibration against critical orifices
method: cal-meter
train: {true_meter_y: 0.975}
reference: {kind: critical_orifices}
expect:
  - verdict: valid
  - {result: measured.meter_y, between: [0.97, 0.98]}
  - {result: reported.meter_y, between: [0.97, 0.98]}
