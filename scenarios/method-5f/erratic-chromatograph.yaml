# Duplicate injections must agree within 5 % of their mean (11.2.3).
format: 1
name: The chromatograph is erratic
method: "5F"
lab: {analyser_scatter: 40 %}
expect:
  - verdict: invalid
  - {criterion: replicates, met: false}
