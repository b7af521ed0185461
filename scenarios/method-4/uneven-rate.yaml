# The hose is pinched through most of one point, so that increment falls short (12.1.6).
# The moisture is still right: the method rejects the run all the same.
format: 1
name: One increment falls short
method: "4"
run: {spare_filters: 0}
events:
  - {point: 4, inject: umbilical_kink, size: 99.5 %, for: 2 min}
expect:
  - verdict: invalid
  - {criterion: constant_rate, met: false}
  - {result: bias_pct, between: [-3, 3]}
  - {alarm: low_flow}
