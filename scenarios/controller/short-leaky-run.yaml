# In a short run, the gas that a leaking train draws during its leak checks is a fair share of the sample.
extends: ../method-5/_boiler.yaml
name: Leak checks that turn the meter
run: {points: 4, duration: 12 min, preheated: true}
events:
  - {during: run, at: 0 s, inject: leak, where: filter_holder, size: 0.3 cfm}
expect:
  - {criterion: leak_rate, met: false}
