#!/usr/bin/env python3
"""Solves four public benchmarks, checks each schedule, and compares with published results.

docs/public-benchmarks.md says where to fetch them.
"""

import argparse
import json
import math
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import chiang_set
import cjs_set
import hfs_set
import oven_set
import public_table
from public_instance import BadInput, BrokenRule, Instance, Json
from public_table import Outcome
from published_results import PublishedResults


@dataclass(frozen=True)
class PublicSet:
    name_of: Callable[[Path], str | None]  # None for a file that is not of the set.
    read: Callable[[str], Instance]
    seconds: float


SETS = {
    "chiang": PublicSet(chiang_set.name_of, chiang_set.read, 1),
    "oven": PublicSet(oven_set.name_of, oven_set.read, 2.5),
    "hfs": PublicSet(hfs_set.name_of, hfs_set.read, 5),
    "cjs": PublicSet(cjs_set.name_of, cjs_set.read, 2),
}


class SolveFailed(Exception):
    """fabsched gave no result."""


def set_names(text: str) -> list[str]:
    names = text.split(",")
    if not set(names) <= set(SETS):
        raise argparse.ArgumentTypeError(f"{text!r} is not some of {','.join(SETS)}")
    return list(dict.fromkeys(names))


def count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not 1 or more")
    return int(text)


def seconds(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a time above 0")
    return float(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench public", description=__doc__)
    defaults = ", ".join(f"{each.seconds} for {name}" for name, each in SETS.items())
    add = parser.add_argument
    add("--fabsched", required=True, help=argparse.SUPPRESS)
    add("folder", type=Path, help="holds the instances and results, at any depth")
    add("--sets", type=set_names, help=f"some of {','.join(SETS)} (default: all that are found)")
    add("--seconds", type=seconds, help=f"for each solve (default: {defaults})")
    add("--seeds", type=count, default=1, help="solves of each instance (default: 1)")
    add("--threads", type=count, default=2, help="for each solve (default: 2)")
    add("--sample", type=count, help="take this many of each set, evenly spaced (default: all)")
    return parser.parse_args()


def find_instances(set_name: str, files: list[Path], sample: int | None) -> list[tuple[str, Path]]:
    names = ((SETS[set_name].name_of(path), path) for path in files)
    found = sorted((f"{set_name}/{name}", path) for name, path in names if name)
    if sample is None or sample >= len(found):
        return found
    return [found[(2 * at + 1) * len(found) // (2 * sample)] for at in range(sample)]


def solve(options: argparse.Namespace, problem: Json, time_limit: float, seed: int) -> Json:
    limits = ["--time-limit", f"{time_limit:f}s", "--threads", str(options.threads)]
    done = subprocess.run(
        [options.fabsched, "solve", "-", "--format", "json", "--seed", str(seed), *limits],
        input=json.dumps(problem),
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        raise SolveFailed(f"fabsched ended with {done.returncode}: {done.stderr.strip()}")
    response: Json = json.loads(done.stdout)
    return response


def checked_cost(instance: Instance, response: Json) -> float:
    cost = instance.cost(response["schedule"])
    claimed = response["schedule"].get("measures", {}).get("cost", 0)
    if not math.isclose(cost, claimed, rel_tol=1e-9):
        raise BrokenRule(f"the schedule costs {cost}, not {claimed} as fabsched says")
    return cost


def run_set(
    options: argparse.Namespace,
    public_set: PublicSet,
    instances: list[tuple[str, Path]],
    published: PublishedResults,
) -> list[Outcome]:
    """Prints a row for each instance. One that fails gets a message instead, and no outcome."""
    time_limit = options.seconds or public_set.seconds
    print(f"\n{time_limit:g} s, --threads {options.threads}, --seeds {options.seeds}\n")
    print(public_table.heading(public_table.INSTANCE_TITLES), flush=True)
    outcomes = []
    for name, path in instances:
        try:
            instance = public_set.read(path.read_text(encoding="utf-8-sig"))
            problem = instance.problem()
            responses = [solve(options, problem, time_limit, at + 1) for at in range(options.seeds)]
            costs = [checked_cost(instance, response) for response in responses]
        except (BadInput, BrokenRule, SolveFailed, OSError, UnicodeError) as error:
            print(f"{str(path)!r}: {error}", file=sys.stderr)
            continue
        gaps = [response.get("gap", 0) for response in responses]
        outcomes.append(Outcome(name, published.of(name, instance), costs, gaps))
        print(public_table.instance_row(outcomes[-1]), flush=True)
    return outcomes


def run(options: argparse.Namespace) -> int:
    if not options.folder.is_dir():
        raise BadInput(f"{options.folder} is not a folder")
    files = sorted(path for path in options.folder.resolve().rglob("*") if path.is_file())
    found = {name: find_instances(name, files, options.sample) for name in options.sets or SETS}
    missing = [name for name, instances in found.items() if not instances]
    if missing and (options.sets or len(missing) == len(found)):
        raise BadInput(f"{options.folder} has no instance of {' or '.join(missing)}")
    published = PublishedResults(files)

    outcomes = {
        name: run_set(options, SETS[name], instances, published)
        for name, instances in found.items()
        if instances
    }
    print("\nAbove the best known, by each instance's mean over the seeds\n")
    print(public_table.heading(public_table.SUMMARY_TITLES))
    for name, of_set in outcomes.items():
        if of_set:
            print(public_table.summary_row(name, of_set))
    if outcomes.get("cjs"):
        print("\nThe values published for cjs are from 2015 and weak: to beat one is no record.")
    failures = sum(len(found[name]) - len(of_set) for name, of_set in outcomes.items())
    if failures > 0:
        print(f"Instances that failed, and are left out above: {failures}", file=sys.stderr)
    return 1 if failures > 0 else 0


def main() -> int:
    try:
        return run(parse_arguments())
    except BadInput as error:
        print(f"{error}. See docs/public-benchmarks.md.", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
