# The stack of the Method 5 lessons: small enough for eight points, so that a whole run takes 20 minutes.
format: 1
method: "5"
stack:
  diameter: 22 in
  velocity: 50 ft/s
  temperature: 320 degF
  turbulence: 1 %
  particulate: {concentration: 150 mg/dscm, mmd: 8 um}
run: {points: 8, duration: 20 min, preheated: true}
