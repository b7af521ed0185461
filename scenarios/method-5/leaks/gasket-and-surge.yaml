# A leak that the method lets one correct for, and a rise in load on top of it.
extends: ../_boiler.yaml
name: A gasket lets go, then the load rises
events:
  - {at: 20 min, id: gasket, inject: leak, where: filter_holder, size: 0.1 cfm}
  - {at: 30 min, id: surge, set: stack.velocity, to: 60 ft/s, over: 20 s}
expect:
  - verdict: corrected
  - {criterion: leak_rate, met: false}
  - {signal: orifice_dp, settles: [1 inH2O, 4 inH2O], after: surge, within: 60 s, hold: 30 s}
  - {alarm: leak, raised: true, during: post_leak_check}
