"""The comparison's figures, with their confidence intervals over seeds."""

import math
import statistics
from dataclasses import dataclass

from scipy import stats

import smt2020.rules
from rules import RULES

# By policy, the measures of each seed.
Runs = dict[str, list[dict[str, float]]]

TITLES = {
    "cycle_time": "Cycle time, h",
    "late_lots": "Late lots, %",
    "overruns": "Overruns",
    "throughput": "Lots a day",
    "batch_fill": "Batch fill, %",
    "moved_jobs": "Moved per replan",
}
FAB_TITLES = {
    "wait": "Wait, h",
    "longest_wait": "Longest, h",
    "short_batches": "Short batches",
    "overruns": "Overruns",
    "overruns_in_queue": "Of those, in the queue",
    "visits": "Visits a day",
    "batch_fill": "Batch fill, %",
    "moved_share": "Moved, %",
}


@dataclass(frozen=True)
class Estimate:
    mean: float
    margin: float | None  # Half of the 95% confidence interval. One seed gives none.

    @staticmethod
    def of(values: list[float]) -> "Estimate":
        if len(values) == 1:
            return Estimate(values[0], None)
        error = stats.sem(values)
        return Estimate(statistics.fmean(values), stats.t.ppf(0.975, len(values) - 1) * error)

    def __str__(self) -> str:
        return self.text(digits=1)

    def text(self, digits: int) -> str:
        margin = "" if self.margin is None else f" ± {self.margin:.{digits}f}"
        return f"{self.mean:.{digits}f}{margin}"


def estimates(runs: list[dict[str, float]]) -> dict[str, Estimate]:
    return {measure: Estimate.of([run[measure] for run in runs]) for measure in runs[0]}


def _less(runs: Runs, rival: str, measure: str, title: str) -> str:
    """Seed by seed, since the policies met the same events."""
    pairs = list(zip(runs["fabsched"], runs[rival], strict=True))
    time = Estimate.of([100 * (ours[measure] / its[measure] - 1) if its[measure] else math.nan
                        for ours, its in pairs])
    overruns = Estimate.of([ours["overruns"] - its["overruns"] for ours, its in pairs])
    return f"fabsched less {rival}: {title} {time}%, overruns {overruns}"


def verdict(runs: Runs) -> str:
    rival = min(RULES, key=lambda rule: estimates(runs[rule])["cycle_time"].mean)
    return _less(runs, rival, "cycle_time", "cycle time")


def _cells(runs: list[dict[str, float]], titles: dict[str, str]) -> list[str]:
    found = estimates(runs)
    return [found[name].text(digits=2 if name == "wait" else 1) if name in found else ""
            for name in titles]


def _markdown(titles: list[str], rows: list[list[str]], notes: list[str]) -> str:
    rows = [titles, ["---" if title == "Policy" else "--:" for title in titles], *rows]
    widths = [max(map(len, column)) for column in zip(*rows)]
    lines = ["| " + " | ".join(map(str.rjust, row, widths)) + " |" for row in rows]
    return "\n".join([*lines, "", *notes])


def table(by_load: dict[float, Runs]) -> str:
    return _markdown(["Load", "Policy", *TITLES.values()],
                     [[f"{load:.0%}", policy, *_cells(runs[policy], TITLES)]
                      for load, runs in by_load.items() for policy in runs],
                     [f"At {load:.0%}, {verdict(runs)}" for load, runs in by_load.items()])


def fab_table(runs: Runs) -> str:
    return _markdown(["Policy", *FAB_TITLES.values()],
                     [[policy, *_cells(runs[policy], FAB_TITLES)] for policy in runs],
                     [_less(runs, rival, "wait", "wait") for rival in smt2020.rules.RULES])


def _means(runs: list[dict[str, float]]) -> dict[str, float]:
    return {measure: found.mean for measure, found in estimates(runs).items()}


def as_json(by_load: dict[float, Runs], usual_load: float) -> dict[str, dict[str, object]]:
    """Each policy's means at the usual load, and under `runs` every seed's at every load."""
    return {policy: {**_means(runs), "runs": {str(load): by_load[load][policy] for load in by_load}}
            for policy, runs in by_load[usual_load].items()}


def fab_json(by_policy: Runs) -> dict[str, dict[str, object]]:
    return {policy: {**_means(runs), "runs": runs} for policy, runs in by_policy.items()}
