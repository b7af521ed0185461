# Air comes back through the pump, and pushes water out of the impingers unless the valve is shut.
format: 1
method: "5H"
name: A pump gives out against a blinded filter
seed: 745458114
run: {duration: 5 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s}
ambient: {temperature: 45 degC, pressure: 520 mmHg}
events:
  - {at: 270 s, inject: pump_weak, where: pump, size: 0.0688}
  - {at: 246 s, inject: filter_blinding, where: filter, size: 1000}
  - {at: 0 s, inject: heater_welded, where: filter, for: 3 min}
expect:
  - {waive: reported_totals}
  - {verdict: [valid, corrected, invalid, incomplete]}
