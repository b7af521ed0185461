# The check after the test cannot tell when a leak began, so the correction takes it for the whole run.
extends: ../_boiler.yaml
name: A joint is strained at the port change
events:
  - {at: 0 s, inject: leak_at_port_change, where: filter_holder, size: 0.1 cfm}
expect:
  - verdict: corrected
  - {result: truth.leaked_m3, above: 0.005}
  - {alarm: leak, raised: true}
