# The example of 8.8: the tracer falls from 100 to 75 ppm, so sampling goes from 0.15 to 0.20 cfm. A pellet stove's fan
# gives the two steady flows.
extends: _flue.yaml
name: Method 5H, the method's own example
heater: {type: pellet, air: 20 %}
fuel: {load: 0.6 kg}
tracer: {flow: 23.3 ml/min}
analysers: {so2: {span: 200 ppm}}
events:
  - {at: 10 min, id: fan, set: heater.air, to: 53.7 %}
expect:
  - verdict: valid
  - {signal: so2, always: [99 ppm, 101 ppm], during: sampling, within: 2 min, hold: 7 min}
  - {signal: truth.sample_flow, always: [0.145 cfm, 0.155 cfm], during: sampling, within: 2 min, hold: 7 min}
  - {signal: so2, always: [74 ppm, 76 ppm], after: fan, within: 2 min, hold: 7 min}
  - {signal: truth.sample_flow, always: [0.195 cfm, 0.205 cfm], after: fan, within: 2 min, hold: 7 min}
