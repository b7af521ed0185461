# It goes on reading the air, which is within its range. A controller that believes it samples far too fast.
format: 1
method: "5"
name: The stack's thermocouple sticks as the probe goes in
seed: 143097302
run: {points: 4, duration: 1 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
events:
  - {inject: sensor_stuck, where: stack_temp, for: 80 s}
expect:
  - {result: truth.isokinetic_pct, between: [90, 110]}
  - {waive: reported_totals}
