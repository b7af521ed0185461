# Three runs at the test's own orifice reading and highest vacuum. The meter now counts 7 % too much.
format: 1
name: A meter that changed during a test
method: cal-post-test
train: {meter_y: 1.0, true_meter_y: 0.93}
test: {orifice_dp: 2.2 inH2O, max_vacuum: 9 inHg}
expect:
  - {criterion: y_change, met: false}
  - {criterion: test_vacuum, met: true}
  - {result: measured.y_to_use, between: [0.925, 0.935]}
