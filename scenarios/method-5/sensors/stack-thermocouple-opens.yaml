# Taken at its word, 1372 degC would halve the rate.
extends: ../_boiler.yaml
name: The stack's thermocouple opens
events:
  - {at: 15 min, id: broken, inject: sensor_open, where: stack_temp, for: 10 min}
expect:
  - {alarm: stack_temp_fault, raised: true, after: broken, within: 5 s}
  - {result: truth.isokinetic_pct, between: [96, 104]}
  - {result: reported.isokinetic_pct, between: [98, 102]}
  - waive: reported_totals # the sheet has the faulty readings, and the controller is right to differ from it
