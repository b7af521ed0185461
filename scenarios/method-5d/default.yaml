# The defaults: three compartments at 5 ft/s, too slow for a pitot, so the rate follows the inlet's flow.
format: 1
name: A baghouse of three compartments
method: "5D"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
  - {result: truth.isokinetic_pct, between: [95, 105]}
