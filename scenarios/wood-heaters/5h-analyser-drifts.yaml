# The CO2 analyser gains a fifth in an hour, which makes the flue's flow seem lower. The check after the run finds it.
extends: _flue.yaml
name: Method 5H, an analyser drifts
events:
  - {at: 0 s, inject: analyser_drift, where: co2, size: 20 %}
expect:
  - verdict: invalid
  - {criterion: analyser_drift, met: false}
  - {criterion: analyser_calibration, met: true}
