# In a hot stack only the cooling water holds the train at 42 degC. Without it no controller can.
format: 1
name: The cooling water stops
method: "5A"
stack: {temperature: 320 degC}
events:
  - {at: 2 min, inject: cooling_lost, where: probe}
  - {at: 2 min, inject: cooling_lost, where: filter}
expect:
  - verdict: invalid
  - {criterion: probe_temp, met: false}
  - {alarm: probe_hot}
