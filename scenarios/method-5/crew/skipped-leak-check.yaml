# The check after the test is mandatory (8.4.4).
extends: ../_boiler.yaml
name: The leak check is skipped
events:
  - {inject: skipped_leak_check}
expect:
  - verdict: incomplete
