# Without ice the lighter organic matter passes the impingers, and is not counted.
format: 1
name: The ice runs out
method: "5E"
ambient: {temperature: 35 degC}
events:
  - {inject: ice_out}
expect:
  - verdict: invalid
  - {criterion: exit_temp, met: false}
  - {result: bias_pct, below: -6}
