# The defaults: an anode plant's exhaust, with pitch fume on the filter and in the impingers.
format: 1
name: Dust and extractable matter
method: "315"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
  - {result: measured.mcem_mg_m3, between: [36, 42]}
