# The calibration itself is sound, so it is valid; what it finds is that the label is wrong.
format: 1
name: A meter whose label is wrong
method: cal-meter
train: {meter_y: 1.0, true_meter_y: 1.06, orifice_dh_at: 1.84 inH2O, true_orifice_dh_at: 2.1 inH2O}
reference: {kind: reference_meter, y: 1.012}
expect:
  - verdict: valid
  - {result: measured.y_change_pct, between: [5.7, 6.3]}
  - {result: measured.orifice_dh_at_pa, between: [513, 533]}
