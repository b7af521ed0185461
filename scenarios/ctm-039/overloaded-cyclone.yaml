# A full cup gives coarse dust back to the gas, and it is weighed as PM2.5, which is truly 15.2 mg/dscm.
extends: _boiler.yaml
name: Cyclone IV is overloaded
events:
  - {at: 5 min, inject: cyclone_overloaded, where: cyclone_4, size: 80 %}
expect:
  - verdict: valid
  - {result: measured.pm25_mg_m3, above: 24}
