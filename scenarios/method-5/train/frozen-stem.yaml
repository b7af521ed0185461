# Ice narrows an impinger's tip, and the vacuum rises to keep the rate.
extends: ../_sound.yaml
name: An impinger's stem freezes
events:
  - {at: 25 min, inject: frozen_stem, size: 50 %, over: 5 min}
expect:
  - {result: measured.max_vacuum_pa, above: 5 inHg}
