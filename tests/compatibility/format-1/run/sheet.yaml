format: 1
method: "5"
simulated: true
standard: {temperature: 20 degC, pressure: 760 mmHg}
stack: {diameter: 1.2192 m, static_pressure: -12.7 mmH2O, o2: 7 %, co2: 12 %, swirl: 0 deg}
ambient: {pressure: 751.8317 mmHg, temperature: 21.11111 degC}
train: {nozzle: 7.14375 mm, pitot_coefficient: 0.84, meter_y: 1, orifice_dh_at: 46.736 mmH2O}
run: {duration: 1440 s, meter_volume: 0.5916716 m3, assumed_moisture: 9 %}
leak_checks: {pre: 0 L/min, pre_vacuum: 381.5833 mmHg, post: 2.133753 L/min, post_vacuum: 184.1912 mmHg, pitot: pass}
lab:
  impinger_gain: 35 g
  silica_gain: 8 g
  filter_gain: 15.6 mg
  rinse_gain: 13.5 mg
  rinse_volume: 100 ml
  blank_residue: 0.7 mg
  blank_volume: 200 ml
  filter_change: 0 mg
points:
  - {point: A1, dwell: 120 s, pitot_dp: 9.991414 mmH2O, orifice_dp: 39.6839 mmH2O, meter_volume: 0.03845613 m3, stack_temp: 158.4219 degC, meter_temp: 21.36771 degC, probe_temp: 120.0393 degC, filter_temp: 119.413 degC, exit_temp: 8.990313 degC, vacuum: 71.28741 mmHg}
  - {point: A2, dwell: 120 s, pitot_dp: 13.10568 mmH2O, orifice_dp: 52.03588 mmH2O, meter_volume: 0.04393023 m3, stack_temp: 161.5627 degC, meter_temp: 21.54437 degC, probe_temp: 120.1076 degC, filter_temp: 119.5292 degC, exit_temp: 10.13333 degC, vacuum: 89.8908 mmHg}
  - {point: A3, dwell: 120 s, pitot_dp: 15.60817 mmH2O, orifice_dp: 61.74526 mmH2O, meter_volume: 0.0478401 m3, stack_temp: 163.6721 degC, meter_temp: 21.71667 degC, probe_temp: 120.0699 degC, filter_temp: 119.6367 degC, exit_temp: 11.43313 degC, vacuum: 100.7156 mmHg}
  - {point: A4, dwell: 120 s, pitot_dp: 16.69569 mmH2O, orifice_dp: 65.99763 mmH2O, meter_volume: 0.04945955 m3, stack_temp: 164.7973 degC, meter_temp: 21.87063 degC, probe_temp: 120.0398 degC, filter_temp: 119.7165 degC, exit_temp: 12.77635 degC, vacuum: 109.3584 mmHg}
  - {point: A5, dwell: 120 s, pitot_dp: 14.85121 mmH2O, orifice_dp: 58.95974 mmH2O, meter_volume: 0.04681283 m3, stack_temp: 164.9106 degC, meter_temp: 22.01792 degC, probe_temp: 120.0018 degC, filter_temp: 119.6345 degC, exit_temp: 13.91927 degC, vacuum: 102.5026 mmHg}
  - {point: A6, dwell: 120 s, pitot_dp: 12.21775 mmH2O, orifice_dp: 48.72499 mmH2O, meter_volume: 0.04259576 m3, stack_temp: 163.9364 degC, meter_temp: 22.16615 degC, probe_temp: 119.9711 degC, filter_temp: 119.624 degC, exit_temp: 14.56969 degC, vacuum: 93.95631 mmHg}
  - {point: B1, dwell: 120 s, pitot_dp: 12.81507 mmH2O, orifice_dp: 50.89917 mmH2O, meter_volume: 0.04330488 m3, stack_temp: 160.6468 degC, meter_temp: 22.24531 degC, probe_temp: 120.1483 degC, filter_temp: 120.0057 degC, exit_temp: 13.05302 degC, vacuum: 102.9774 mmHg}
  - {point: B2, dwell: 120 s, pitot_dp: 20.24892 mmH2O, orifice_dp: 80.19438 mmH2O, meter_volume: 0.05454635 m3, stack_temp: 161.5881 degC, meter_temp: 22.37135 degC, probe_temp: 120.135 degC, filter_temp: 120.4329 degC, exit_temp: 13.78885 degC, vacuum: 129.4882 mmHg}
  - {point: B3, dwell: 120 s, pitot_dp: 23.25019 mmH2O, orifice_dp: 92.34433 mmH2O, meter_volume: 0.05850129 m3, stack_temp: 161.4811 degC, meter_temp: 22.49594 degC, probe_temp: 120.0529 degC, filter_temp: 120.2572 degC, exit_temp: 15.00823 degC, vacuum: 146.9468 mmHg}
  - {point: B4, dwell: 120 s, pitot_dp: 24.86215 mmH2O, orifice_dp: 99.05527 mmH2O, meter_volume: 0.06057344 m3, stack_temp: 160.3784 degC, meter_temp: 22.60698 degC, probe_temp: 120.0094 degC, filter_temp: 120.0893 degC, exit_temp: 16.42677 degC, vacuum: 158.7847 mmHg}
  - {point: B5, dwell: 120 s, pitot_dp: 20.7146 mmH2O, orifice_dp: 83.82472 mmH2O, meter_volume: 0.05578284 m3, stack_temp: 158.2695 degC, meter_temp: 22.71 degC, probe_temp: 119.9705 degC, filter_temp: 119.8424 degC, exit_temp: 16.87604 degC, vacuum: 153.0474 mmHg}
  - {point: B6, dwell: 120 s, pitot_dp: 16.40667 mmH2O, orifice_dp: 66.81514 mmH2O, meter_volume: 0.04986823 m3, stack_temp: 156.2911 degC, meter_temp: 22.8074 degC, probe_temp: 119.9545 degC, filter_temp: 119.712 degC, exit_temp: 15.44875 degC, vacuum: 128.1385 mmHg}
