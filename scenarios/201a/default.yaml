# Only these two keys are required: leak checks, half an hour of preheating, and an hour at twelve points.
format: 1
method: 201A
