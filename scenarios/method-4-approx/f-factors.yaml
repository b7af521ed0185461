# With a fuel named, the result also has the estimate of 12.2.5. `stackbench plan` gives it without sampling.
format: 1
name: A gas boiler, by F factors too
method: "4-approx"
stack: {moisture: 16.3 %, o2: 3 %, co2: 10 %}
fuel: {kind: natural_gas}
expect:
  - verdict: valid
  - {result: measured.moisture_f_factor_pct, between: [16, 16.6]}
