# A head 21 % high is a speed 10 % high. The sheet says 100 % isokinetic; the nozzle is at 110 % and misses coarse dust.
extends: ../_boiler.yaml
name: "Valid but wrong: a pitot reads high on coarse dust"
stack: {particulate: {mmd: 40 um, gsd: 1.5}}
events:
  - {during: run, at: 0 s, inject: sensor_gain, where: pitot_dp, size: 1.21}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [108, 112]}
  - {result: bias_pct, between: [-10.5, -7.5]}
