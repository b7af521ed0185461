# With the valve wide open for a minute, an integrator that winds up overshoots for long afterwards.
extends: ../_boiler.yaml
name: Someone stands on the umbilical
run: {spare_filters: 0}
events:
  - {at: 11 min, id: kink, inject: umbilical_kink, size: 99 %}
  - {at: 12 min, id: free, clear: kink}
expect:
  - verdict: valid
  - {alarm: low_flow, raised: true, after: kink, within: 20 s}
  - {signal: truth.isokinetic, settles: [90 %, 110 %], after: free, within: 20 s, hold: 60 s}
