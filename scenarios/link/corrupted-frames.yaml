extends: _link.yaml
name: Wrong digits on the link
description: One frame in fifty carries a wrong digit. A controller must not act on a single wild reading.
events:
  - {at: 5 min, inject: link_corrupt, size: 2 %, for: 20 min}
