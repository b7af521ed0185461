format: 1
name: Twin of Diesel boiler, run 1
method: "5"
standard: {temperature: 25 degC, pressure: 760 mmHg}
stack:
  diameter: 0.54 m
  static_pressure: -6.25 mmH2O
  moisture: 9.06824 %
  o2: 5.63 %
  co2: 11.17 %
  particulate: {concentration: 8.7893 mg/dscm}
  profile:
    velocities: [8.66988 m/s, 8.14365 m/s, 8.15205 m/s, 8.13523 m/s, 8.13523 m/s, 8.13523 m/s, 8.14365 m/s, 8.14365 m/s]
    temperatures: [207 degC, 211 degC, 212 degC, 210 degC, 210 degC, 210 degC, 211 degC, 211 degC]
ambient: {pressure: 762.9 mmHg, temperature: 14.9375 degC}
train: {nozzle: 9.51992 mm, pitot_coefficient: 0.84, meter_y: 0.987, orifice_dh_at: 46.947 mmH2O}
run: {points: 8, duration: 3120 s}
