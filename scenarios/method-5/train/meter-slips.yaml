# The orifice and the meter measure the same gas, so the controller can see them part.
extends: ../_boiler.yaml
name: The dry gas meter slips
events:
  - {at: 10 min, id: slip, inject: meter_slip, size: 8 %}
expect:
  - {alarm: meter_mismatch, raised: true, after: slip, within: 90 s}
  - {result: bias_pct, between: [5, 9]} # 8 % for five sixths of the run
