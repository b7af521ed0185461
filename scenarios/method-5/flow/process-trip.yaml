# Flow, heat, water and dust all fall away for five minutes, and then come back at once.
extends: ../_boiler.yaml
name: The burner trips and relights
events:
  - {at: 21 min, id: trip, inject: process_trip, size: 70 %, over: 10 s, for: 5 min}
expect:
  - verdict: valid
  - {alarm: low_velocity, raised: true, after: trip, within: 45 s}
  - {result: truth.isokinetic_pct, between: [96, 104]}
