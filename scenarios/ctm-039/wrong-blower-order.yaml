# The dilution blower is started first, against 8.6.4.2, and its air goes out by the nozzle.
extends: _boiler.yaml
name: The blowers are started in the wrong order
events:
  - {inject: wrong_blower_order}
expect:
  - {signal: truth.blown_back, settles: {above: 0.002 m3}, during: sampling, within: 30 s}
  - waive: blow_back
  - waive: reported_totals
