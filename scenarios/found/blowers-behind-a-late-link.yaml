# Loops tuned for a prompt link hunt, and each trough blows air out of the nozzle. The standing checks are the test.
format: 1
method: CTM-039
name: The blowers' commands arrive late
run: {duration: 3 min, points: 4, preheated: true, pre_leak_check: false, leak_check_time: 15 s}
ambient: {pressure: 600 mmHg}
events:
  - {inject: link_delay, size: 3.8 s}
expect:
  - {criterion: cut_size_pm10}
  - {criterion: cut_size_pm25}
