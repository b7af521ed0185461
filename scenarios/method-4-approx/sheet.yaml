# A field sheet for `stackbench calc`, with made-up readings. With no `points`, the fuel alone gives the result.
format: 1
name: Oil boiler
method: "4-approx"
ambient: {pressure: 740 mmHg, temperature: 77 degF, humidity: 50 %}
stack: {o2: 4 %}
fuel: {kind: oil}
train: {meter_y: 1.01}
points:
  - {dwell: 5 min, meter_volume: 10.1 L, meter_temp: 24 degC}
  - {dwell: 5 min, meter_volume: 9.9 L, meter_temp: 25 degC}
  - {dwell: 5 min, meter_volume: 10.0 L, meter_temp: 26 degC}
leak_checks: {pre: 15 ml/min, pre_vacuum: 10 inHg}
lab: {impinger_volume: 2.0 ml}
