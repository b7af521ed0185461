# Twenty-four minutes give less than the 0.60 dscm of 8.1.1.2.
format: 1
name: Too small a sample
method: "4"
run: {duration: 24 min}
expect:
  - verdict: invalid
  - {criterion: sample_volume, met: false}
