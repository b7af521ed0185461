# The default test, at full length. The result is about an eighth low, mostly because the carbon balance assumes more
# unburnt hydrocarbons than this stove gives.
format: 1
name: Method 5H, a clean run at a medium burn
method: 5H
expect:
  - verdict: valid
  - {result: bias_pct, between: [-20, 20]}
  - {result: truth.carbon_balance_pct, between: [-0.5, 0.5]}
  - {signal: truth.proportional, always: [90 %, 110 %], during: sampling, within: 30 s}
