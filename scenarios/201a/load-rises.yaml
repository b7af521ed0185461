# The rate belongs to the cyclones and cannot follow the stack. The later points get more time, but are under 80 %.
extends: _boiler.yaml
name: The load rises by half
events:
  - {at: 10 min, id: surge, inject: flow_step, size: 1.5}
expect:
  - verdict: invalid
  - {criterion: isokinetic_points, met: false}
  - {criterion: cut_size_pm25, met: true}
  - {alarm: not_isokinetic, raised: true, after: surge, within: 60 s}
