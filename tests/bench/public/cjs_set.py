"""Knopp, Dauzère-Pérès and Yugma's complex job shops: re-entrant routes, batches and set-ups."""

import itertools
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from public_instance import BadInput, BrokenRule, Json, Run, machine_lines, require, whole_numbers

SUFFIX = ".cjs.input"


def name_of(path: Path) -> str | None:
    return path.name.removesuffix(SUFFIX) if path.name.endswith(SUFFIX) else None


@dataclass(frozen=True)
class RoutedLot:
    release: int
    due: int
    weight: int
    route: list[int]  # Of families.


@dataclass(frozen=True)
class JobShop:
    lots: list[RoutedLot]
    capacities: list[int]  # By machine.
    times: list[dict[int, int]]  # By family, then each machine that runs it.
    setups: list[list[int]]  # From a family, to a family.

    def groups(self) -> list[list[int]]:
        """The stages: the smallest groups of machines that keep each family within one."""
        groups: list[set[int]] = []
        for machines in filter(None, self.times):
            apart = [group for group in groups if group.isdisjoint(machines)]
            joined = [group for group in groups if group not in apart]
            groups = [*apart, set(machines).union(*joined)]
        return sorted(sorted(group) for group in groups)

    def problem(self) -> Json:
        groups = self.groups()
        stage_of = {machine: at + 1 for at, group in enumerate(groups) for machine in group}
        return {
            "rebatching": True,
            "objective": {"tardiness": 1},
            "stages": [self._stage(group) for group in groups],
            "jobs": [
                {
                    "id": f"J{index + 1}",
                    "size": 1,
                    "releaseTime": lot.release,
                    "dueTime": lot.due,
                    "weight": lot.weight,
                    "steps": [self._step(*step, stage_of) for step in enumerate(lot.route)],
                }
                for index, lot in enumerate(self.lots)
            ],
        }

    def _families(self, machine: int) -> list[int]:
        return [family for family, times in enumerate(self.times) if machine in times]

    def _stage(self, group: list[int]) -> Json:
        families = sorted({family for machine in group for family in self._families(machine)})
        return {
            "capacity": max(self.capacities[machine] for machine in group),
            "machines": [
                {
                    "id": f"M{machine}",
                    "capacity": self.capacities[machine],
                    "families": [f"F{family}" for family in self._families(machine)],
                }
                for machine in group
            ],
            "setups": [
                {"fromFamily": f"F{old}", "toFamily": f"F{new}", "time": self.setups[old][new]}
                for old, new in itertools.product(families, repeat=2)
                if self.setups[old][new] != 0
            ],
        }

    def _step(self, index: int, family: int, stage_of: dict[int, int]) -> Json:
        machine, least = min(self.times[family].items(), key=lambda each: each[1])
        return {
            "id": str(index),
            "stage": stage_of[machine],
            "family": f"F{family}",
            "time": least,
            "machineTimes": [
                {"machineId": f"M{other}", "time": time}
                for other, time in self.times[family].items()
                if time != least
            ],
        }

    def cost(self, schedule: Json) -> float:
        groups = self.groups()
        names = [[f"M{machine}" for machine in group] for group in groups]
        lines = machine_lines(schedule, len(self.lots), names)

        # The order of time says which step of its route a visit is, whatever the schedule calls it.
        visits = defaultdict(list)
        for run in sorted(itertools.chain(*lines), key=lambda run: run.start):
            for job in run.jobs:
                visits[job].append(run)
        families: dict[tuple[int, int, float], int] = {}  # By stage, machine and start.
        tardiness = 0.0
        for job, lot in enumerate(self.lots):
            if len(visits[job]) != len(lot.route):
                raise BrokenRule(f"J{job + 1} runs {len(visits[job])} of {len(lot.route)} steps")
            ready: float = lot.release
            for run, family in zip(visits[job], lot.route):
                require(run.start >= ready, "starts too early", run)
                shared = families.setdefault((run.stage, run.machine, run.start), family)
                require(family == shared, "mixes families", run)
                ready = run.end
            tardiness += lot.weight * max(0, ready - lot.due)

        for runs in lines:
            recipes = [families[run.stage, run.machine, run.start] for run in runs]
            self._check_machine(groups[runs[0].stage][runs[0].machine], list(zip(runs, recipes)))
        return tardiness

    def _check_machine(self, machine: int, runs: list[tuple[Run, int]]) -> None:
        for run, family in runs:
            require(machine in self.times[family], "is on a machine that is not eligible", run)
            require(len(run.jobs) <= self.capacities[machine], "is too large", run)
            require(run.end - run.start == self.times[family][machine], "takes the wrong time", run)
        for (before, old), (run, new) in itertools.pairwise(runs):
            gap = run.start - before.end
            require(gap >= self.setups[old][new], "has no time for its set-up", run)


def read(text: str) -> JobShop:
    """The counts and the objective; then the jobs, the capacities, the families and the set-ups."""
    words = text.split()
    if len(words) < 4 or words[3] not in ("TWT", "TWC"):
        raise BadInput("expected the numbers of jobs, machines and families, and then TWT or TWC")
    jobs, machines, families = whole_numbers(words[:3])
    numbers = iter(whole_numbers(words[4:]))

    def take(count: int, what: str) -> list[int]:
        taken = list(itertools.islice(numbers, max(count, 0)))
        if len(taken) != count:
            raise BadInput(f"expected {count} numbers for {what}")
        return taken

    lots = []
    for job in range(jobs):
        release, due, weight, steps = take(4, f"job {job + 1}")
        route = take(steps, f"the route of job {job + 1}")
        # A weighted end is the tardiness against a due time of 0.
        lots.append(RoutedLot(release, due if words[3] == "TWT" else 0, weight, route))
    capacities = take(machines, "the capacities")
    times = []
    for family in range(families):
        pairs = take(2 * take(1, f"family {family}")[0], f"the machines of family {family}")
        times.append(dict(zip(pairs[::2], pairs[1::2])))
        if not all(0 <= machine < machines and time > 0 for machine, time in times[-1].items()):
            raise BadInput(f"family {family} needs machines below {machines}, and times above 0")
    setups = [take(families, f"the set-ups from family {family}") for family in range(families)]
    if next(numbers, None) is not None:
        raise BadInput("expected nothing after the set-ups")
    for family in itertools.chain(*(lot.route for lot in lots)):
        if not (0 <= family < families and times[family]):
            raise BadInput(f"a route has family {family}, which no machine runs")
    return JobShop(lots, capacities, times, setups)
