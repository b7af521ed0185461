# A venturi has no counter to read after a restart. The standing check on the totals is the test.
format: 1
method: CTM-039
name: A dilution sampler loses power three times
run: {duration: 8 min, points: 4, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
stack: {static_pressure: -13 inH2O}
events:
  - {at: 100.5 s, inject: brown_out}
  - {at: 200.5 s, inject: brown_out}
  - {at: 400.5 s, inject: brown_out}
expect:
  - {criterion: cut_size_pm25}
