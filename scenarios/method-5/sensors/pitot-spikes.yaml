# Single wild samples must not reach the valve.
extends: ../_boiler.yaml
name: Spikes on the pitot signal
events:
  - {at: 11 min, id: spikes, inject: sensor_spikes, where: pitot_dp, size: 2 inH2O, for: 3 min}
expect:
  - verdict: valid
  - {signal: truth.isokinetic, always: [90 %, 110 %], after: spikes, hold: 3 min}
