# The stack that most of these scenarios share: an oil-fired boiler, sampled for an hour at twelve points.
format: 1
method: "5"
stack:
  diameter: 48 in
  velocity: 50 ft/s
  temperature: 320 degF
  moisture: 9 %
  particulate: {concentration: 50 mg/dscm, mmd: 4 um, gsd: 2.5}
run: {points: 12, duration: 60 min}
