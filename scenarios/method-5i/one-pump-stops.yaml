# When one train stops, so must the other (8.5.2.1). The reference controller sees to it.
# With `--controller crew` nobody does, and `simultaneous` is not met.
format: 1
name: One pump stops for two minutes
method: "5I"
events:
  - {at: 11 min, id: trip, inject: pump_dead, where: b_pump, for: 2 min}
expect:
  - {criterion: simultaneous, met: true}
  - {alarm: b_stopped, after: trip, within: 15 s}
  - {signal: orifice_dp, settles: {below: 0.01 inH2O}, after: trip, within: 20 s, hold: 60 s}
