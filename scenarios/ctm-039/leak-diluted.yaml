# A leak in the chamber is only more dilution air, but it is over the section's 0.05 cfm.
extends: _boiler.yaml
name: The chamber's flange leaks
events:
  - {at: 5 min, inject: leak, where: chamber, size: 0.2 cfm}
expect:
  - verdict: invalid
  - {criterion: leak_rate, met: true}
  - {criterion: diluted_leak_rate, met: false}
  - {result: bias_pct, between: [-5, 5]}
