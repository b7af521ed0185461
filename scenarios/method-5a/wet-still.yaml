# Above 10 % moisture the precollector goes in (6.1.2). Its water counts toward the moisture (Eq. 5A-1).
format: 1
name: A blowing still, with the precollector
method: "5A"
stack: {temperature: 120 degC, moisture: 18 %}
expect:
  - verdict: valid
  - {result: measured.moisture_pct, between: [17.5, 18.5]}
  - {result: bias_pct, between: [-6, 6]}
  - {signal: truth.filter_water, always: {below: 0.5 g}, during: sampling}
