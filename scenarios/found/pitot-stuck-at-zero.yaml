# It reads no head at all. A controller that waits long to call it frozen loses that much of the sample.
format: 1
method: "5"
name: The pitot's gauge sticks as the probe goes in
seed: 44291631
run: {points: 4, duration: 1 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s, port_change: 20 s}
events:
  - {inject: sensor_stuck, where: pitot_dp, for: 5 s}
expect:
  - {result: truth.isokinetic_pct, between: [90, 110]}
  - {waive: reported_totals}
