# With the door ajar the flue's flow more than doubles. The analyser shows it half a minute late, so the sample is out of
# proportion for that long, and then back in. The carbon balance averages CO2 over time, not over flow, and so misses much
# of the extra air: the tracer gives the better flow here.
extends: _flue.yaml
name: Method 5H, the door is opened
run: {interval: 10 min}
events:
  - {at: 12 min, id: door, inject: door_open, size: 5 %, for: 4 min}
expect:
  - verdict: valid
  - {signal: truth.sample_flow, settles: {above: 0.35 cfm}, after: door, within: 60 s, hold: 2 min}
  - {signal: truth.proportional, settles: [90 %, 110 %], after: door, within: 60 s, hold: 2 min}
