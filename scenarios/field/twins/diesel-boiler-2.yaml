format: 1
name: Twin of Diesel boiler, run 2
method: "5"
standard: {temperature: 25 degC, pressure: 760 mmHg}
stack:
  diameter: 0.54 m
  static_pressure: -6.25 mmH2O
  moisture: 9.51591 %
  o2: 5.6 %
  co2: 11.2 %
  particulate: {concentration: 8.75939 mg/dscm}
  profile:
    velocities: [8.71354 m/s, 8.15077 m/s, 7.55393 m/s, 8.16758 m/s, 8.15918 m/s, 8.15077 m/s, 8.15077 m/s, 8.73152 m/s]
    temperatures: [211 degC, 211 degC, 212 degC, 213 degC, 212 degC, 211 degC, 211 degC, 213 degC]
ambient: {pressure: 762.9 mmHg, temperature: 17.6875 degC}
train: {nozzle: 9.51992 mm, pitot_coefficient: 0.84, meter_y: 0.987, orifice_dh_at: 46.947 mmH2O}
run: {points: 8, duration: 3120 s}
