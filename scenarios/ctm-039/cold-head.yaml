# Without its half hour in the stack (8.6.1), the head condenses the sample's water until it has warmed.
extends: _boiler.yaml
name: The head goes in cold
stack: {moisture: 15 %}
events:
  - {inject: cold_head}
expect:
  - verdict: invalid
  - {criterion: preheat, met: false}
  - {signal: truth.cyclone_4_water, settles: {above: 0.02 g}, during: sampling, within: 2 min}
