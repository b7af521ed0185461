format: 1
name: "Lesson 8: the dilution tunnel"
description: Sample a wood heater's smoke in proportion to the tunnel's flow, while the tunnel's blower sags.
method: 5G
fuel: {load: 0.9 kg}
events:
  - {at: 12 min, id: sag, inject: blower_sag, size: 0.75, over: 1 min}
lesson:
  brief: >
    The test charge has just gone in, and the run lasts until the scale is back at zero. To stay in proportion, keep
    the orifice reading in the same ratio to the tunnel's velocity head as at the start.
  controls: [pump, valve, bypass]
  record: [meter_volume, pitot_dp, run.meter_start]
  steps:
    - say: Write down the gas meter's reading. Stop the clock if you need time.
      clause: Method 5G, 8.10.2
      written: run.meter_start
    - say: Start the pump, and open the valve until the orifice reads as the test plan says.
      clause: Method 5G, 8.10.1
      until: {orifice_dp: [0.7 inH2O, 0.95 inH2O]}
      hold: 15 s
    - say: At the end of each ten minutes, write down the gas meter and the tunnel's velocity head.
      clause: Method 5G, 8.10.2
      rows: 1
    - say: Watch the velocity head, and report anything that moves it.
      clause: Method 5G, 8.10.1
      reported: true
    - say: Change the orifice reading by the same share as the velocity head has changed. Keep the sheet to the end.
      clause: Method 5G, 8.10.1
      until: {truth.proportional: [90 %, 110 %], point: {above: 3}}
      hold: 60 s
