#!/usr/bin/env python3
"""Hunts the reference controller over 10,000 runs across the methods, and prints how the runs ended."""
import argparse
import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
METHODS = "4 4-approx 5 5A 5B 5D 5E 5F 5G 5H 5I 17 315 201A CTM-039".split()
RUNS = {
    "method-5": {"5": 1200, "5A": 200, "5B": 200, "5E": 200, "5F": 200, "5I": 200, "17": 300, "315": 200},
    "bad-sensors": {"5": 1400, "5E": 400},
    "moisture": {"4": 700},
    "wood-heater": {"5G": 500, "5H": 300},
    "cyclones": {"201A": 500, "CTM-039": 500},
    "any-fault": dict.fromkeys(METHODS, 200),
}
OUTCOMES = ["pass", "fail", "shared", "impossible", "rejected", "controller_error", "bench_error"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", nargs="?", default=str(ROOT / "build"), help="the build folder")
    parser.add_argument("--out", help="where each hunt leaves its files (default: reference-hunt in the build folder)")
    parser.add_argument("--only", action="append", choices=list(RUNS), help="just this campaign; may be repeated")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--shrink-budget", default="20")
    parser.add_argument("--jobs", default=str(os.cpu_count()))
    options = parser.parse_args()
    out = Path(options.out or f"{options.build}/reference-hunt")
    total: Counter[str] = Counter()

    def row(title: str, counts: Counter[str]) -> None:
        print(f"| {title} | {counts.total()} |", *(f"{counts[name]} |" for name in OUTCOMES), flush=True)

    print("| Campaign | Runs |", *(f"`{name}` |" for name in OUTCOMES))
    print("|---|" + "--:|" * (len(OUTCOMES) + 1))
    for campaign in options.only or RUNS:
        counts: Counter[str] = Counter()
        for method, budget in RUNS[campaign].items():
            done = subprocess.run(
                [f"{options.build}/bin/stackbench", "hunt", f"{ROOT}/scenarios/campaigns/{campaign}.yaml",
                 "--set", f"method={method}", "--seed", options.seed, "--budget", str(budget), "--keep-going",
                 "--shrink-budget", options.shrink_budget, "--jobs", options.jobs, "--timeout", "60",
                 "--out", str(out / f"{campaign}-{method}"), "--json"], capture_output=True, text=True, check=False)
            assert done.stdout, done.stderr
            counts.update(json.loads(done.stdout)["outcomes"])
        row(f"`{campaign}`", counts)
        total.update(counts)
    row("All", total)
    print(f"\nThe findings are in {out}. Processor time: {sum(os.times()[:4]):.0f} s")
    return 1 if total["fail"] + total["controller_error"] + total["bench_error"] else 0


if __name__ == "__main__":
    sys.exit(main())
