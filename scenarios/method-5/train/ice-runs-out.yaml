# The gas leaves the train above 20 degC (8.5.6).
extends: ../_boiler.yaml
name: The ice runs out
stack: {moisture: 18 %}
events:
  - {at: 5 min, id: no_ice, inject: ice_out}
expect:
  - verdict: invalid
  - {criterion: exit_temp, met: false}
  - {alarm: exit_warm, raised: true, after: no_ice}
