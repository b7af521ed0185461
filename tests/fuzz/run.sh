#!/usr/bin/env bash
# Fuzzes our parsers with libFuzzer, under the address and undefined-behaviour sanitizers.
#
#   tests/fuzz/run.sh SECONDS [TARGET...]    each target for that long; the targets are the folders of corpus/
#
# Run `./dev build` first. It also needs clang and its runtime (libclang-rt-14-dev on Debian 12). An input that breaks
# a parser is left in build/fuzz/found/; after mending, add it to corpus/, with a name starting bad- if it is refused.
set -euo pipefail
cd "$(dirname "$0")/../.."

if [[ ! ${1:-} =~ ^[1-9][0-9]*$ ]]; then
    echo "Usage: tests/fuzz/run.sh SECONDS [TARGET...]" >&2
    exit 2
fi
seconds=$1
shift
if (($#)); then targets=("$@"); else mapfile -t targets < <(ls tests/fuzz/corpus); fi
for target in "${targets[@]}"; do
    [[ -d tests/fuzz/corpus/$target ]] || { echo "run.sh: no target '$target' in tests/fuzz/corpus" >&2 && exit 2; }
done

out=build/fuzz
mkdir -p "$out/found"
flags=(-O1 -gline-tables-only -I. -Ifirmware_bridge/include "-fsanitize=address,undefined" -fno-sanitize-recover=all)
launcher=$(command -v ccache || echo env)
objects=()

# unit NAME.cpp SOURCE...: compiles the sources as one file, which takes a fraction of the time.
unit() {
    local file=$out/$1 language=(clang++ -std=c++17)
    shift
    [[ $file == *.c ]] && language=(clang -std=c99)
    printf '#include "%s"\n' "$@" >"$file"
    "$launcher" "${language[@]}" "${flags[@]}" -fsanitize=fuzzer-no-link -c "$file" -o "$file.o"
    objects+=("$file.o")
}

# The physics and the rig, which read no input, come uninstrumented from the ordinary build.
cmake --build build --target stackbench >/dev/null
for folder in bench/{input,scenario,crew} $(find bench/methods -type d) firmware_bridge/{links,wiring}; do
    unit "${folder//\//-}.cpp" "$folder"/*.cpp
done
unit device.c firmware_bridge/device/{device,number}.c
unit targets.cpp tests/fuzz/{targets,entry}.cpp
# shellcheck disable=SC2046 # The words are flags.
clang++ "${flags[@]}" -fsanitize=fuzzer "${objects[@]}" build/sim/*.a build/firmware_bridge/*links.a \
    build/firmware_bridge/*reference.a build/models/*.a $(pkg-config --libs fmt yaml-cpp) -o "$out/fuzz"

# The names that the product knows are more than a fuzzer could guess.
for topic in methods settings faults signals; do build/bin/stackbench list "$topic" --json; done |
    sed -nE 's/^ *"name": ("[A-Za-z0-9_.-]+"),?$/\1/p' | sort -u >"$out/names.dict"

status=0
for target in "${targets[@]}"; do
    mkdir -p "$out/grown/$target"
    if FUZZ_TARGET=$target "$out/fuzz" -max_total_time="$seconds" -max_len=4096 -timeout=20 -dict="$out/names.dict" \
        -artifact_prefix="$out/found/$target-" "$out/grown/$target" "tests/fuzz/corpus/$target" 2>"$out/$target.log"; then
        echo "$target: $(tail -n 1 "$out/$target.log")"
    else
        echo "$target: FAILED; see $out/$target.log"
        status=1
    fi
done
exit $status
