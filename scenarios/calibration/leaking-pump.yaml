# The leak is the same at every setting, so it weighs most at the lowest, and the Y values spread.
format: 1
name: A leak into the pump, with no leak check first
method: cal-meter
run: {pre_leak_check: false, warm_up: 0 s}
events:
  - {at: 0 s, inject: leak, where: pump, size: 0.04 cfm}
expect:
  - verdict: invalid
  - {criterion: y_spread, met: false}
