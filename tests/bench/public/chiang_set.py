"""Chiang, Cheng and Fu's furnaces: families, releases and total weighted tardiness."""

import re
from dataclasses import dataclass
from pathlib import Path

from public_instance import BadInput, Json, counted_machines, machine_runs, require, whole_numbers

FILE_NAME = re.compile(r"(?:COR10-)?(F\d+-M\d+-JF\d+-B\d+-[\d.]+-[\d.]+-\d+)\.txt")


def name_of(path: Path) -> str | None:
    match = FILE_NAME.fullmatch(path.name)
    return match[1] if match else None


@dataclass(frozen=True)
class Lot:
    family: int
    release: int
    due: int
    weight: float


@dataclass(frozen=True)
class Furnaces:
    machines: int
    capacity: int
    times: list[int]  # By family.
    lots: list[Lot]

    def problem(self) -> Json:
        return {
            "objective": {"tardiness": 1},
            "stages": [{"capacity": self.capacity, "machineCount": self.machines}],
            "jobs": [
                {
                    "id": f"J{index + 1}",
                    "stageTimes": [self.times[lot.family]],
                    "size": 1,
                    "family": f"F{lot.family + 1}",
                    "releaseTime": lot.release,
                    "dueTime": lot.due,
                    "weight": lot.weight,
                }
                for index, lot in enumerate(self.lots)
            ],
        }

    def cost(self, schedule: Json) -> float:
        tardiness = 0.0
        for runs in machine_runs(schedule, len(self.lots), [counted_machines(0, self.machines)]):
            for run in runs:
                lots = [self.lots[job] for job in run.jobs]
                require(len({lot.family for lot in lots}) == 1, "mixes families", run)
                require(len(lots) <= self.capacity, "is too large", run)
                require(all(run.start >= lot.release for lot in lots), "starts too early", run)
                time = self.times[lots[0].family]
                require(run.end - run.start == time, "takes the wrong time", run)
                tardiness += sum(lot.weight * max(0, run.end - lot.due) for lot in lots)
        return tardiness


def read(text: str) -> Furnaces:
    """Machines, jobs per family and capacity; the families and their times; then the jobs."""
    words = text.split()
    if len(words) < 4:
        raise BadInput("expected the numbers of machines, jobs, places and families")
    machines, family_size, capacity, families = whole_numbers(words[:4])
    jobs = words[4 + families :]
    if len(jobs) != 3 * families * family_size:
        raise BadInput(f"expected 3 numbers for each of {families} times {family_size} jobs")
    try:
        lots = [
            Lot(at // 3 // family_size, int(jobs[at]), int(jobs[at + 1]), float(jobs[at + 2]))
            for at in range(0, len(jobs), 3)
        ]
    except ValueError as error:
        raise BadInput(f"expected a release, a due date and a weight: {error}") from error
    return Furnaces(machines, capacity, whole_numbers(words[4 : 4 + families]), lots)
