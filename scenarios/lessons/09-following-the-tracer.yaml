format: 1
name: "Lesson 9: following the tracer"
description: A flue's flow cannot be read with a pitot tube. Set the sampling rate from the SO2 tracer through a burn.
method: 5H
fuel: {load: 0.9 kg}
run: {sample_rate: 0.25 cfm}
events:
  - {at: 12 min, id: door, inject: door_open, size: 3 %, for: 6 min}
lesson:
  brief: >
    SO2 goes into the flue at a steady rate, so less SO2 means more flow. The sampling rate goes with first SO2 over
    present SO2, and the orifice reading with the square of that: a fifth less SO2 calls for 1.56 times the reading.
    Expect a low result however well you sample: the method's carbon balance understates this stove's flow.
  controls: [pump, valve, bypass]
  record: []
  steps:
    - say: Note the SO2, start the pump, and open the valve until the orifice reads as the test plan says.
      clause: Method 5H, 8.10.5
      until: {truth.proportional: [90 %, 110 %]}
      hold: 15 s
    - say: As the fire builds, the SO2 falls. Raise the rate to match.
      clause: Method 5H, 8.8
      until: {truth.proportional: [90 %, 110 %], point: {above: 2}}
      hold: 30 s
    - say: Keep following the SO2, and report any sudden change.
      clause: Method 5H, 8.8
      reported: true
    - say: Stay in proportion until the scale is back at zero.
      clause: Method 5H, 8.10.5
      until: {truth.proportional: [90 %, 110 %], point: {above: 3}}
      hold: 60 s
