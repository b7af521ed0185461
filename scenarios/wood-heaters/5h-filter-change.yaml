# Tar closes the front filter during light-off. The method allows one change, of ten minutes at most (8.10.7). The fire
# does not wait, and the smoke of those minutes is never sampled.
extends: _flue.yaml
name: Method 5H, one change of filter
fuel: {load: 2 kg}
run: {interval: 10 min}
events:
  - {at: 10 min, id: tar, inject: filter_blinding, where: filter, size: 400}
expect:
  - verdict: valid
  - {alarm: high_vacuum, after: tar, within: 60 s}
  - {criterion: component_changes, met: true}
  - {criterion: change_time, met: true}
