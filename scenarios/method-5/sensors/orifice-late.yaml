# A loop that is tuned too tightly rings on this.
extends: ../_sound.yaml
name: The orifice reading comes 3 s late
events:
  - {at: 10 min, inject: sensor_delay, where: orifice_dp, size: 3 s}
  - {at: 11 min, id: step, inject: flow_step, size: 1.2}
expect:
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: step, within: 45 s, hold: 120 s}
