# A filter at the low end of its band catches acid, and an oven at Method 5's 105 degC leaves it there (11.2.1).
format: 1
name: The catch is dried at 105 degC
method: "5B"
stack: {so3: 60 ppm}
train: {filter_setpoint: 150 degC}
lab: {bake_temperature: 105 degC}
expect:
  - verdict: invalid
  - {criterion: filter_temp, met: true}
  - {criterion: bake_temp, met: false}
  - {result: bias_pct, above: 50}
