# After a wet scrubber the impingers catch droplets as well as vapour. The saturated value is the lower, and counts (12.1.7).
format: 1
name: Droplets after a scrubber
method: "4"
stack: {temperature: 52 degC, moisture: 18 %}
expect:
  - verdict: valid
  - {result: measured.moisture_collected_pct, between: [17, 19]}
  - {result: measured.moisture_pct, between: [13, 14.5]}
  - {result: bias_pct, between: [-3, 3]}
