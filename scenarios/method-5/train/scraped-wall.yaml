# Deposit from the port ends up in the rinse, on top of a catch of about 60 mg.
extends: ../_boiler.yaml
name: The nozzle scrapes the port
events:
  - {point: 7, inject: nozzle_scrape, size: 15 mg}
expect:
  - verdict: valid
  - {result: bias_pct, between: [18, 30]}
