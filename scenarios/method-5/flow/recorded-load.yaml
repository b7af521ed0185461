# Any live setting can follow a logger's file.
extends: ../_sound.yaml
name: The load follows a recorded trace
events:
  - {at: 0 s, set: stack.velocity, from: {file: load.csv, column: velocity}}
