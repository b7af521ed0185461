# A CTM-039 field sheet, with made-up figures. `stackbench calc` reduces it.
format: 1
name: Example dilution run
method: CTM-039
ambient: {pressure: 29.6 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O, o2: 7 %, co2: 12 %, moisture: 9 %, swirl: 4 deg}
train:
  cyclones: both          # or pm25
  nozzle: 0.180 in
  pitot_coefficient: 0.84
  venturi_k: 0.507        # Q = k dH^n sqrt(T / (M P)), in acfm, inH2O, degR and inHg
  venturi_n: 0.523
  dilution_k: 6.63
  dilution_n: 0.512
run: {preheat: 35 min}
points: ctm-039-points.csv
leak_checks: {pre: 0.002 cfm, diluted_pre: 0.01 cfm, post: 0.004 cfm, diluted_post: 0.02 cfm, pitot: pass, venturis: pass}
lab:                      # residues as weighed, before the blanks are taken off
  container_1: 6.12 mg
  volume_1: 80 ml
  container_2: 17.05 mg
  volume_2: 90 ml
  container_3: 0.31 mg
  volume_3: 110 ml
  container_4: 0.94 mg
  volume_4: 140 ml
  container_5: 8.87 mg
  container_6: 0.29 mg
  volume_6: 100 ml
  container_7: 0.08 mg
  volume_7: 100 ml
