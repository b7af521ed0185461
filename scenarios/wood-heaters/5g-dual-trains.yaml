# Two small trains side by side. The second one's signals, fields and criteria start with b_.
extends: _tunnel.yaml
name: Method 5G, dual trains that agree
train: {option: dual}
expect:
  - verdict: valid
  - {criterion: dual_train, met: true}
  - {criterion: face_velocity, met: true}
  - {criterion: b_proportional_rate, met: true}
  - {result: bias_pct, between: [-10, 10]}
