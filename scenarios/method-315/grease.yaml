# Stopcock grease dissolves in methylene chloride. It adds to the 40 mg/dscm of extractable matter, and not to the dust.
format: 1
name: Grease on the joints
method: "315"
lab: {grease: 20 mg}
expect:
  - verdict: valid
  - {result: measured.mcem_mg_m3, above: 50}
  - {result: bias_pct, between: [-3, 3]}
