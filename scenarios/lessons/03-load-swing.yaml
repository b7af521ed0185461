extends: _boiler.yaml
name: "Lesson 3: a load swing"
description: The boiler picks up load and sheds it again. Follow the velocity head with the valves.
events:
  - {at: 4 min, id: rise, set: stack.velocity, to: 62 ft/s, over: 30 s}
  - {at: 13 min, id: fall, set: stack.velocity, to: 41 ft/s, over: 45 s}
lesson:
  brief: >
    The crew moves the probe, keeps the sheet and makes the leak checks. You have the pump and the valves. The control
    room has warned that the load will change, so keep one eye on the velocity head.
  controls: [pump, valve, bypass]
  record: []
  steps:
    - say: Start the pump, and set the orifice reading that the K-factor aid gives.
      clause: Method 5, 8.5.2
      until: {truth.isokinetic: [90 %, 110 %]}
      hold: 15 s
    - say: Hold the rate from point to point, and watch the velocity head.
      clause: Method 5, 8.5
      until: {truth.stack_velocity: {above: 60 ft/s}}
    - say: The load has risen. Work the orifice reading out again, and set it.
      clause: Method 5, 8.5.1
      until: {truth.stack_velocity: {above: 60 ft/s}, truth.isokinetic: [90 %, 110 %]}
      hold: 45 s
    - say: Go on. A change of a fifth in the velocity head calls for a new setting.
      clause: Method 5, 8.5.1
      until: {truth.stack_velocity: {below: 43 ft/s}}
    - say: The load has fallen. Follow it down, and hold the rate to the end of the run.
      clause: Method 5, 8.5.1
      until: {truth.stack_velocity: {below: 43 ft/s}, truth.isokinetic: [90 %, 110 %]}
      hold: 45 s
