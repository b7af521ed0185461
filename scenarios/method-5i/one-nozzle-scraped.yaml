# A few milligrams from the wall of the port put the pair further apart than 12.2 allows.
format: 1
name: One nozzle scrapes the port
method: "5I"
events:
  - {at: 30 min, inject: nozzle_scrape, where: b_nozzle, size: 5 mg}
expect:
  - verdict: invalid
  - {criterion: rsd, met: false}
