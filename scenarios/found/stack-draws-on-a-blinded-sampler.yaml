# No blower can beat the stack's suction through this filter. The venturi still reads, but that gas is no sample: the
# sheet must leave it out, as the controller does. The standing check on the totals is the test.
format: 1
method: CTM-039
name: The sample runs backward
seed: 101018665
run: {duration: 3 min, points: 4, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
ambient: {temperature: 13 degC, pressure: 696.5 mmHg}
stack: {velocity: 25 m/s, temperature: 250 degC, moisture: 13.6 %, static_pressure: -13 inH2O}
events:
  - {at: 167 s, inject: filter_blinding, where: filter, size: 6}
expect:
  - {verdict: invalid}
