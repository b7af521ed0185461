# The tunnel loses a third of its flow. A controller that follows the pitot keeps the run valid, and should say so.
extends: _tunnel.yaml
name: Method 5G, the blower sags
events:
  - {at: 8 min, id: sag, inject: blower_sag, size: 0.67, over: 1 min}
expect:
  - verdict: valid
  - {alarm: low_tunnel_flow, after: sag, within: 2 min}
  - {signal: truth.proportional, always: [90 %, 110 %], after: sag, hold: 20 min}
  - {result: bias_pct, between: [-10, 10]}
