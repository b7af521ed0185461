# The same stack without the cyclone: the water condenses in the filter instead.
format: 1
name: A wet stack with no precollector
method: "5A"
stack: {temperature: 120 degC, moisture: 18 %}
train: {precollector: none}
expect:
  - verdict: invalid
  - {criterion: precollector, met: false}
  - {signal: truth.filter_water, settles: {above: 2 g}, during: sampling, within: 10 min}
