# The carbon analyser scatters so widely that three peaks in a row never agree within 10 % (10.1.2).
format: 1
name: The carbon analyser is erratic
method: "5E"
lab: {analyser_scatter: 35 %}
expect:
  - verdict: invalid
  - {criterion: replicates, met: false}
  - {criterion: standards, met: false}
