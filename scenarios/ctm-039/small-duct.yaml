# The head blocks 3 % of a 20 in duct. The plan allows for the faster gas when it chooses the nozzle (Eqs. 17 and 18).
extends: _sound.yaml
name: A 20 in duct
stack: {diameter: 20 in, velocity: 46 ft/s}
