# Nothing goes wrong, so the rate follows every point, both heaters hold, and no alarm cries wolf.
extends: ../_sound.yaml
name: A clean run
expect:
  - {result: reported.isokinetic_pct, between: [98, 102]}
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
  - {signal: truth.probe_temp, always: [106 degC, 134 degC], during: sampling}
  - {alarm: high_vacuum, raised: false}
  - {alarm: low_flow, raised: false}
  - {alarm: high_flow, raised: false}
  - {alarm: meter_mismatch, raised: false}
  - {alarm: leak, raised: false}
  - {alarm: reverse_flow, raised: false}
  - {alarm: exit_warm, raised: false}
