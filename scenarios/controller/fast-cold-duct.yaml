# The velocity head is over 4 inH2O, near the top of what a controller's arithmetic must hold.
extends: ../method-5/_sound.yaml
name: A fast, cold duct
stack: {velocity: 36 m/s, temperature: 40 degC, moisture: 2 %}
run: {points: 4, duration: 12 min, preheated: true}
