# The analyser loses a third of its response after its standards were run. Its peaks still agree.
format: 1
name: The carbon analyser drifts
method: "5E"
lab: {analyser_gain: 0.65}
expect:
  - verdict: valid
  - {result: bias_pct, below: -10}
