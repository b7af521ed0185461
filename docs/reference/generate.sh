#!/usr/bin/env bash
# Writes the reference pages and the scenario schema from the catalogues of a built program.
# Usage: docs/reference/generate.sh [PROGRAM [ROOT]]     The defaults are build/bin/stackbench and this checkout.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/../.." && pwd)
program=${1:-$checkout/build/bin/stackbench}
root=${2:-$checkout}

# Leaves the old file as it was if the program fails.
write() {
    local file=$root/$1 text
    shift
    text=$("$program" list "$@")
    mkdir -p "$(dirname "$file")"
    printf '%s\n' "$text" >"$file"
}

for topic in settings signals faults; do
    write "docs/reference/$topic.md" "$topic" --markdown
done
write scenarios/scenario.schema.json schema
