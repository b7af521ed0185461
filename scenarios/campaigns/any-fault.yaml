# For sweep and hunt, with any method: whatever breaks, the controller must not crash, nor overheat or flood the train.
format: 1
name: Any faults at all
method: "5"
run: {duration: 5 min, preheated: true, pre_leak_check: false, leak_check_time: 15 s}
expect:
  - verdict: [valid, corrected, invalid, incomplete]
  - waive: reported_totals # the sheet and the controller may each have other readings to go by
vary:
  ambient.temperature: [-20 degC, 45 degC]
  ambient.pressure: [520 mmHg, 790 mmHg]
  faults:
    - {count: [1, 2], severity: {log: [0.2, 10]}, except: crew}
    - {count: [0, 2], severity: {log: [0.2, 10]}, except: crew, for: {log: [0.2 s, 3 min]}}
