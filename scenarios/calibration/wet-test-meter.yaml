# A sound meter box at four orifice settings. The controller holds each one, and works out Y and dH@ for itself.
format: 1
name: Calibration against a wet test meter
method: cal-meter
train: {meter_y: 0.99, orifice_dh_at: 1.78 inH2O}
expect:
  - verdict: valid
  - {result: measured.meter_y, between: [0.987, 0.993]}
  - {result: reported.meter_y, between: [0.987, 0.993]}
  - {alarm: off_target, raised: false}
