# Only these two keys are required. The defaults give a valid run.
format: 1
method: "5"
