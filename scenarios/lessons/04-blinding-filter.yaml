extends: _boiler.yaml
name: "Lesson 4: a blinding filter"
description: The vacuum climbs until the rate cannot be held. Stop, check for leaks, change the filter and go on.
events:
  - {at: 3 min, id: soot, inject: filter_blinding, size: 30, over: 3 min}
lesson:
  brief: >
    The boiler is smoking today. Sample all eight points, and watch the vacuum gauge. An assistant keeps the sheet.
  start: sampling
  record: []
  steps:
    - say: Put the probe at A1, start the pump, and set the isokinetic rate.
      clause: Method 5, 8.5.2
      until: {truth.isokinetic: [90 %, 110 %]}
      hold: 15 s
    - say: Go on with the traverse. Open the valves as the vacuum climbs.
      clause: Method 5, 8.5
      until: {vacuum: {above: 10 inHg}, mode: 3}
    - say: Report what you think is wrong.
      reported: true
    - say: When the rate can no longer be held, note the vacuum, close the coarse valve, draw the probe out and stop the pump.
      clause: Method 5, 8.5.7
      until: {valve: 0, probe_point: 0, pump: 0}
    - say: Let the vacuum fall away. Then make a leak check for a minute, at the highest vacuum so far or more.
      clause: Method 5, 8.4.3
      until: {plug: 1, pump: 1, vacuum: {above: 10 inHg}}
      hold: 60 s
    - say: Ease the plug out, stop the pump, and change the filter.
      clause: Method 5, 8.5.7
      until: {filter_changes: {above: 1}}
    - say: Go back to the point that you left, and finish the traverse.
      clause: Method 5, 8.5.5
      until: {point: 8, probe_point: 0}
    - say: Make the leak check after the test, again at the run's highest vacuum or more.
      clause: Method 5, 8.4.4
      until: {point: 8, plug: 1, pump: 1, vacuum: {above: 10 inHg}}
      hold: 60 s
    - say: Ease the plug out, stop the pump, and hold the pitot lines under pressure for 15 seconds.
      clause: Method 5, 8.5.9
      until: {plug: 0, pump: 0, pitot_test: 1}
      hold: 15 s
expect:
  - verdict: valid
  - {result: measured.max_vacuum_pa, above: 10 inHg}
