extends: _boiler.yaml
name: "Lesson 5: a plugged pitot"
description: Dust closes the pitot tube. Whoever follows its reading samples too slowly, and every check still passes.
stack: {particulate: {mmd: 15 um}}
events:
  - {at: 6 min, id: dust, inject: pitot_plugged, size: 70 %, over: 2 min}
lesson:
  brief: >
    The control room says that the load will be steady all day. The crew moves the probe and keeps the sheet; you have
    the pump and the valves. A real change of load moves the stack temperature too, and a live manometer trembles.
  controls: [pump, valve, bypass]
  record: []
  steps:
    - say: Start the pump, and set the isokinetic rate.
      clause: Method 5, 8.5.2
      until: {truth.isokinetic: [90 %, 110 %]}
      hold: 15 s
    - say: Compare each velocity head with the preliminary traverse, in the K-factor aid. Report anything that does not fit.
      clause: Method 5, 8.5.1
      reported: true
    - say: >
        If you do not trust the pitot tube, set the rate from the preliminary traverse. The velocity and flow of this
        run are lost either way, as the debrief will show.
      clause: Method 5, 8.5
      until: {point: {above: 5}, truth.isokinetic: [90 %, 110 %]}
      hold: 30 s
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, below: 90}
  - {result: bias_pct, above: 5}
