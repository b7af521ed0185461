# The check under vacuum cannot see a leak behind the pump; the pressure check does.
format: 1
name: A leak between the pump and the meter
method: cal-leak
events:
  - {at: 0 s, inject: leak_after_pump, size: 0.01 cfm}
expect:
  - verdict: invalid
  - {criterion: inlet_leak, met: true}
  - {criterion: box_leak, met: false}
