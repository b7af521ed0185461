# At 2,800 m the barometer matters in every equation, and the pump has less to work with.
extends: ../_sound.yaml
name: A site high in the mountains
ambient: {pressure: 545 mmHg, temperature: 8 degC}
