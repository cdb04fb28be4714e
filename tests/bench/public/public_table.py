"""Sets our results beside the published ones, as Markdown."""

import math
import statistics
from dataclasses import dataclass

from published_results import Published

INSTANCE_TITLES = [
    "Instance",
    "Best known",
    "Published run",
    "Our mean",
    "Our best",
    "Above the best known",
    "Proved gap",
]
SUMMARY_TITLES = [
    "Set",
    "Instances",
    "Published run: mean (median)",
    "Ours: mean (median)",
    "Our worst",
    "Matched or beaten",
    "Beaten",
    "Proved gap",
]


@dataclass(frozen=True)
class Outcome:
    name: str
    published: Published
    costs: list[float]  # By seed, as are the gaps.
    gaps: list[float]

    @property
    def mean(self) -> float:
        return statistics.fmean(self.costs)

    def above_best(self, cost: float | None) -> float | None:
        """In per cent; None where there is nothing to compare, or to divide by."""
        best = self.published.best
        if cost is None or best is None:
            return None
        if math.isclose(cost, best, rel_tol=1e-12):  # Sums of decimal weights are not exact.
            return 0
        return 100 * (cost / best - 1) if best > 0 else None


def _line(cells: list[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def _cost(cost: float | None) -> str:
    return "" if cost is None else f"{cost:.2f}".rstrip("0").rstrip(".")


def _per_cent(value: float | None) -> str:
    return "" if value is None else f"{value:.2f}%"


def _mean_and_median(values: list[float]) -> str:
    if not values:
        return ""
    return f"{_per_cent(statistics.fmean(values))} ({_per_cent(statistics.median(values))})"


def heading(titles: list[str]) -> str:
    return _line(titles) + "\n|" + "---|" * len(titles)


def instance_row(outcome: Outcome) -> str:
    name = "".join(c if c.isprintable() and c != "|" else "?" for c in outcome.name)
    costs = [outcome.published.best, outcome.published.run, outcome.mean, min(outcome.costs)]
    shares = [outcome.above_best(outcome.mean), 100 * statistics.fmean(outcome.gaps)]
    return _line([name, *map(_cost, costs), *map(_per_cent, shares)])


def summary_row(set_name: str, outcomes: list[Outcome]) -> str:
    theirs = [x for each in outcomes if (x := each.above_best(each.published.run)) is not None]
    ours = [x for each in outcomes if (x := each.above_best(each.mean)) is not None]
    known = sum(each.published.best is not None for each in outcomes)
    return _line(
        [
            set_name,
            str(len(outcomes)),
            _mean_and_median(theirs),
            _mean_and_median(ours),
            _per_cent(max(ours, default=None)),
            f"{sum(x <= 0 for x in ours)} of {known}",
            f"{sum(x < 0 for x in ours)} of {known}",
            _per_cent(100 * statistics.fmean(gap for each in outcomes for gap in each.gaps)),
        ]
    )
