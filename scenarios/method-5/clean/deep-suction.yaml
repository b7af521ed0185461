# Ahead of the fan, the stack pulls on the train whenever the pump is off. The valve must be shut then.
extends: ../_sound.yaml
name: A duct under deep suction
stack: {static_pressure: -30 inH2O}
