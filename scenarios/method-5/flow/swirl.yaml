# The pitot reads the whole speed, not its part along the stack. The cyclonic check refuses the site.
extends: ../_boiler.yaml
name: A site behind a cyclone
stack: {swirl: 35 deg}
expect:
  - verdict: invalid
