# The throat's boundary layer thins as the flow rises, so the exponent is a little above a half.
format: 1
name: The power curve of a sample venturi
method: cal-venturi
expect:
  - verdict: valid
  - {result: measured.venturi_n, between: [0.5, 0.55]}
  - {result: reported.venturi_n, between: [0.5, 0.55]}
