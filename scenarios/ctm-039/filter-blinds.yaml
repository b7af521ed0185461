# The exhaust blower runs out of lift. The controller gives up dilution air to keep the cut sizes, and says so.
extends: _boiler.yaml
name: The filter blinds
events:
  - {at: 5 min, id: blinding, inject: filter_blinding, size: 5, over: 5 min}
expect:
  - {alarm: exhaust_at_limit, raised: true, after: blinding}
  - {alarm: low_dilution, raised: true, after: blinding}
  - {criterion: cut_size_pm25, met: true}
  - {result: truth.dilution_ratio, below: 18}
