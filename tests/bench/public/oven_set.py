"""The Oven Scheduling Problem: set-ups, shifts, eligible machines and three costs."""

import re
from dataclasses import dataclass
from pathlib import Path

from minizinc_data import MiniZincData
from public_instance import BadInput, Json, Run, machine_runs, require


def name_of(path: Path) -> str | None:
    """The 360 that have published results are named by use case and number, as in uc1-017."""
    if path.suffix != ".dzn":
        return None
    use_case = re.fullmatch(r"use-case-(\d)", path.parent.name)
    number = re.match(r"(\d+)(?:New)?RandomOven", path.name)
    return f"uc{use_case[1]}-{number[1].zfill(3)}" if use_case and number else path.stem


@dataclass(frozen=True)
class Oven:
    capacity: int
    first_attribute: int  # Attributes count from 1, as do ovens.
    shifts: list[tuple[int, int]]


@dataclass(frozen=True)
class Part:
    ovens: list[int]
    release: int
    due: int
    min_time: int
    max_time: int
    size: int
    attribute: int


@dataclass(frozen=True)
class OvenShop:
    horizon: int
    ovens: list[Oven]
    parts: list[Part]
    setups: dict[tuple[int, int], tuple[int, int]]  # From and to: time and cost.
    time_weight: int
    late_weight: int
    setup_weight: int
    cost_scale: int  # The authors publish costs as shares of this.

    def problem(self) -> Json:
        stage = {
            "capacity": max(oven.capacity for oven in self.ovens),
            "machines": [self._machine(index) for index in range(len(self.ovens))],
            "setups": [
                {"fromFamily": f"A{before}", "toFamily": f"A{after}", "time": time, "cost": cost}
                for (before, after), (time, cost) in self.setups.items()
            ],
        }
        return {
            "objective": {
                "machineTime": self.time_weight,
                "lateJobs": self.late_weight,
                "setupCost": self.setup_weight,
            },
            "stages": [stage],
            "jobs": [self._job(index) for index in range(len(self.parts))],
        }

    def _machine(self, index: int) -> Json:
        oven = self.ovens[index]
        starts = [start for start, _ in oven.shifts] + [self.horizon + 1]
        return {
            "id": f"M{index + 1}",
            "capacity": oven.capacity,
            "availableTime": starts[0],
            "lastFamily": f"A{oven.first_attribute}",
            "downtimes": [
                {"startTime": end, "endTime": start}
                for (_, end), start in zip(oven.shifts, starts[1:])
            ],
        }

    def _job(self, index: int) -> Json:
        part = self.parts[index]
        step = {"stage": 1, "time": part.min_time, "maxTime": part.max_time}
        return {
            "id": f"J{index + 1}",
            "size": part.size,
            "family": f"A{part.attribute}",
            "releaseTime": part.release,
            "dueTime": part.due,
            "deadline": self.horizon,
            "steps": [{**step, "machineIds": [f"M{oven}" for oven in part.ovens]}],
        }

    def cost(self, schedule: Json) -> float:
        names = [f"M{index + 1}" for index in range(len(self.ovens))]
        return sum(map(self._oven_cost, machine_runs(schedule, len(self.parts), [names])))

    def _oven_cost(self, runs: list[Run]) -> float:
        oven = self.ovens[runs[0].machine]
        attribute, free, cost = oven.first_attribute, 0.0, 0.0
        for run in runs:
            parts = [self.parts[job] for job in run.jobs]
            duration = run.end - run.start
            require(len({part.attribute for part in parts}) == 1, "mixes attributes", run)
            require(sum(part.size for part in parts) <= oven.capacity, "is too large", run)
            for part in parts:
                require(run.machine + 1 in part.ovens, "is on an oven that is not eligible", run)
                require(run.start >= part.release, "starts too early", run)
                require(part.min_time <= duration <= part.max_time, "takes the wrong time", run)
            setup_time, setup_cost = self.setups[attribute, parts[0].attribute]
            begins = run.start - setup_time
            require(begins >= free, "leaves no time for its set-up", run)
            in_shift = any(start <= begins and run.end <= end for start, end in oven.shifts)
            require(in_shift, "is not within one shift, with its set-up", run)
            cost += self.time_weight * duration + self.setup_weight * setup_cost
            cost += self.late_weight * sum(run.end > part.due for part in parts)
            attribute, free = parts[0].attribute, run.end
        return cost


def _ovens(data: MiniZincData) -> list[Oven]:
    count, shifts = data.number("m"), data.number("s")
    if count < 1:
        raise BadInput("m must be 1 or more")
    if any(data.array("min_cap", count)):
        raise BadInput("the model has no least size of a batch, so min_cap must be 0")
    rows = zip(
        data.array("max_cap", count),
        data.array("initState", count),
        data.matrix("m_a_s", count, shifts),
        data.matrix("m_a_e", count, shifts),
    )
    # Empty shifts only pad the rows.
    return [
        Oven(capacity, attribute, [(start, end) for start, end in zip(starts, ends) if end > start])
        for capacity, attribute, starts, ends in rows
    ]


def _parts(data: MiniZincData) -> list[Part]:
    count = data.number("n")
    fields = ("earliest_start", "latest_end", "min_time", "max_time", "size", "attribute")
    rows = zip(*(data.array(field, count) for field in fields))
    return [Part(ovens, *row) for ovens, row in zip(data.sets("eligible_machine", count), rows)]


def read(text: str) -> OvenShop:
    data = MiniZincData(text)
    if data.number("mult_factor_total_setuptimes") != 0:
        raise BadInput("set-up times are no cost here, so mult_factor_total_setuptimes must be 0")
    count = data.number("a")
    # Each has a last row of zeros, for an oven in no state.
    times = data.matrix("setup_times", count + 1, count)
    costs = data.matrix("setup_costs", count + 1, count)
    ovens, parts = _ovens(data), _parts(data)
    attributes = [oven.first_attribute for oven in ovens] + [part.attribute for part in parts]
    if not all(1 <= attribute <= count for attribute in attributes):
        raise BadInput(f"initState and attribute must be from 1 to {count}")
    return OvenShop(
        horizon=data.number("l"),
        ovens=ovens,
        parts=parts,
        setups={
            (before + 1, after + 1): (times[before][after], costs[before][after])
            for before in range(count)
            for after in range(count)
        },
        time_weight=data.number("mult_factor_total_runtime"),
        late_weight=data.number("mult_factor_finished_toolate"),
        setup_weight=data.number("mult_factor_total_setupcosts"),
        cost_scale=data.number("upper_bound_integer_objective"),
    )
