# A cold draught brings the holders below the tunnel's dew point. The front filter soaks and its drop, 0.6 kPa when dry,
# climbs; but the pump has enough in hand.
extends: _tunnel.yaml
name: Method 5G, wet filters
events:
  - {at: 0 s, id: chill, inject: wet_filter, size: 18 K}
expect:
  - verdict: valid
  - {signal: truth.filter_water, settles: {above: 1 g}, after: chill, within: 25 min}
  - {signal: truth.filter_drop, settles: {above: 1.5 kPa}, after: chill, within: 25 min}
