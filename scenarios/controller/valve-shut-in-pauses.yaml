# Method 5, 8.5.9 has the valve shut before the pump stops. Left open, it lets air back through the pump and the meter.
extends: ../method-5/_boiler.yaml
name: The valve is shut whenever sampling pauses
run: {points: 4, duration: 12 min, preheated: true}
expect:
  - {signal: valve, always: [0, 0], during: port_change, within: 1 s}
