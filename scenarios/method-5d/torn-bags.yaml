# Torn bags pass more gas and much more dust. One rate for all the sites gives that one too little weight.
format: 1
name: One compartment has torn bags
method: "5D"
stack: {site_velocities: [1, 1, 1.8], site_dust: [1, 1, 12]}
expect:
  - verdict: valid
  - {result: bias_pct, below: -15}
