# The flue's flow rises by half as the fire catches, and falls again. Sampling that does not follow fails 12.14.
extends: _flue.yaml
name: Method 5H, sampling at a constant rate
fuel: {load: 2 kg}
run: {interval: 5 min}
events:
  - {inject: constant_rate}
expect:
  - verdict: invalid
  - {criterion: proportional_rate, met: false}
