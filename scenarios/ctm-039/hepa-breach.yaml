# Nineteen parts of dusty site air join each part of a clean stack's gas. Nothing on the sheet shows it.
extends: _boiler.yaml
name: The HEPA filter is breached
stack: {particulate: {concentration: 5 mg/dscm}}
ambient: {dust: 0.2 mg/dscm}
events:
  - {at: 0 s, inject: hepa_breach, size: 50 %}
expect:
  - verdict: valid
  - {result: bias_pct, above: 30}
