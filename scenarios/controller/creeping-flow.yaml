# The velocity head is about 3 Pa, so every fraction of a pascal counts.
extends: ../method-5/_sound.yaml
name: A stack that hardly draws
stack: {velocity: 2.5 m/s}
run: {points: 4, duration: 12 min, preheated: true}
