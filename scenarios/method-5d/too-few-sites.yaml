# All sites up to twelve must be sampled (8.2.3.1). The one that is left out is the dirty one.
format: 1
name: A compartment is left out
method: "5D"
stack: {sites: 4, site_dust: [1, 1, 1, 6]}
run: {sites: 3}
expect:
  - verdict: invalid
  - {criterion: sites, met: false}
  - {result: bias_pct, below: -45}
