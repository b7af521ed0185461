# The stack that most of these scenarios share. The train starts hot and tight, and samples for 36 minutes.
format: 1
method: 201A
stack:
  diameter: 48 in
  velocity: 50 ft/s
  temperature: 320 degF
  moisture: 9 %
  particulate: {concentration: 50 mg/dscm, mmd: 4 um, gsd: 2.5}
run: {duration: 36 min, preheated: true, pre_leak_check: false, leak_check_time: 20 s, port_change: 1 min}
