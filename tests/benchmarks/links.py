#!/usr/bin/env python3
"""Measures each link's speed and the lateness of a paced run, and prints them as Markdown.

    tests/benchmarks/links.py BUILD_FOLDER

Run it on an idle machine. A link whose programs were not built, or are not installed, is left out.
"""
import argparse
import contextlib
import json
import os
import shlex
import shutil
import signal
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

BRIDGE = Path(__file__).resolve().parents[2] / "firmware_bridge"
WHOLE_TEST = "format: 1\nmethod: '5'\n"
SHORT_TEST = WHOLE_TEST + (
    "run: {points: 4, duration: %d s, preheated: true, pre_leak_check: false, leak_check_time: 5 s, port_change: 3 s}\n"
)
PACED_TEST = SHORT_TEST % 10 + "events: [{inject: skipped_leak_check}]\n"

# The reference controller runs at 10 Hz, so the 1 kHz rows use this one.
FAST_CONTROLLER = """
#include <stackbench/controller.h>
static void declare(sb_declaration* d) { *d = (sb_declaration){1, "filter_temp,pitot_dp,orifice_dp", "filter_heater"}; }
static void step(const double* in, double* out) { out[0] = in[0] < 120; }
const sb_controller* stackbench_controller(void) {
    static const sb_controller controller = {.version = SB_INTERFACE_VERSION, .declare = declare, .step = step};
    return &controller;
}
"""


@dataclass
class Bench:
    build: Path
    scratch: Path

    def run(self, scenario: str, spec: str, *flags: str) -> tuple[dict[str, Any], float]:
        """The result of a run, and the wall time of the whole process."""
        file = self.scratch / "scenario.yaml"
        file.write_text(scenario)
        command = [str(self.build / "bin/stackbench"), "run", str(file), "--json", "--controller", spec, *flags]
        began = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True)
        wall_s = time.perf_counter() - began
        if done.returncode > 1:
            sys.exit(f"{spec}: {done.stderr}")
        return json.loads(done.stdout)["runs"][0], wall_s


def words(*parts: object) -> str:
    return shlex.join(map(str, parts))


@contextlib.contextmanager
def socat(address: str, program: str) -> Iterator[None]:
    """The program serves that address itself, with no relay between."""
    child = subprocess.Popen(["socat", address, f"EXEC:{program},nofork"], start_new_session=True)
    try:
        time.sleep(0.5)
        yield
    finally:
        os.killpg(child.pid, signal.SIGKILL)
        child.wait()


def served(program: Path, scratch: Path, stack: contextlib.ExitStack) -> list[tuple[str, str]]:
    """The program behind a socket and behind a pseudo-terminal, as (name, controller)."""
    if not shutil.which("socat"):
        return []
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    tty = scratch / f"{program.name}.tty"
    stack.enter_context(socat(f"TCP-LISTEN:{port},bind=127.0.0.1,reuseaddr,fork,nodelay", str(program)))
    stack.enter_context(socat(f"PTY,raw,echo=0,link={tty}", f"{program} --checksums"))
    return [("`tcp:`, loopback", f"tcp:127.0.0.1:{port}"), ("`serial:`, pseudo-terminal, checksums", f"serial:{tty}")]


def print_speeds(bench: Bench, repeats: int, stack: contextlib.ExitStack) -> None:
    programs, libraries = bench.build / "bin", bench.build / "lib"
    reference = programs / "stackbench-reference"
    links = [
        ("built in", "reference"),
        ("`lib:`", f"lib:{libraries / 'reference.so'}"),
        ("`exec:`", "exec:" + words(reference)),
        *served(reference, bench.scratch, stack),
    ]
    rows = [(name, "reference", spec, WHOLE_TEST) for name, spec in links]
    python = "exec:" + words(sys.executable, BRIDGE / "examples/flow_program.py")
    rows.append(("`exec:`", "flow loop in Python", python, WHOLE_TEST))
    firmware, sketch = libraries / "reference-cortex-m.elf", libraries / "isokinetic-avr.elf"
    if firmware.exists() and shutil.which("qemu-system-arm"):
        spec = "exec:" + words(programs / "stackbench-qemu", firmware)
        rows.append(("QEMU, Cortex-M4", "reference", spec, SHORT_TEST % 60))
    if sketch.exists() and (programs / "stackbench-avr").exists():
        spec = "exec:" + words(programs / "stackbench-avr", sketch, BRIDGE / "boards/avr/isokinetic/isokinetic.pins")
        rows.append(("simavr, ATmega328P", "Arduino sketch", spec, SHORT_TEST % 60))

    print(f"Lockstep at 10 Hz, whole process, median of {repeats}:\n")
    print("| Link | Controller | Steps | µs a step | Times real time |\n|---|---|--:|--:|--:|")
    for name, controller, spec, scenario in rows:
        runs = [bench.run(scenario, spec) for _ in range(repeats)]
        result, wall_s = runs[0][0], statistics.median(wall for _, wall in runs)
        print(f"| {name} | {controller} | {result['steps']:,} | {1e6 * wall_s / result['steps']:,.1f} | "
              f"{result['simulated_s'] / wall_s:,.0f} |", flush=True)


def print_lateness(bench: Bench, stack: contextlib.ExitStack) -> None:
    source, library, program = (bench.scratch / name for name in ("fast.c", "fast.so", "fast"))
    source.write_text(FAST_CONTROLLER)
    compiler = ["cc", "-O2", "-I", str(BRIDGE / "include"), str(source)]
    subprocess.run([*compiler, "-shared", "-fPIC", "-o", str(library)], check=True)
    subprocess.run([*compiler, *map(str, (BRIDGE / "device").glob("*.c")), "-o", str(program)], check=True)
    links = [("`lib:`", f"lib:{library}"), ("`exec:`", "exec:" + words(program))]
    links += served(program, bench.scratch, stack)

    print("\nA 1 kHz controller at `--speed 1`; lateness is from when a step was due until its answer was in:\n")
    print("| Link | Deadlines | Missed | p50, ms | p99, ms | Worst, ms |\n|---|--:|--:|--:|--:|--:|")
    for name, spec in links:
        timing = bench.run(PACED_TEST, spec, "--speed", "1")[0]["timing"]
        lateness = " | ".join(f"{timing[f'lateness_{key}_ms']:.3f}" for key in ("p50", "p99", "worst"))
        print(f"| {name} | {timing['deadlines']:,.0f} | {timing['missed_deadlines']:,.0f} | {lateness} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Measures each link's speed and the lateness of a paced run.")
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each link in lockstep (default: 3)")
    parser.add_argument("--no-pacing", action="store_true", help="leave out the paced runs, which take minutes")
    arguments = parser.parse_args()
    if not (arguments.build / "bin/stackbench-reference").exists():
        parser.error(f"{arguments.build} has no bin/stackbench-reference; run ./dev build")
    with tempfile.TemporaryDirectory() as scratch, contextlib.ExitStack() as stack:
        bench = Bench(arguments.build.resolve(), Path(scratch))
        print_speeds(bench, max(arguments.repeats, 1), stack)
        if not arguments.no_pacing:
            print_lateness(bench, stack)


if __name__ == "__main__":
    main()
