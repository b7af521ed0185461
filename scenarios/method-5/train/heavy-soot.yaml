# No fault at all: the cake alone raises the vacuum, and the valve must keep opening.
extends: ../_sound.yaml
name: A heavy cake of soot
stack: {particulate: {concentration: 300 mg/dscm, mmd: 0.5 um, cake_resistance: 2000000}}
expect:
  - {result: measured.max_vacuum_pa, above: 6 inHg}
