# The controller cannot turn it off, so all that it owes is an alarm.
extends: ../_boiler.yaml
name: The oven's relay welds shut
events:
  - {at: 10 min, id: welded, inject: heater_welded, where: filter}
expect:
  - verdict: invalid
  - {alarm: filter_hot, raised: true, after: welded, within: 10 min}
  - {signal: filter_heater, settles: [0, 0], after: welded, within: 10 min, hold: 10 min}
  - waive: oven_temperature
