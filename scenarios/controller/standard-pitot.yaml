# A standard pitot tube has a coefficient of 0.99, not the 0.84 of a Type S.
extends: ../method-5/_sound.yaml
name: A standard pitot tube
train: {pitot_coefficient: 0.99}
run: {points: 4, duration: 12 min, preheated: true}
