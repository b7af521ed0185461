extends: _boiler.yaml
name: "Lesson 1: the leak check"
description: Pull a vacuum on the plugged train, time the dial, and end the check without drawing water back.
train: {seepage: 0.012 cfm}
lesson:
  brief: >
    The train is assembled and hot. Before it goes into the stack, find out how much it leaks. The limit is
    0.020 cfm (0.57 L/min).
  record: [leak_checks.pre]
  steps:
    - say: Plug the nozzle.
      clause: Method 5, 8.4.2.1
      until: {plug: 1}
    - say: Open the bypass fully, by turning the fine valve all the way down. Leave the coarse valve closed.
      clause: Method 5, 8.4.2.3
      until: {bypass: 1, valve: 0}
    - say: Start the pump.
      clause: Method 5, 8.4.2.3
      until: {pump: 1}
    - say: Open the coarse valve about half way.
      clause: Method 5, 8.4.2.3
      until: {valve: {above: 0.2}, pump: 1}
    - say: Turn the fine valve up slowly until the vacuum is 15 inHg (380 mmHg). If you overshoot, do not turn it back.
      clause: Method 5, 8.4.2.3
      until: {vacuum: {above: 14.5 inHg}, plug: 1}
    - say: Let the needle settle, then start the stopwatch and see how far the dial moves in one minute.
      clause: Method 5, 8.4.2.2
      until: {vacuum: {above: 14.5 inHg}, plug: 1, pump: 1}
      hold: 60 s
    - say: Write the leak rate on the field sheet.
      clause: Method 5, 8.5.1
      written: leak_checks.pre
    - say: Ease the plug out while the pump is still running.
      clause: Method 5, 8.4.2.4
      until: {plug: 0}
    - say: Stop the pump.
      clause: Method 5, 8.4.2.4
      until: {pump: 0}
expect:
  - verdict: valid
  - {result: measured.leak_rate_m3_min, below: 0.020 cfm}
