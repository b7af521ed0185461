# A negative head has no root. The controller must say so, and go on at the last rate that it trusted.
extends: ../_boiler.yaml
name: The pitot lines are swapped for a while
events:
  - {at: 11 min, id: swap, inject: pitot_swapped, for: 2 min}
expect:
  - {alarm: pitot_dp_fault, raised: true, after: swap, within: 5 s}
  - {result: truth.isokinetic_pct, between: [96, 104]}
  - {result: reported.isokinetic_pct, between: [98, 102]}
  - waive: reported_totals # the sheet has the faulty readings, and the controller is right to differ from it
