# The more the oven warms, the colder it reads.
extends: ../_boiler.yaml
name: The filter's thermocouple is wired backwards
events:
  - {during: run, at: 0 s, id: reversed, inject: thermocouple_reversed, where: filter_temp}
expect:
  - verdict: invalid
  - {alarm: filter_cold, raised: true, after: reversed, within: 3 min}
  - {signal: truth.filter_temp, always: {below: 134 degC}}
