#!/usr/bin/env python3
"""How many planted bugs the scenario library catches, and how many runs a hunt needs against plain random draws."""
import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
from tests.planted.check import ROOT, Bug, Builder, outcomes, planted_bugs  # noqa: E402

RARE_RUNS = 20  # a bug is rare if random draws need this many runs on average


def library_catches(stackbench: str, bug: Bug, controller: str) -> bool:
    """The whole library runs only if the scenario that should catch the bug does not."""
    return any(set(outcomes(stackbench, scenarios, controller)) != {"pass"}
               for scenarios in (bug.caught_by, ROOT / "scenarios"))


def runs_to_failure(command: list[str], seed: int) -> tuple[int, bool]:
    """How many runs were made, and whether the last was a failure that is blamed on the controller."""
    with tempfile.TemporaryDirectory() as out:
        done = subprocess.run([*command, "--seed", str(seed), "--out", out, "--shrink-budget", "0", "--json"],
                              capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1, 3), done.stderr
    hunt = json.loads(done.stdout)
    return hunt["runs"], hunt["outcomes"]["fail"] + hunt["outcomes"]["controller_error"] > 0


def mean_runs(trials: list[tuple[int, bool]]) -> float:
    return statistics.mean(runs for runs, _ in trials)


def cell(trials: list[tuple[int, bool]]) -> str:
    return f"{mean_runs(trials):.1f} | " + " ".join(f"{runs}{'' if found else '+'}" for runs, found in trials)


def compare(options: argparse.Namespace, bugs: list[Bug], controllers: dict[str, str]) -> None:
    print("\n| Bug | Random, mean | By seed | Hunt, mean | By seed |\n|---|--:|---|--:|---|")
    means: list[tuple[float, float]] = []
    for bug in bugs:
        if bug.hunt_in is None:
            continue
        command = [options.stackbench, "hunt", str(bug.hunt_in), "--controller", controllers[bug.name],
                   "--budget", str(options.budget), "--timeout", "60", "--jobs", str(options.jobs)]
        seeds = range(options.first_seed, options.first_seed + options.seeds)
        drawn = [runs_to_failure([*command, "--random"], seed) for seed in seeds]
        hunted = [runs_to_failure(command, seed) for seed in seeds]
        print(f"| {bug.name} | {cell(drawn)} | {cell(hunted)} |", flush=True)
        means.append((mean_runs(drawn), mean_runs(hunted)))
    print("\nA count with + is a search that spent its budget and found nothing. It is counted at the budget.")
    for title, rare in (("rare", True), ("common", False)):
        chosen = [pair for pair in means if (pair[0] >= RARE_RUNS) == rare]
        if chosen:
            random, hunt = (statistics.mean(column) for column in zip(*chosen))
            print(f"{len(chosen)} {title} bugs: random draws need {random:.1f} runs and a hunt {hunt:.1f}, "
                  f"a ratio of {hunt / random:.2f} (median of the bugs' own ratios: "
                  f"{statistics.median(h / r for r, h in chosen):.2f})")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", nargs="?", default=str(ROOT / "build"), help="the build folder")
    parser.add_argument("bugs", nargs="*", help="names of patches in tests/planted (default: all)")
    parser.add_argument("--seeds", type=int, default=5, help="searches of each kind for each bug; 0 leaves them out")
    parser.add_argument("--first-seed", type=int, default=1)
    parser.add_argument("--budget", type=int, default=200, help="runs after which a search gives up")
    parser.add_argument("--jobs", type=int, default=1, help="runs at once; it changes no count")
    options = parser.parse_args()
    options.stackbench = os.path.join(options.build, "bin/stackbench")
    bugs = planted_bugs(options.bugs)
    with tempfile.TemporaryDirectory() as folder:
        builder = Builder(Path(folder))
        controllers = {bug.name: builder.plant(bug) for bug in bugs}
        missed = [bug.name for bug in bugs if not library_catches(options.stackbench, bug, controllers[bug.name])]
        print(f"The scenario library catches {len(bugs) - len(missed)} of {len(bugs)} planted bugs.", *missed)
        if options.seeds > 0:
            compare(options, bugs, controllers)
    print(f"Processor time: {sum(os.times()[:4]):.0f} s")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
