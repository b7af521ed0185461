# A line that leaks before the test is found by 8.5.3. The controller draws too much, to make up the lost head.
extends: _boiler.yaml
name: A venturi's pressure line leaks
run: {pre_leak_check: true}
events:
  - {at: 0 s, during: run, inject: venturi_line_leak, where: venturi, size: 30 %}
expect:
  - verdict: invalid
  - {criterion: venturi_leak, met: false}
  - {result: truth.d50_pm25_um, below: 2.25}
