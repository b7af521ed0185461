# Soot closes the pitot, so the tunnel seems to slow and the sampling rate follows it down. On the sheet the rate is
# proportional; in truth it is not, and the flow is too low. The lines still pass their leak check.
extends: _tunnel.yaml
name: Method 5G, a sooted pitot
events:
  - {at: 0 s, id: soot, inject: pitot_sooted, size: 90 %}
expect:
  - verdict: valid
  - {criterion: pitot_leak, met: true}
  - {result: measured.flow_std_m3_h, below: 210}
  - {result: truth.flow_std_m3_h, above: 225}
  - {alarm: low_tunnel_flow, after: soot}
