# The crew trusts the pitot at a velocity head far under 0.05 inH2O (8.3.1).
format: 1
name: The pitot is used at the outlet
method: "5D"
run: {velocity_from: pitot}
expect:
  - verdict: invalid
  - {criterion: velocity_head, met: false}
