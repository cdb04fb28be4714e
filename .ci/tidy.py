"""Runs clang-tidy on the units of a build folder, but not on one that has passed as it is now.

A unit is known by its command, the content of every file that it reads, and clang-tidy's version
and settings. Paths count from the top of the project, so checkouts share what has passed.
"""

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SETTINGS = ROOT / ".clang-tidy"
TIDY = ["clang-tidy-22", "--quiet", f"--config-file={SETTINGS}"]
PASSED = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fabsched" / "tidy"

Unit = dict[str, str]  # An entry of compile_commands.json.


def digest(content: bytes) -> str:
    return hashlib.sha256(content.replace(bytes(ROOT), b"")).hexdigest()


@functools.cache
def file_digest(path: Path) -> str:
    return digest(path.read_bytes())


@functools.cache
def tidy_version() -> str:
    return subprocess.check_output([TIDY[0], "--version"], text=True)


def files_read(unit: Unit) -> list[Path]:
    command = shlex.split(unit["command"])
    output = command.index("-o")
    del command[output : output + 2]
    # With -MG, a missing header is left for clang-tidy to report.
    rule = subprocess.check_output([*command, "-M", "-MG"], cwd=unit["directory"], text=True)
    _target, *names = shlex.split(rule.replace("\\\n", ""))
    return [Path(unit["directory"], name) for name in names]


def fingerprint(unit: Unit) -> str:
    paths = [SETTINGS, *files_read(unit)]
    files = [f"{path} {file_digest(path)}" for path in paths if path.exists()]
    return digest("\n".join([*TIDY, tidy_version(), unit["command"], *files]).encode())


def passes(folder: Path, unit: Unit) -> bool:
    mark = PASSED / fingerprint(unit)
    if mark.exists():
        return True
    tidy = subprocess.run([*TIDY, f"-p={folder}", unit["file"]], capture_output=True, text=True)
    if tidy.returncode != 0:
        print(tidy.stdout + tidy.stderr, flush=True)
        return False
    print("Linted", os.path.relpath(unit["file"], ROOT), flush=True)
    mark.touch()
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", default="", help="a pattern for the paths of the units")
    flags = parser.parse_args()

    units = [
        unit
        for unit in json.loads((flags.folder / "compile_commands.json").read_text())
        if re.search(flags.only, unit["file"]) and not unit["file"].endswith(".pb.cc")
    ]
    if not units:
        sys.exit(f"No target is like {flags.only}")
    PASSED.mkdir(parents=True, exist_ok=True)
    with ThreadPoolExecutor(flags.jobs) as pool:
        passed = sum(pool.map(functools.partial(passes, flags.folder), units))
    print(f"{passed} of {len(units)} units pass")
    sys.exit(passed != len(units))


if __name__ == "__main__":
    main()
