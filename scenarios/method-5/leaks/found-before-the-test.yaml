# The controller's own leak check must find it at 15 inHg. The crew then tightens the joint.
extends: ../_sound.yaml
name: A leak found before the test
events:
  - {during: preheat, id: joint, inject: leak, where: probe, size: 0.06 cfm}
  - {at: 0 s, clear: joint}
expect:
  - {alarm: leak, raised: true, during: pre_leak_check}
