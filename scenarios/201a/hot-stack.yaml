# Hot gas is more viscous, so the cyclones need more of it; the meter's rate hardly changes.
extends: _sound.yaml
name: A stack at 560 degF
stack: {temperature: 560 degF}
