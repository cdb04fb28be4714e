#!/usr/bin/env python3
"""Solves generated floors on a bad day, and compares each result with a reference."""

import argparse
import math
import statistics
import sys
from dataclasses import dataclass, field

from fabsched_cli import Fabsched, Failed, Refused
from trouble_kinds import KINDS, Case, Maker, Measures

FIGURES = ["Mean", "Worst", "Avoidable overruns", "Lots moved"]
PRICES = ("weightedOverrun", "missedLimits")  # With either, overrun is part of the cost.
ROUNDING = 1e-6


@dataclass
class Tally:
    """What one program did on one kind."""

    calls: int = 0
    refused: int = 0
    overruns: int = 0
    above: list[float] = field(default_factory=list)  # Of the calls with no avoidable overrun.
    moved: list[float] = field(default_factory=list)  # Both are in per cent.

    def cells(self) -> list[str]:
        if self.refused:
            return [f"refused {self.refused} of {self.refused + self.calls}", "", "", ""]
        return [
            f"{statistics.fmean(self.above):.2f}%" if self.above else "",
            f"{max(self.above):.2f}%" if self.above else "",
            f"{self.overruns} of {self.calls}",
            f"{statistics.fmean(self.moved):.1f}%" if self.moved else "",
        ]


def per_cent_above(value: float, reference: float) -> float:
    if reference > 0:
        return 100 * (value / reference - 1)
    return math.inf if value > 0 else 0


def judge(kind: str, case: Case, results: list[tuple[Tally, Measures]]) -> None:
    """An overrun is avoidable if the reference has less, or any call of this run."""
    is_priced = any(term in case.problem.get("objective", {}) for term in PRICES)
    found = [measures for _, measures in results]
    reference = case.reference or (min(found, key=lambda x: x.cost) if is_priced else min(found))
    least_overrun = min(reference, *found).overrun
    for tally, measures in results:
        tally.calls += 1
        if "previousSchedule" in case.problem:
            tally.moved.append(100 * measures.moved_jobs / len(case.problem["jobs"]))
        if kind == "overload":
            tally.above.append(per_cent_above(measures.overrun, reference.overrun))
        elif not is_priced and measures.overrun > least_overrun + ROUNDING:
            tally.overruns += 1
        else:
            tally.above.append(per_cent_above(measures.cost, reference.cost))


def run_kind(kind: str, maker: Maker, programs: list[Fabsched], seeds: int) -> list[Tally]:
    """The programs take turns, so that a drift in the machine's speed favours neither."""
    tallies = [Tally() for _ in programs]
    for case in KINDS[kind](maker):
        results = []
        for seed in range(1, seeds + 1):
            for program, tally in zip(programs, tallies):
                try:
                    schedule = program.solve(case.problem, maker.seconds, "--seed", str(seed))
                    results.append((tally, Measures.of(schedule)))
                except Refused:
                    if program is maker.fabsched:
                        raise
                    tally.refused += 1
        judge(kind, case, results)
    return tallies


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench trouble", description=__doc__)
    add = parser.add_argument
    add("--fabsched", required=True, type=Fabsched, help=argparse.SUPPRESS)
    add("--seconds", type=float, default=1, help="for each solve, on two threads (default: 1)")
    add("--seeds", type=int, default=3, help="solves of each problem (default: 3)")
    add("--draw", type=int, default=1, help="another number gives other problems (default: 1)")
    add("--kinds", nargs="+", choices=KINDS, default=list(KINDS), help="(default: all)")
    add("--long", action="store_true", help="judge area and route by a call ten times as long")
    add("--against", type=Fabsched, metavar="OTHER_FABSCHED", help="also runs this program")
    options = parser.parse_args()
    if not 0 < options.seconds < math.inf or options.seeds < 1:
        parser.error("--seconds and --seeds must be above 0")
    return options


def print_row(cells: list[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def run(options: argparse.Namespace) -> None:
    maker = Maker(options.fabsched, options.draw, options.seconds, options.long)
    programs, titles = [options.fabsched], ["Kind", *FIGURES]
    if options.against:
        programs.append(options.against)
        titles += [f"Other: {title.lower()}" for title in FIGURES]
    plain = "a call ten times as long" if options.long else "the best call of this run"
    print(f"{options.seconds:g} s on two threads, --seeds {options.seeds}, --draw {options.draw}")
    print("The cost above the reference, in calls with no avoidable overrun; for overload, the")
    print("overrun. The reference of outage is the plan before it, which may be out of reach.")
    print(f"That of area and route is {plain}.\n")
    print_row(titles)
    print("|---|" + "--:|" * (len(titles) - 1))
    for kind in options.kinds:
        tallies = run_kind(kind, maker, programs, options.seeds)
        print_row([kind, *(cell for tally in tallies for cell in tally.cells())])


if __name__ == "__main__":
    try:
        run(parse_arguments())
    except (Failed, OSError) as error:
        sys.exit(str(error))
