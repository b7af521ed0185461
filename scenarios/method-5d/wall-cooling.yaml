# Eq. 5D-3 takes all cooling for dilution. Heat lost through the housing gives too high a flow,
# so the train samples too fast while its sheet says 100 %.
format: 1
name: Cooling is taken for dilution
method: "5D"
inlet: {wall_cooling: 15 K}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, above: 120}
