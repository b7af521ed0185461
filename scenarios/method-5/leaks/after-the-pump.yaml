# A vacuum check cannot see a leak on the pressure side. Gas is sampled and never metered, so the result is high.
extends: ../_boiler.yaml
name: A leak after the pump
events:
  - {at: 0 s, inject: leak_after_pump, size: 0.15 cfm}
expect:
  - verdict: valid
  - {criterion: leak_rate, met: true}
  - {result: bias_pct, above: 5}
