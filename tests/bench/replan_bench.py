#!/usr/bin/env python3
"""Compares a short warm search with a long cold one, after 5% of 400 jobs are replaced.

Usage: replan_bench.py PATH/TO/fabsched
"""

import json
import random
import statistics
import subprocess
import sys
import tempfile
from typing import Any

JOBS = 400
REPLACED = 20
CHANGES = 5
SHOPS = {"fab": "4,16", "paper": "4,4"}


def fabsched(*arguments: str, problem: Any = None) -> Any:
    done = subprocess.run(
        [sys.argv[1], *arguments],
        input=json.dumps(problem),
        capture_output=True,
        text=True,
        check=True,
    )
    return json.loads(done.stdout)


def solve(problem: Any, time_limit: str, *flags: str) -> Any:
    limits = ["--time-limit", time_limit, "--threads", "2"]
    return fabsched("solve", "-", "--format", "json", *limits, *flags, problem=problem)


def compare(kind: str, machines: str) -> str:
    count = JOBS + CHANGES * REPLACED
    shop = fabsched("generate", "--kind", kind, "--jobs", str(count), "--machines", machines)
    jobs = shop["jobs"]
    random.Random(0).shuffle(jobs)
    warm, hasty = [], []
    with tempfile.NamedTemporaryFile("w") as plan:
        json.dump(solve({**shop, "jobs": jobs[:JOBS]}, "5s"), plan)
        plan.flush()
        for first_new in range(JOBS, count, REPLACED):
            kept = random.Random(first_new).sample(jobs[:JOBS], JOBS - REPLACED)
            changed = {**shop, "jobs": kept + jobs[first_new : first_new + REPLACED]}
            cold = solve(changed, "1s")["schedule"]["makespan"]
            hasty.append(solve(changed, "0.1s")["schedule"]["makespan"] / cold)
            replanned = solve(changed, "0.1s", "--initial", plan.name)
            warm.append(replanned["schedule"]["makespan"] / cold)
    return f"{kind:8}{statistics.mean(hasty):12.3f}{statistics.mean(warm):12.3f}{max(warm):12.3f}"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"Makespan over that of a cold 1 s, for {CHANGES} changes")
    print(f"{'problem':8}{'cold 0.1 s':>12}{'warm 0.1 s':>12}{'worst warm':>12}")
    for kind, machines in SHOPS.items():
        print(compare(kind, machines), flush=True)


if __name__ == "__main__":
    main()
