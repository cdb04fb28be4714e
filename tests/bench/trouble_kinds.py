"""Floors on a bad day. Each comes with a reference that needs no stored data."""

import copy
import random
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import planted_floors
from fabsched_cli import Fabsched, Json

FURNACES = 1  # The index of an area's first stage of them.
OUTAGE_MINUTES = 240


@dataclass(frozen=True, order=True)
class Measures:
    overrun: float
    cost: float
    moved_jobs: int

    @staticmethod
    def of(schedule: Json) -> "Measures":
        measures = schedule.get("measures", {})
        return Measures(*(measures.get(name, 0) for name in ("overrun", "cost", "movedJobs")))


@dataclass(frozen=True)
class Case:
    problem: Json
    reference: Measures | None  # Without one, the best of the run serves.


@dataclass(frozen=True)
class Maker:
    fabsched: Fabsched
    draw: int
    seconds: float
    long_calls: bool = False

    def generate(self, kind: str, lots: int, *flags: str) -> Json:
        return self.fabsched.generate(kind, lots, "--seed", str(self.draw), *flags)

    def solved(self, problem: Json, times_as_long: int = 1) -> Measures:
        return Measures.of(self.fabsched.solve(problem, times_as_long * self.seconds))

    def around(self, problem: Json, witness: Json) -> Case:
        return Case(problem, Measures.of(self.fabsched.evaluate(problem, witness)))

    def plain(self, kind: str, lots: int) -> Case:
        problem = self.generate(kind, lots)
        return Case(problem, self.solved(problem, 10) if self.long_calls else None)


def with_furnace(area: Json, furnace: Json) -> Json:
    """It is free no sooner than the first of the others, so that flow times count as before."""
    grown = copy.deepcopy(area)
    machines = grown["stages"][FURNACES]["machines"]
    machines.append({"availableTime": min(each.get("availableTime", 0) for each in machines)})
    machines[-1].update(furnace)
    return grown


def with_distant_downtime(shop: Json) -> Json:
    changed = copy.deepcopy(shop)
    stage = changed["stages"][1]
    stage["machines"] = [{"id": f"M{at + 1}"} for at in range(stage.pop("machineCount"))]
    stage["machines"][0]["downtimes"] = [{"startTime": 1e7, "endTime": 1e7 + 60}]
    return changed


def with_outage(area: Json, plan: Json) -> Json:
    """The furnace that was to start the most lots in the next hours is down for them."""
    now, back = area["currentTime"], area["currentTime"] + OUTAGE_MINUTES
    soon: Counter[str] = Counter()
    followed = copy.deepcopy(plan)
    for batch in followed["batches"]:
        (operation,) = batch["operations"]
        if operation["stage"] == FURNACES + 1:
            soon[operation["machineId"]] += len(batch["jobIds"]) * (operation["startTime"] < back)
        for newer_field in ("startReason", "startJobIndex"):  # Older releases would refuse them.
            operation.pop(newer_field, None)
    failed = copy.deepcopy(area)
    failed["previousSchedule"] = followed
    furnace = max(failed["stages"][FURNACES]["machines"], key=lambda each: soon[each["id"]])
    furnace.setdefault("downtimes", []).append({"startTime": now, "endTime": back})
    return failed


def tight(maker: Maker) -> Iterator[Case]:
    for lots in (10, 20, 40, 80):
        yield maker.around(*planted_floors.tight(lots, maker.draw))


def calendar(maker: Maker) -> Iterator[Case]:
    for lots, stages in ((20, 10), (60, 6)):
        yield maker.around(*planted_floors.calendar(lots, stages, maker.draw))


def outage(maker: Maker) -> Iterator[Case]:
    """Against the cost before the outage, which no replan need reach: it also pays for moves."""
    for lots in (120, 400):
        area = maker.generate("area", lots)
        plan = maker.fabsched.solve(area, maker.seconds)
        easier = with_outage(area, plan)
        problem = {**easier, "objective": {**area["objective"], "movedJobs": 300}}
        # The outage may make some overrun unavoidable, but no more than a free replan has.
        overrun = maker.solved(easier).overrun
        yield Case(problem, Measures(overrun, Measures.of(plan).cost, 0))


def overload(maker: Maker) -> Iterator[Case]:
    """Every lot must start within two hours. Against a solve whose only cost is the overrun."""
    area = maker.generate("area", 120)
    for job in area["jobs"]:
        job["steps"][0]["maxWait"] = 120
    alike = [{**job, "weight": 1} for job in area["jobs"]]
    yield Case(area, maker.solved({**area, "jobs": alike, "objective": {"weightedOverrun": 1}}))


def spare(maker: Maker) -> Iterator[Case]:
    """A furnace that is five times slower, which a plan need not use."""
    area = maker.generate("area", 100, "--stages", "2")
    yield Case(with_furnace(area, {"id": "SPARE", "timeFactor": 5}), maker.solved(area))


def heavy(maker: Maker) -> Iterator[Case]:
    """A lot of enormous weight, which is on time on a tool of its own and so costs nothing."""
    area = maker.generate("area", 100, "--stages", "2")
    area["objective"] = {"tardiness": 1}
    for job in area["jobs"]:  # Sooner, so that there is tardiness to compare.
        job["dueTime"] = (job.get("releaseTime", 0) + job["dueTime"]) / 2
    now = area["currentTime"]
    problem = with_furnace(area, {"id": "OWN", "families": ["HOT"], "availableTime": now})
    step = {"stage": FURNACES + 1, "time": 60, "family": "HOT", "machineIds": ["OWN"]}
    lot = {"id": "HOT", "size": 25, "weight": 1e6, "releaseTime": now, "dueTime": now + 100}
    problem["jobs"].append({**lot, "steps": [step]})
    yield Case(problem, maker.solved(area))


def cliff(maker: Maker) -> Iterator[Case]:
    """A fast path's problem, and one field that does the best schedule next to no harm."""
    paper = maker.generate("paper", 400, "--machines", "4,4")
    first, second = paper["stages"]
    reference = maker.solved(paper)
    yield Case(with_distant_downtime(paper), reference)
    yield Case({**paper, "stages": [first, {**second, "transferTime": 0.001}]}, reference)
    yield Case({**paper, "rebatching": True}, reference)

    dice = random.Random(maker.draw)
    jobs = [
        {"id": f"J{at + 1}", "size": 1, "stageTimes": dice.choices(range(1, 100), k=10)}
        for at in range(100)
    ]
    stages = [{"capacity": 1, "machineCount": 3} for _ in range(10)]
    line = {"rebatching": True, "stages": stages, "jobs": jobs}
    yield Case(with_distant_downtime(line), maker.solved(line))


KINDS: dict[str, Callable[[Maker], Iterator[Case]]] = {
    **{kind.__name__: kind for kind in (tight, calendar, outage, overload, spare, heavy, cliff)},
    "area": lambda maker: (maker.plain("area", lots) for lots in (60, 150, 400)),
    "route": lambda maker: (maker.plain("route", lots) for lots in (30, 100, 400)),
}
