# The holder blocks more than 5 % of a 14 in duct (4.1.2). The gas speeds up round it, so the flow reads high.
format: 1
name: The holder blocks a small duct
method: "17"
stack: {diameter: 14 in}
expect:
  - verdict: invalid
  - {criterion: blockage, met: false}
  - {result: measured.velocity_m_s, above: 16}
