# Half the 0.02 cfm that the method allows: no correction, and no alarm.
extends: ../_sound.yaml
name: A leak within the limit
events:
  - {at: 5 min, inject: leak, where: impingers, size: 0.01 cfm}
expect:
  - {criterion: leak_rate, met: true}
  - {alarm: leak, raised: false}
