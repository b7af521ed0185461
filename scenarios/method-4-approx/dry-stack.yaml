# Eq. 4-7 adds 2.5 points for the vapour that leaves the impingers. Well iced, they let out about half that,
# and in a dry stack the difference is a large share of the result.
format: 1
name: The fixed allowance in a dry stack
method: "4-approx"
stack: {moisture: 4 %}
expect:
  - verdict: valid
  - {result: bias_pct, above: 15}
