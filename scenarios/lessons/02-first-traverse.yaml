extends: _boiler.yaml
name: "Lesson 2: a first traverse"
description: Sample eight points isokinetically, keep the field sheet, and make the checks after the test.
lesson:
  brief: >
    The crew has heated the train and checked it for leaks. Sample four points in each of two ports, 2.5 minutes at
    each. An assistant writes down the temperatures and the vacuum.
  start: sampling
  record:
    [pitot_dp, orifice_dp, meter_volume, run.meter_start, leak_checks.post, leak_checks.post_vacuum, leak_checks.pitot]
  steps:
    - say: Write the gas meter's reading on the field sheet.
      clause: Method 5, 8.5.1
      written: run.meter_start
    - say: Put the probe at point A1, start the pump at once, and open the coarse valve.
      clause: Method 5, 8.5.2
      until: {probe_point: 1, pump: 1, valve: {above: 0.05}}
    - say: Read the velocity head, find the orifice reading with the K-factor aid, and set it with the valves.
      clause: Method 5, 8.5.2
      until: {truth.isokinetic: [90 %, 110 %]}
      hold: 15 s
    - say: Write down both manometers. When the point's time is up, write down the gas meter too.
      clause: Method 5, 8.5.1
      rows: 1
    - say: Move on to A2, A3 and A4 with the pump running. At each, set the rate again and fill in the row.
      clause: Method 5, 8.5.5
      rows: 4
    - say: Close the coarse valve, draw the probe out, and stop the pump.
      clause: Method 5, 8.5.9
      until: {valve: 0, probe_point: 0, pump: 0}
    - say: Sample B1 to B4 in the same way.
      clause: Method 5, 8.5.5
      rows: 8
    - say: Close the coarse valve, draw the probe out, and stop the pump.
      clause: Method 5, 8.5.9
      until: {valve: 0, probe_point: 0, pump: 0}
    - say: Make a leak check at the run's highest vacuum or more. Write down its rate and its vacuum.
      clause: Method 5, 8.4.4
      written: [leak_checks.post, leak_checks.post_vacuum]
    - say: Ease the plug out, and then stop the pump.
      clause: Method 5, 8.4.2.4
      until: {plug: 0, pump: 0}
    - say: Pressurise the pitot lines, and watch the velocity head for 15 seconds.
      clause: Method 5, 8.5.9
      until: {pitot_test: 1}
      hold: 15 s
    - say: Write down whether the lines held their pressure.
      clause: Method 5, 8.5.9
      written: leak_checks.pitot
