# The hood hangs so low that it pulls on the stove. The draft check finds that, and the crew raises it.
extends: _tunnel.yaml
name: Method 5G, the crew raises the hood
tunnel: {hood_gap: 1 cm}
expect:
  - verdict: valid
  - {criterion: induced_draft, met: true}
  - {signal: truth.hood_gap, always: {above: 4 cm}, during: sampling}
