# No blank may be taken off (12.1), and both trains gain alike, so only the blank itself shows the fault.
format: 1
name: The acetone is not pure enough
method: "5I"
lab: {solvent_residue: 25 ppm}
expect:
  - verdict: invalid
  - {criterion: blank_purity, met: false}
  - {criterion: rsd, met: true}
  - {result: bias_pct, above: 12}
