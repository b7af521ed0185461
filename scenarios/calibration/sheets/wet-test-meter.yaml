# A form to copy; its readings are made up.
format: 1
name: Meter box 12
method: cal-meter
ambient: {pressure: 29.45 inHg}
train: {meter_y: 1.002, orifice_dh_at: 1.80 inH2O}
leak_checks: {inlet: 0 cfm, pressure_start: 6.2 inH2O, pressure_end: 6.2 inH2O}
calibration: wet-test-meter.csv
