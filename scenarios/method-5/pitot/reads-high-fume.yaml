# The same fault does nothing to the concentration of a fume, which follows the gas.
extends: ../_boiler.yaml
name: A pitot reads high on fume
stack: {particulate: {mmd: 0.4 um, gsd: 1.5}}
events:
  - {during: run, at: 0 s, inject: sensor_gain, where: pitot_dp, size: 1.21}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [108, 112]}
  - {result: bias_pct, between: [-1, 1]}
