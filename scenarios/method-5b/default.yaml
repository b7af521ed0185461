# The defaults: a boiler with 20 ppm of SO3, which would more than double a Method 5 catch.
format: 1
name: Dust without its sulfuric acid
method: "5B"
expect:
  - verdict: valid
  - {result: bias_pct, between: [-6, 6]}
