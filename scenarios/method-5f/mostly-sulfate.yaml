# The result is a small difference of two large masses, so a chromatograph that reads 5 % high takes a fifth off it.
format: 1
name: A small error in a large sulfate
method: "5F"
stack: {particulate: {sulfate: 80 %}}
lab: {analyser_gain: 1.05}
expect:
  - verdict: valid
  - {result: bias_pct, between: [-28, -12]}
