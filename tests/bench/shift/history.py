"""What happened in a simulation, and the measures of it."""

import math
from dataclasses import dataclass, field

from area import DAY, HOUR, WET


@dataclass
class Stay:
    """A lot's time in the area."""

    weight: float
    arrival: float
    due_time: float
    departure: float = math.inf


@dataclass
class Visit:
    """A lot's wait for one run."""

    weight: float
    arrival: float
    start: float = math.inf


@dataclass
class Timer:
    """A queue-time limit, from when it began to run."""

    expiry: float
    stopped: float = math.inf
    arrival: float = math.inf  # Of the lot, at the tools that stop it.


@dataclass(frozen=True)
class Run:
    start: float
    stage: int
    fill: float
    is_short: bool


@dataclass
class History:
    stays: list[Stay] = field(default_factory=list)
    timers: list[Timer] = field(default_factory=list)
    runs: list[Run] = field(default_factory=list)
    visits: list[Visit] = field(default_factory=list)

    def measures(self, begin: float, end: float) -> dict[str, float]:
        """Of that stretch of time. Lots that are still there at its end count like the others, so
        a policy gains nothing by leaving one behind."""
        def within(time: float) -> bool:
            return begin <= time < end

        # Little's law: the weighted time in the area, over the weight that came in.
        presence = sum(stay.weight * max(0, min(stay.departure, end) - max(stay.arrival, begin))
                       for stay in self.stays)
        arrived = sum(stay.weight for stay in self.stays if within(stay.arrival))
        late = [stay.departure > stay.due_time for stay in self.stays if within(stay.due_time)]
        fills = [run.fill for run in self.runs if within(run.start) and run.stage != WET.stage]
        return {
            "cycle_time": presence / max(arrived, 1) / HOUR,
            "late_lots": 100 * sum(late) / max(len(late), 1),
            "overruns": len(self._missed(begin, end)),
            "throughput": sum(within(stay.departure) for stay in self.stays) * DAY / (end - begin),
            "batch_fill": 100 * sum(fills) / max(len(fills), 1),
        }

    def queue_measures(self, begin: float, end: float) -> dict[str, float]:
        """The same, of the visits to the tools rather than of whole stays."""
        waits = [(visit.weight, max(0, min(visit.start, end) - max(visit.arrival, begin)) / HOUR)
                 for visit in self.visits]
        arrived = [visit.weight for visit in self.visits if begin <= visit.arrival < end]
        runs = [run for run in self.runs if begin <= run.start < end]
        missed = self._missed(begin, end)
        return {
            "wait": sum(weight * wait for weight, wait in waits) / max(sum(arrived), 1),
            "longest_wait": max((wait for _, wait in waits), default=0),
            "short_batches": sum(run.is_short for run in runs),
            "overruns": len(missed),
            "overruns_in_queue": sum(timer.arrival <= timer.expiry for timer in missed),
            "visits": len(arrived) * DAY / (end - begin),
            "batch_fill": 100 * sum(run.fill for run in runs) / max(len(runs), 1),
        }

    def _missed(self, begin: float, end: float) -> list[Timer]:
        return [timer for timer in self.timers
                if begin <= timer.expiry < end and timer.stopped > timer.expiry]
