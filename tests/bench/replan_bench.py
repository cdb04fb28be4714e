#!/usr/bin/env python3
"""Compares a short warm search with a long cold one, after 5% of 400 jobs are replaced.

Usage: replan_bench.py PATH/TO/fabsched
"""

import json
import random
import statistics
import sys
import tempfile

from fabsched_cli import Fabsched

JOBS = 400
REPLACED = 20
CHANGES = 5
SHOPS = {"fab": "4,16", "paper": "4,4"}


def compare(fabsched: Fabsched, kind: str, machines: str) -> str:
    count = JOBS + CHANGES * REPLACED
    shop = fabsched.generate(kind, count, "--machines", machines)
    jobs = shop["jobs"]
    random.Random(0).shuffle(jobs)
    warm, hasty = [], []
    with tempfile.NamedTemporaryFile("w") as plan:
        json.dump(fabsched.solve({**shop, "jobs": jobs[:JOBS]}, 5), plan)
        plan.flush()
        for first_new in range(JOBS, count, REPLACED):
            kept = random.Random(first_new).sample(jobs[:JOBS], JOBS - REPLACED)
            changed = {**shop, "jobs": kept + jobs[first_new : first_new + REPLACED]}
            cold = fabsched.solve(changed, 1)["makespan"]
            hasty.append(fabsched.solve(changed, 0.1)["makespan"] / cold)
            replanned = fabsched.solve(changed, 0.1, "--initial", plan.name)
            warm.append(replanned["makespan"] / cold)
    return f"{kind:8}{statistics.mean(hasty):12.3f}{statistics.mean(warm):12.3f}{max(warm):12.3f}"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"Makespan over that of a cold 1 s, for {CHANGES} changes")
    print(f"{'problem':8}{'cold 0.1 s':>12}{'warm 0.1 s':>12}{'worst warm':>12}")
    for kind, machines in SHOPS.items():
        print(compare(Fabsched(sys.argv[1]), kind, machines), flush=True)


if __name__ == "__main__":
    main()
