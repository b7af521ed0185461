# Four hours: the encoder wraps many times, and the ice must be renewed.
extends: ../_sound.yaml
name: A four-hour run on a clean stack
stack: {particulate: {concentration: 8 mg/dscm}}
run: {duration: 4 h}
