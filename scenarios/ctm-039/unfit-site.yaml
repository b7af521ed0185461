# Three of the method's limits of use at once: droplets (1.6), a duct under 18 in (8.2.2), and swirl (8.2.3).
extends: _boiler.yaml
name: A wet scrubber's outlet
stack: {diameter: 16 in, temperature: 120 degF, moisture: 14 %, swirl: 25 deg}
expect:
  - verdict: invalid
  - {criterion: droplets, met: false}
  - {criterion: duct_size, met: false}
  - {criterion: cyclonic_flow, met: false}
