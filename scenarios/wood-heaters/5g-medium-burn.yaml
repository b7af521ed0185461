# The default test, at full length: 4 kg of wood in a non-catalytic stove, and one dry train in the tunnel.
format: 1
name: Method 5G, a clean run at a medium burn
method: 5G
expect:
  - verdict: valid
  - {result: bias_pct, between: [-10, 10]}
  - {result: measured.burn_category, between: [3, 3]}
  - {result: truth.carbon_balance_pct, between: [-0.5, 0.5]}
  - {signal: truth.proportional, always: [90 %, 110 %], during: sampling, within: 30 s}
