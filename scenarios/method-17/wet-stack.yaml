# The method is not for saturated gas (1.2): droplets soak a filter that nothing heats.
format: 1
name: A stack with droplets
method: "17"
stack: {temperature: 52 degC, moisture: 17 %}
expect:
  - verdict: invalid
  - {criterion: unsaturated, met: false}
  - {signal: truth.filter_water, settles: {above: 1 g}, during: sampling, within: 10 min}
