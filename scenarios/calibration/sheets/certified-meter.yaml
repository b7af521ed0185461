# The results on a published calibration certificate, which gives no more than these. The meter was certified,
# though its first dH@ is 8.6 mmH2O from the mean, and 5.1 is allowed.
format: 1
name: A real five-point calibration
method: cal-meter
calibration:
  - {orifice_dh_at: 38.385 mmH2O, y: 0.993}
  - {orifice_dh_at: 49.312 mmH2O, y: 0.979}
  - {orifice_dh_at: 45.239 mmH2O, y: 0.985}
  - {orifice_dh_at: 51.068 mmH2O, y: 0.990}
  - {orifice_dh_at: 50.733 mmH2O, y: 0.988}
