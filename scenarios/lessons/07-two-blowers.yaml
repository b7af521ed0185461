format: 1
name: "Lesson 7: two blowers"
description: Start the blowers in order, and hold the cut sizes and the dilution while one of them sags.
method: CTM-039
run: {duration: 30 min, preheated: true}
events:
  - {at: 7 min, id: sag, inject: blower_sag, where: exhaust_blower, size: 0.93, over: 1 min}
lesson:
  brief: >
    The cyclones cut at the right sizes at one flow only, so the sample venturi is held steady whatever the velocity.
    More exhaust draws more sample; more dilution air draws less. The crew moves the probe and keeps the sheet.
  controls: [exhaust_blower, dilution_blower]
  record: []
  steps:
    - say: Start the exhaust blower first, and bring the venturi reading near the test plan's.
      clause: CTM-039, 8.6.4.2
      until: {venturi_dp: {above: 1 inH2O}}
    - say: Now start the dilution blower. Raise it a little at a time, or it will blow back through the cyclones.
      clause: CTM-039, 8.6.4.2
      until: {dilution_blower: {above: 0.05}}
    - say: Work both blowers in turn until both venturis read as the test plan says.
      clause: CTM-039, 8.6.4.2
      until: {truth.d50_pm25: [2.25 um, 2.75 um], truth.d50_pm10: [9 um, 11 um], dilution_dp: [1.7 inH2O, 2.2 inH2O]}
      hold: 30 s
    - say: Hold both readings from point to point. Report anything that moves them.
      clause: CTM-039, 8.6.4.3
      reported: true
    - say: Bring the readings back, and hold them to the end of the run.
      clause: CTM-039, 8.6.4.3
      until: {point: {above: 7}, truth.d50_pm25: [2.25 um, 2.75 um], truth.d50_pm10: [9 um, 11 um]}
      hold: 60 s
