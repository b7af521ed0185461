"""Checks that each planted bug still applies, compiles, and is caught by the scenario that its header names.

Usage: check.py STACKBENCH [BUG...]
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
REFERENCE = Path("firmware_bridge/reference")
COMPILER = [os.environ.get("CC", "cc"), "-std=c99", "-O1", "-fPIC", "-ffp-contract=off",
            "-Werror=implicit-function-declaration", f"-I{ROOT}/firmware_bridge/include"]
FEWEST_BUGS = 25


@dataclass(frozen=True)
class Bug:
    name: str
    patch: Path
    caught_by: Path
    hunt_in: Path | None  # a campaign whose runs can show it


def planted_bugs(names: list[str]) -> list[Bug]:
    """Those that are named; all, if none is."""
    bugs = []
    folder = Path(__file__).resolve().parent
    for patch in [folder / f"{name}.patch" for name in names] or sorted(folder.glob("*.patch")):
        lines = patch.read_text().split("\n\n")[0].splitlines()
        header = dict(line.split(": ", 1) for line in lines)
        bugs.append(Bug(patch.stem, patch, ROOT / header["Caught by"],
                        ROOT / header["Hunt in"] if "Hunt in" in header else None))
    return bugs


class Builder:
    """Builds the reference controller as a library in `folder`, compiling again only what a patch touches."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.sound = self.copy("sound")
        self.library = self.link(self.sound, [self.compile(source) for source in sorted(self.sound.glob("*.c"))])

    def copy(self, name: str) -> Path:
        return Path(shutil.copytree(ROOT / REFERENCE, self.folder / name / REFERENCE))

    @staticmethod
    def compile(source: Path) -> Path:
        subprocess.run([*COMPILER, "-c", source, "-o", source.with_suffix(".o")], check=True)
        return source.with_suffix(".o")

    @staticmethod
    def link(sources: Path, objects: list[Path]) -> str:
        subprocess.run([*COMPILER, "-shared", *objects, "-o", sources / "controller.so", "-lm"], check=True)
        return f"lib:{sources}/controller.so"

    def plant(self, bug: Bug) -> str:
        """The value of --controller for the reference with that bug."""
        sources = self.copy(bug.name)
        subprocess.run(["git", "apply", bug.patch], cwd=self.folder / bug.name, check=True,
                       env={"PATH": os.environ["PATH"], "GIT_CEILING_DIRECTORIES": str(self.folder)})
        changed = {path.name for path in sources.iterdir()
                   if path.read_bytes() != (self.sound / path.name).read_bytes()}
        assert changed, f"{bug.name} changes nothing"
        everything = any(name.endswith(".h") for name in changed)
        return self.link(sources, [self.compile(path) if everything or path.name in changed
                                   else self.sound / f"{path.stem}.o" for path in sorted(sources.glob("*.c"))])


def outcomes(stackbench: str, scenario: Path, controller: str) -> list[str]:
    """Of each scenario in a file or a folder."""
    done = subprocess.run([stackbench, "run", scenario, "--controller", controller, "--json", "--timeout", "60"],
                          capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1, 3), done.stderr
    runs = json.loads(done.stdout)["runs"]
    assert all(run["steps"] > 0 for run in runs), f"{controller} did not start: {done.stderr}"
    return [run["outcome"] for run in runs]


def main() -> int:
    stackbench, names = sys.argv[1], sys.argv[2:]
    bugs = planted_bugs(names)
    assert names or len(bugs) >= FEWEST_BUGS
    problems = 0
    with tempfile.TemporaryDirectory() as folder:
        builder = Builder(Path(folder))
        # Another test shows that the built-in reference passes every scenario. This shows that a library of it does.
        assert outcomes(stackbench, bugs[0].caught_by, builder.library) == ["pass"]
        for bug in bugs:
            try:
                missed = outcomes(stackbench, bug.caught_by, builder.plant(bug)) == ["pass"]
                trouble = f"is not caught by {bug.caught_by.relative_to(ROOT)}" if missed else ""
            except subprocess.CalledProcessError:
                trouble = "no longer applies or compiles; docs/campaigns.md says how to make it again"
            print(bug.name, trouble or "is caught", flush=True)
            problems += bool(trouble)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
