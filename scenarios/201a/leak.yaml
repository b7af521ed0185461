# Leaked air takes the place of sample and coarsens the cuts, so Method 5's correction cannot save the run.
extends: _boiler.yaml
name: The impingers leak
events:
  - {at: 2 min, inject: leak, where: impingers, size: 0.2 cfm}
expect:
  - verdict: invalid
  - {criterion: leak_rate, met: false}
  - {result: truth.d50_pm10_um, above: 11}
