"""Measures what a control step costs, beside the bare loop and SciPy. Usage: speed.py BUILD_FOLDER

Every figure is the best of several rounds, and each round runs every program in turn, so that all meet the same load.
"""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Dict, List, NamedTuple

ROUNDS = 9
BARE_STEPS = 200_000
SCIPY_STEPS = 1_000
BATCH = 16
SCENARIOS = {
    "Method 5": 'method: "5"',
    "CTM-039": "method: CTM-039",
    "5G, dual trains": "method: 5G\ntrain: {option: dual}",
    "Method 5, ten times as long": 'method: "5"\nrun: {duration: 761 min}\nstack: {moisture: 3 %}\n'
                                   "train: {silica_gel: 1500 g}",
}


class Cost(NamedTuple):
    """Of a whole process, with its children."""
    wall_s: float
    processor_s: float
    peak_mb: float
    output: str


def measure(command: List[str]) -> Cost:
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                               env={**os.environ, "SC_COPYRIGHT_MESSAGE": "DISABLE"})
    assert process.stdout is not None
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed:\n{output}")
    return Cost(time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output)


def best_of(commands: Dict[str, List[str]], rounds: int) -> Dict[str, Cost]:
    costs = [{name: measure(command) for name, command in commands.items()} for _ in range(rounds)]
    return {name: min(each[name] for each in costs) for name in commands}


def scenario(path: Path, text: str) -> str:
    path.write_text(f"format: 1\n{text}\n")
    return str(path)


def main(build: Path, folder: Path) -> None:
    program = str(build / "bin/stackbench")
    files = {name: scenario(folder / f"{i}.yaml", text) for i, (name, text) in enumerate(SCENARIOS.items())}
    commands = {name: [program, "run", file, "--json"] for name, file in files.items()}
    commands["bare"] = [str(build / "tests/bare_loop"), str(BARE_STEPS)]
    commands["start"] = [program, "check", files["Method 5"]]
    best = best_of(commands, ROUNDS)

    bare_us = 1e6 * best["bare"].wall_s / BARE_STEPS
    chain = measure([sys.executable, str(Path(__file__).with_name("chain.py")), str(SCIPY_STEPS)])
    scipy_us = 1e6 * float(chain.output.split()[0]) / SCIPY_STEPS
    print("| Whole process | µs a step | Bare loops | Times real time | Peak MB |\n|---|--:|--:|--:|--:|")
    print(f"| Bare loop | {bare_us:.2f} | 1 | {1e5 / bare_us:,.0f} | |")
    for name in SCENARIOS:
        run = json.loads(best[name].output)["runs"][0]
        step_us = 1e6 * best[name].wall_s / run["steps"]
        print(f"| {name} ({run['steps']:,} steps) | {step_us:.2f} | {step_us / bare_us:.2f} "
              f"| {run['simulated_s'] / best[name].wall_s:,.0f} | {best[name].peak_mb:.0f} |")
    print(f"| The bare chain in SciPy | {scipy_us:.0f} | {scipy_us / bare_us:.0f} | {1e5 / scipy_us:,.0f} | |")
    print(f"\nStart-up, with the default scenario read and checked: {1e3 * best['start'].wall_s:.1f} ms.")

    batch = [scenario(folder / f"batch-{seed}.yaml", f'method: "5"\nseed: {seed}') for seed in range(BATCH)]
    jobs = best_of({n: [program, "run", *batch, "--json", "--jobs", n] for n in ("1", "2")}, 3)
    print(f"Two jobs give {jobs['1'].wall_s / jobs['2'].wall_s:.2f} times the throughput of one, over {BATCH} runs.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), Path(scratch))
