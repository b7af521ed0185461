# Hot, thin gas: the same velocity head means a higher speed and fewer moles.
extends: ../_sound.yaml
name: A kiln at 400 degC
stack: {temperature: 400 degC, velocity: 25 m/s, moisture: 5 %, o2: 9 %, co2: 22 %}
