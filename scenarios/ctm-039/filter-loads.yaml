# The filter's drop more than doubles. The exhaust blower speeds up, and neither flow moves.
extends: _sound.yaml
name: The filter loads
events:
  - {at: 2 min, id: loading, inject: filter_blinding, size: 2.5, over: 25 min}
expect:
  - {signal: truth.d50_pm25, always: [2.25 um, 2.75 um], during: sampling, within: 15 s}
  - {signal: truth.dilution_ratio, always: [19, 22], during: sampling, within: 20 s}
  - {alarm: exhaust_at_limit, raised: false}
