# Air that leaks in ahead of the venturi is counted as sample. No correction is allowed (8.6.4.6).
extends: _boiler.yaml
name: The probe's joint leaks
events:
  - {at: 5 min, inject: leak, where: probe, size: 0.2 cfm}
expect:
  - verdict: invalid
  - {criterion: leak_rate, met: false}
  - {criterion: diluted_leak_rate, met: true}
  - {result: bias_pct, below: -4}
