# The vacuum left behind the plug draws impinger water back into the filter (8.4.2.4).
extends: ../_boiler.yaml
name: The pump is stopped with the plug in
events:
  - {inject: wrong_shutdown}
expect:
  - {signal: truth.sucked_back, settles: {above: 1 g}, during: pre_leak_check, within: 5 min}
  - waive: suck_back
