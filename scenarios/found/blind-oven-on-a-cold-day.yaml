# The duty that holds the oven on a warm day is too little here.
format: 1
method: "5"
name: No filter thermocouple at -15 degC
seed: 285427888
run: {points: 4, duration: 8 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
ambient: {temperature: -15 degC}
stack: {temperature: 100 degC}
events:
  - {inject: sensor_short, where: filter_temp, for: 8 min}
expect:
  - {signal: truth.filter_temp, always: [106 degC, 134 degC], during: sampling}
