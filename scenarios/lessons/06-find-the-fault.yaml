extends: _boiler.yaml
name: "Lesson 6: find the fault"
description: A whole run from a cold train, with no hints, and one fault drawn by lot.
run: {preheated: false}
lesson:
  brief: >
    The train is cold, and the whole run is yours. Something will go wrong, and it is different each time. Report it as
    soon as you know what it is. Some faults show only in the checks after the test.
  record: [pitot_dp, orifice_dp, meter_volume, vacuum, filter_temp, leak_checks.post, leak_checks.pitot]
  draw:
    count: 1
    between: [3 min, 11 min]
    from:
      - {inject: leak, where: filter_holder, size: 0.15 cfm}
      - {inject: leak, where: impingers, size: 0.08 cfm}
      - {inject: filter_blinding, size: 12, over: 2 min}
      - {inject: pitot_leak, size: 35 %}
      - {inject: pitot_wet}
      - {inject: heater_dead, where: probe}
      - {inject: heater_welded, where: filter}
      - {inject: pump_weak, size: 0.5}
      - {inject: frozen_stem, size: 85 %, over: 2 min}
      - {inject: sensor_open, where: exit_temp}
  steps:
    - say: Heat the probe and the filter to 120 degC (248 degF).
      clause: Method 5, 8.5.2
      until: {probe_temp: {above: 110 degC}, filter_temp: {above: 110 degC}}
    - say: Sample all eight points, and keep the sheet.
      clause: Method 5, 8.5.5
      until: {point: 8, probe_point: 0}
    - say: Make the checks after the test, and write them down. Report the fault before you finish.
      clause: Method 5, 8.5.9
      written: [leak_checks.post, leak_checks.pitot]
      reported: true
