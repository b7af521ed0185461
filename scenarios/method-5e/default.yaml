# The defaults: a forming line's exhaust, with fibres on the filter and binder in the impingers.
format: 1
name: Fibres and condensed binder
method: "5E"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
