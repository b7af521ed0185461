# Twenty-five points by five ports, close behind a bend that throws the flow to one side.
extends: ../_sound.yaml
name: A rectangular duct near a bend
stack:
  diameter: ~
  width: 2 m
  depth: 1.5 m
  upstream_diameters: 3
  profile: {skew: 30 %}
run: {points: 25, duration: 62.5 min}
