# A draught carries smoke past the hood, but only after the capture check. Every criterion is met, and the result is low
# by what escaped.
extends: _tunnel.yaml
name: Method 5G, smoke escapes the hood
events:
  - {at: 0 s, inject: smoke_escape, size: 30 %}
expect:
  - verdict: valid
  - {criterion: smoke_capture, met: true}
  - {result: bias_pct, between: [-37, -23]}
