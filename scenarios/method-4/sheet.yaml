# A field sheet for `stackbench calc`, with made-up readings. `meter_volume` holds the dial's readings.
format: 1
name: Boiler
method: "4"
ambient: {pressure: 29.5 inHg}
stack: {diameter: 48 in, static_pressure: -0.5 inH2O}
train: {meter_y: 0.99}
run: {meter_start: 512.30 ft3}
points:
  - {point: A1, dwell: 3.5 min, meter_volume: 514.76 ft3, stack_temp: 318 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: A2, dwell: 3.5 min, meter_volume: 517.20 ft3, stack_temp: 320 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: A3, dwell: 3.5 min, meter_volume: 519.65 ft3, stack_temp: 321 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: A4, dwell: 3.5 min, meter_volume: 522.12 ft3, stack_temp: 322 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: A5, dwell: 3.5 min, meter_volume: 524.57 ft3, stack_temp: 321 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: A6, dwell: 3.5 min, meter_volume: 527.00 ft3, stack_temp: 319 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: B1, dwell: 3.5 min, meter_volume: 529.44 ft3, stack_temp: 318 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: B2, dwell: 3.5 min, meter_volume: 531.90 ft3, stack_temp: 320 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: B3, dwell: 3.5 min, meter_volume: 534.35 ft3, stack_temp: 322 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: B4, dwell: 3.5 min, meter_volume: 536.80 ft3, stack_temp: 321 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: B5, dwell: 3.5 min, meter_volume: 539.26 ft3, stack_temp: 320 degF, meter_temp: 75 degF, exit_temp: 55 degF}
  - {point: B6, dwell: 3.5 min, meter_volume: 541.70 ft3, stack_temp: 318 degF, meter_temp: 75 degF, exit_temp: 55 degF}
leak_checks: {post: 0.004 cfm}
lab: {impinger_volume: 54 ml, silica_gain: 6.5 g}
