# The shortest traverse that Method 5 accepts, on a day and with equipment that may be anything usual.
format: 1
method: "5"
run: {duration: 8 min, points: 4, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
vary:
  ambient.temperature: {normal: 16 degC, sd: 8 K, between: [-15 degC, 35 degC]}
  ambient.pressure: {triangular: [580 mmHg, 750 mmHg, 780 mmHg]}
  train.meter_y: {normal: 1.0, sd: 0.01}
  train.orifice_dh_at: {normal: 1.84 inH2O, sd: 0.07 inH2O}
