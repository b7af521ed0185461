# Most of what the meter counts is air. No correction saves that.
extends: ../_boiler.yaml
name: The umbilical's coupling works loose
events:
  - {at: 10 min, inject: leak, where: umbilical, size: 1 cfm, over: 2 min}
expect:
  - verdict: invalid
  - {result: truth.isokinetic_pct, below: 80}
