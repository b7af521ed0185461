# A blower draws air through a Roots meter. A pressure line works loose half-way, and the points leave the curve.
format: 1
name: A dilution venturi with a leaking line
method: cal-venturi
venturi: {kind: dilution_large}
events:
  - {point: 3, inject: venturi_line_leak, size: 25 %}
expect:
  - verdict: invalid
  - {criterion: curve_fit, met: false}
