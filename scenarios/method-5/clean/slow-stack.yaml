# The velocity head is under 1 mmH2O, so noise on the pitot is a large share of it.
extends: ../_sound.yaml
name: A slow stack
stack: {velocity: 5 m/s}
