# The meter sees dry gas. With the water guessed far too high, the cyclones get too little, as the impingers later show.
extends: _boiler.yaml
name: The moisture is guessed too high
events:
  - {inject: wrong_moisture, size: 12 %}
expect:
  - verdict: invalid
  - {criterion: cut_size_pm10, met: false}
  - {result: truth.d50_pm10_um, above: 11}
