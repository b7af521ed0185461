# The stack goes well beyond the temperature of the preliminary traverse, and the reading is still to be believed.
extends: ../method-5/_sound.yaml
name: A furnace heats up
stack: {temperature: 330 degC, moisture: 4 %}
run: {points: 4, duration: 12 min, preheated: true}
events:
  - {at: 1 min, set: stack.temperature, to: 560 degC, over: 2 min}
expect:
  - {alarm: stack_temp_fault, raised: false}
