# The same stack, for upsets that a good controller rides out: the run stays valid, and right.
extends: _boiler.yaml
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [96, 104]}
  - {result: bias_pct, between: [-3, 3]}
