# The dial is right and the counter is not, so the controller's total must part from the sheet's. It should notice.
extends: ../_sound.yaml
name: The encoder misses pulses
events:
  - {at: 10 min, id: missing, inject: missed_pulses, size: 10 %}
expect:
  - {alarm: meter_mismatch, raised: true, after: missing, within: 90 s}
  - waive: reported_totals
