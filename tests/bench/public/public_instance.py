"""What the sets have in common: an instance, and the rules of any schedule."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Protocol

Json = dict[str, Any]


class BadInput(Exception):
    """A file is not what its name says."""


class BrokenRule(Exception):
    """A schedule does not solve its instance."""


class Instance(Protocol):
    def problem(self) -> Json:
        """The instance as a Problem in protobuf JSON. Its jobs are J1, J2, ..."""

    def cost(self, schedule: Json) -> float:
        """Checks the schedule by the original problem's rules, and gives its cost by them."""


@dataclass(frozen=True)
class Run:
    """A batch on a machine. Stages, machines and jobs count from 0."""

    stage: int
    machine: int
    jobs: list[int]
    start: float
    end: float


def require(holds: bool, rule: str, run: Run) -> None:
    if not holds:
        jobs = ", ".join(f"J{job + 1}" for job in run.jobs)
        raise BrokenRule(f"the batch of {jobs} at stage {run.stage + 1} {rule}")


def whole_numbers(words: Iterable[str]) -> list[int]:
    try:
        return [int(word) for word in words]
    except ValueError as error:
        raise BadInput(f"expected a whole number: {error}") from error


def counted_machines(stage: int, count: int) -> list[str]:
    """The names of the machines of a stage that has a machineCount."""
    return [f"S{stage + 1}-M{machine + 1}" for machine in range(count)]


def machine_lines(schedule: Json, job_count: int, machines: list[list[str]]) -> list[list[Run]]:
    """The runs of each machine that has any, in order of time.

    Checks that each runs one batch at a time. `machines` has the names at each stage.
    """
    job_index = {f"J{job + 1}": job for job in range(job_count)}
    places = {
        (stage + 1, name): (stage, machine)
        for stage, names in enumerate(machines)
        for machine, name in enumerate(names)
    }
    by_machine = defaultdict(list)
    for batch in schedule.get("batches", []):
        for operation in batch["operations"]:
            try:
                place = places[operation["stage"], operation["machineId"]]
                jobs = [job_index[name] for name in batch["jobIds"]]
            except KeyError as error:
                raise BrokenRule(f"the instance has no {error}") from error
            times = operation.get("startTime", 0), operation.get("endTime", 0)
            by_machine[place].append(Run(*place, jobs, *times))

    lines = [sorted(runs, key=lambda run: (run.start, run.end)) for runs in by_machine.values()]
    for runs in lines:
        for before, run in itertools.pairwise(runs):
            require(run.start >= before.end, "starts while its machine is busy", run)
    return lines


def machine_runs(schedule: Json, job_count: int, machines: list[list[str]]) -> list[list[Run]]:
    """The same, and checks that each job runs once at each stage."""
    lines = machine_lines(schedule, job_count, machines)
    visits = Counter((run.stage, job) for runs in lines for run in runs for job in run.jobs)
    for stage, job in itertools.product(range(len(machines)), range(job_count)):
        if visits[stage, job] != 1:
            raise BrokenRule(f"J{job + 1} runs {visits[stage, job]} times at stage {stage + 1}")
    return lines
