# A leak that a Method 5 train would pass with ease is more than 2 % of 2 L/min (8.2.1).
format: 1
name: A small leak on a small train
method: "4-approx"
events:
  - {during: preheat, inject: leak, where: impingers, size: 0.1 L/min}
expect:
  - verdict: invalid
  - {criterion: leak_rate, met: false}
  - {alarm: leak}
