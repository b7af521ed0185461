# On a muggy day the cooled air is nearly saturated, and a wet stack's water then condenses in the chamber.
extends: _boiler.yaml
name: The dehumidifier fails
stack: {moisture: 30 %}
ambient: {temperature: 80 degF, humidity: 80 %}
run: {dilution_ratio: 15}
events:
  - {at: 5 min, id: failure, inject: dehumidifier_failed}
expect:
  - verdict: invalid
  - {criterion: dilution_rh, met: false}
  - {alarm: humid_air, raised: true, after: failure, within: 2 min}
  - {alarm: condensation, raised: true, after: failure}
