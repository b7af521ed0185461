# The same wrong figure is in the controller and on the sheet, so both say 100 %. The truth is off by its square.
extends: ../_boiler.yaml
name: The wrong nozzle size is typed in
events:
  - {inject: wrong_nozzle, size: 1.1}
expect:
  - verdict: valid
  - {result: truth.isokinetic_pct, between: [118, 124]}
