# Dust lodges in the needle between the two runs, which must agree within 0.5 %.
format: 1
name: A critical orifice clogs while its K' is measured
method: cal-orifice
run: {warm_up: 0 s}
events:
  - {point: 2, inject: orifice_clogged, size: 3 %}
expect:
  - verdict: invalid
  - {criterion: k_spread, met: false}
