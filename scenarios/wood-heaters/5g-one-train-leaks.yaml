# Room air leaks into the second train and thins its sample. The leak check at the end would have found it, but the
# joint has closed again by then: only the disagreement of the two trains gives it away.
extends: _tunnel.yaml
name: Method 5G, one train of a pair leaks
train: {option: dual}
events:
  - {at: 0 s, inject: leak, where: b_filter_holder, size: 0.35 cfm, for: 30 min}
expect:
  - verdict: invalid
  - {criterion: dual_train, met: false}
  - {criterion: b_leak_rate, met: true}
