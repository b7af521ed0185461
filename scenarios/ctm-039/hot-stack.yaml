# The plan raises the dilution ratio to keep the filter under 85 degF, and takes the larger dilution venturi.
extends: _sound.yaml
name: A stack at 560 degF
stack: {temperature: 560 degF}
expect:
  - {result: truth.dilution_ratio, above: 30}
