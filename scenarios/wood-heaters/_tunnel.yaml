# A small charge in a dilution tunnel. It burns in about 35 minutes, so readings are taken every 3 rather than every 10.
format: 1
method: 5G
fuel: {load: 1 kg}
run: {interval: 3 min, pre_leak_check: false}
