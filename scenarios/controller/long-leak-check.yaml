# However long the crew watches the meter, the pump must run until the plug is out (Method 5, 8.4.2.4).
extends: ../method-5/_boiler.yaml
name: A leak check of three minutes
run: {points: 4, duration: 8 min, preheated: true, leak_check_time: 3 min}
