# One sample in twenty reads zero.
extends: ../_boiler.yaml
name: Dropouts on the pitot signal
events:
  - {at: 10 min, inject: sensor_dropout, where: pitot_dp, size: 5 %}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [98, 102]}
  - {result: reported.isokinetic_pct, between: [98, 102]}
  - waive: reported_totals # the sheet has the faulty readings, and the controller is right to differ from it
