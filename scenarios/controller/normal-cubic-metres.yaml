# At 0 degC the same gas is 7 % less volume than at 20 degC. The standing check on the totals sees the difference.
extends: ../method-5/_sound.yaml
name: Results in normal cubic metres
standard: {temperature: 0 degC}
run: {points: 4, duration: 12 min, preheated: true}
