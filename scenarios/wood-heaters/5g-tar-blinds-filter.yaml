# Tar closes the front filter until the pump cannot hold the rate. Method 5G allows no change of filter (12.2).
extends: _tunnel.yaml
name: Method 5G, tar blinds the filter
events:
  - {at: 0 s, id: tar, inject: tar_blinding, size: 2000}
expect:
  - verdict: invalid
  - {criterion: proportional_rate, met: false}
  - {alarm: high_vacuum, after: tar}
  - {alarm: low_flow, after: tar}
