# Short of the critical vacuum an orifice passes less than its K' says, and the meter would get too high a Y.
format: 1
name: A pump too weak for the largest orifice
method: cal-meter
train: {pump_flow: 1.3 cfm}
reference: {kind: critical_orifices}
run: {warm_up: 0 s}
expect:
  - verdict: invalid
  - {criterion: critical_vacuum, met: false}
