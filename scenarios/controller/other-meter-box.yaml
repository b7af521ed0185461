# A controller that has the usual calibration built in, or divides by Y, is several percent out with this box.
extends: ../method-5/_sound.yaml
name: A meter box with an unusual calibration
train: {meter_y: 1.045, orifice_dh_at: 1.6 inH2O}
run: {points: 4, duration: 12 min, preheated: true}
