format: 1
name: "Lesson 10: calibrating the meter"
description: Find a meter box's Y and dH@ against a wet test meter, at three orifice readings.
method: cal-meter
train: {true_meter_y: 0.974, true_orifice_dh_at: 1.76 inH2O}
run: {orifice_dp: [1 inH2O, 2 inH2O, 4 inH2O]}
lesson:
  brief: >
    The box is warm, and joined to a wet test meter. Once the orifice reading is steady, the crew times a run. The clock
    stops at its start and at its end: read both meters each time. The debrief gives the Y that your readings make.
  start: adjusting
  during: [sampling]
  controls: [pump, valve, bypass]
  record: [orifice_dp, meter_volume, reference_volume]
  steps:
    - say: Set the orifice reading to 1 inH2O (25.4 mmH2O).
      clause: Method 5, 10.3.1
      until: {orifice_dp: [0.95 inH2O, 1.05 inH2O]}
      hold: 10 s
    - say: Fill in the first run. Write down both meters at its start and at its end, and the orifice reading.
      clause: Method 5, 10.3.1
      rows: 1
    - say: Set the orifice reading to 2 inH2O (50.8 mmH2O).
      clause: Method 5, 10.3.1
      until: {orifice_dp: [1.9 inH2O, 2.1 inH2O]}
      hold: 10 s
    - say: Fill in the second run.
      clause: Method 5, 10.3.1
      rows: 2
    - say: Set the orifice reading to 4 inH2O (101.6 mmH2O).
      clause: Method 5, 10.3.1
      until: {orifice_dp: [3.8 inH2O, 4.2 inH2O]}
      hold: 10 s
    - say: Fill in the third run, and let the clock go on.
      clause: Method 5, 10.3.1
      rows: 3
