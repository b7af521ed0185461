# Solvents that Method 5 would accept leave more than this method's blanks may take off (7.2).
# The stack has 10 mg/dscm of extractable matter.
format: 1
name: Solvents of ordinary purity
method: "315"
stack: {organics: 10 mg/dscm}
lab: {solvent_residue: 9 ppm}
expect:
  - verdict: valid
  - {result: measured.mcem_mg_m3, above: 12.5}
