# Less tracer looks like more flow. The reference controller watches the tracer's flow meter, holds its last rate and
# raises an alarm; the sheet then fails the proportional rule, as it should.
extends: _flue.yaml
name: Method 5H, the tracer runs out
events:
  - {at: 10 min, id: empty, inject: tracer_running_out, size: 5 %}
expect:
  - verdict: invalid
  - {criterion: proportional_rate, met: false}
  - {alarm: tracer_lost, after: empty, within: 3 min}
  - {signal: truth.sample_flow, always: {below: 0.3 cfm}, during: sampling, within: 30 s}
