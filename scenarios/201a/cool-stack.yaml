# Near 100 degF the two cyclones' ranges barely overlap, so the rate must be held to about 2 %.
extends: _sound.yaml
name: A stack at 100 degF
stack: {temperature: 100 degF, moisture: 3 %}
