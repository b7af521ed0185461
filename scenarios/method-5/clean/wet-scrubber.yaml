# Nearly a third of the gas is water and never reaches the meter. A controller that forgets it samples 40 % too fast.
extends: ../_sound.yaml
name: A wet stack
stack: {temperature: 75 degC, moisture: 30 %}
