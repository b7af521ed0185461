# Two short stacks are fast enough for the pitot (8.3.2), and share the 24 points (8.2.3.3).
format: 1
name: Two stacks, by the pitot
method: "5D"
stack: {sites: 2, diameter: 40 in, velocity: 45 ft/s, site_velocities: [1, 1.2], site_dust: [1, 3]}
expect:
  - verdict: valid
  - {criterion: velocity_head, met: true}
  - {result: bias_pct, between: [-3, 3]}
