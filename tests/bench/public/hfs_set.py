"""Hybrid flow shops: stages of identical machines, and the makespan."""

import re
from dataclasses import dataclass
from pathlib import Path

from public_instance import BadInput, Json, counted_machines, machine_runs, require, whole_numbers


def name_of(path: Path) -> str | None:
    """Other problems' files are numbered in the same way, so the folder's name has to tell."""
    is_ours = path.parent.name.lower() in ("hfs", "hfsp") and re.fullmatch(r"\d+\.txt", path.name)
    return path.stem.zfill(4) if is_ours else None


@dataclass(frozen=True)
class FlowShop:
    machines: list[int]  # By stage.
    times: list[list[int]]  # By job, then stage.

    def problem(self) -> Json:
        return {
            "rebatching": True,
            "stages": [{"capacity": 1, "machineCount": count} for count in self.machines],
            "jobs": [
                {"id": f"J{job + 1}", "stageTimes": times, "size": 1}
                for job, times in enumerate(self.times)
            ],
        }

    def cost(self, schedule: Json) -> float:
        names = [counted_machines(stage, count) for stage, count in enumerate(self.machines)]
        runs = [run for line in machine_runs(schedule, len(self.times), names) for run in line]
        ready = [0.0] * len(self.times)
        for run in sorted(runs, key=lambda run: run.stage):
            require(len(run.jobs) == 1, "is too large", run)
            job = run.jobs[0]
            require(run.start >= ready[job], "starts too early", run)
            require(run.end - run.start == self.times[job][run.stage], "takes the wrong time", run)
            ready[job] = run.end
        return max(ready)


def read(text: str) -> FlowShop:
    """The numbers of jobs and stages, the machines at each stage, and then each job's times."""
    numbers = whole_numbers(text.split())
    if len(numbers) < 2 or min(numbers[:2]) < 1:
        raise BadInput("expected the numbers of jobs and stages")
    jobs, stages = numbers[:2]
    if len(numbers) != 2 + (1 + jobs) * stages:
        raise BadInput(f"expected {stages} counts of machines, and as many times for {jobs} jobs")
    rows = [numbers[at : at + stages] for at in range(2, len(numbers), stages)]
    return FlowShop(rows[0], rows[1:])
