# While the oven has no power, an integrator that goes on winding stores up an overshoot for when it is back.
extends: ../method-5/_boiler.yaml
name: The oven's plug is out for a quarter of an hour
run: {duration: 48 min, preheated: true, pre_leak_check: false}
events:
  - {at: 2 min, inject: heater_dead, where: filter, for: 15 min}
expect:
  - {signal: truth.filter_temp, always: {below: 134 degC}}
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: post_leak_check}
