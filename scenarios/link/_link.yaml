# A load rise with trouble on the controller's link. A good controller keeps the run valid, and right.
format: 1
method: "5"
events:
  - {at: 10 min, id: surge, set: stack.velocity, to: 60 ft/s, over: 10 s}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [96, 104]}
  - {result: bias_pct, between: [-3, 3]}
