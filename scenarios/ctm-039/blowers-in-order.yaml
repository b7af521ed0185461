# The exhaust blower starts first and stops last (8.6.4.2, 8.6.4.5), so no air leaves by the nozzle at either port. A few
# seconds in the wrong order stay under the standing limit of 2 L; this allows a tenth of that.
extends: _boiler.yaml
name: The blowers start and stop in order
expect:
  - verdict: valid
  - {signal: truth.blown_back, always: [0 m3, 0.0002 m3]}
