"""Validates YAML files against a JSON Schema, and prints one line for each file that fails.

Usage: validate.py SCHEMA FILE...
"""
import json
import sys

import jsonschema
import yaml


def main(schema_path, *paths):
    with open(schema_path, encoding="utf-8") as file:
        schema = json.load(file)
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    failed = False
    for path in paths:
        with open(path, encoding="utf-8") as file:
            error = jsonschema.exceptions.best_match(validator.iter_errors(yaml.safe_load(file)))
        if error is not None:
            print(f"{path}: {list(error.absolute_path)}: {error.message}")
            failed = True
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
