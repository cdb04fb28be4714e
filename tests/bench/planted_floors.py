"""Floors that are built around a schedule which misses nothing, with no help from the solver."""

from dataclasses import dataclass, field
from random import Random

from fabsched_cli import Json

STOP_EVERY = 240
STOP_FOR = 20
STOPS = 60


@dataclass
class Tool:
    name: str
    setup: int = 0
    stops: range = range(0)  # When each downtime begins.
    free: int = 0
    families: list[str] = field(default_factory=list)  # Of its batches so far.

    def earliest(self, ready: int, family: str, time: int) -> int:
        setup = self.setup if self.families and self.families[-1] != family else 0
        start = max(ready, self.free + setup)
        for stop in self.stops:
            if start - setup < stop + STOP_FOR and start + time > stop:
                start = stop + STOP_FOR + setup
        return start


@dataclass
class Line:
    """Stages that every lot passes in order. Lots stay together, in loads."""

    stages: list[list[Tool]]
    capacity: int
    max_wait: int
    jobs: list[Json] = field(default_factory=list)
    batches: list[Json] = field(default_factory=list)

    def fill(self, lots: int, promise: str, times: dict[str, list[int]], dice: Random) -> None:
        """Plans loads at random. The field `promise` of each lot is the time at which it ends."""
        while len(self.jobs) < lots:
            family = dice.choice(list(times))
            count = min(dice.randint(self.capacity - 1, self.capacity), lots - len(self.jobs))
            names = [f"L{len(self.jobs) + at + 1}" for at in range(count)]
            start, end = self._book(names, family, times[family])
            steps = [
                {"stage": at + 1, "time": time, **({"maxWait": self.max_wait} if at else {})}
                for at, time in enumerate(times[family])
            ]
            lot = {"size": 1, "family": family, promise: end, "steps": steps}
            for name in names:
                release = max(0, start - dice.randrange(120))
                self.jobs.append({"id": name, "releaseTime": release, **lot})
        dice.shuffle(self.jobs)  # Their order would give the schedule away.

    def _book(self, names: list[str], family: str, times: list[int]) -> tuple[int, int]:
        begin = 0
        while not (visits := self._route_from(begin, family, times)):
            begin += 5
        for stage, (tool, start) in enumerate(visits):
            tool.free = start + times[stage]
            tool.families.append(family)
            place = {"stage": stage + 1, "machineId": tool.name, "position": len(tool.families)}
            self.batches.append({"jobIds": names, "operations": [place]})
        return visits[0][1], visits[-1][1] + times[-1]

    def _route_from(self, ready: int, family: str, times: list[int]) -> list[tuple[Tool, int]]:
        """The tool and start at each stage, or nothing if a timer would run out."""
        visits: list[tuple[Tool, int]] = []
        for tools, time in zip(self.stages, times):
            starts = [tool.earliest(ready, family, time) for tool in tools]
            start = min(starts)
            if visits and start > ready + self.max_wait:
                return []
            visits.append((tools[starts.index(start)], start))
            ready = start + time
        return visits

    def problem_and_witness(self, objective: Json) -> tuple[Json, Json]:
        def machine(tool: Tool) -> Json:
            downtimes = [{"startTime": stop, "endTime": stop + STOP_FOR} for stop in tool.stops]
            return {"id": tool.name, "downtimes": downtimes}

        stages = [
            {
                "capacity": self.capacity,
                "machines": [machine(tool) for tool in tools],
                "setups": [{"time": tools[0].setup}] if tools[0].setup else [],
            }
            for tools in self.stages
        ]
        problem = {"rebatching": True, "objective": objective, "stages": stages, "jobs": self.jobs}
        return problem, {"batches": self.batches}


def tight(lots: int, draw: int) -> tuple[Json, Json]:
    """A wet bench and two furnaces, with deadlines that the witness just meets."""
    dice = Random(f"tight {lots} {draw}")
    line = Line([[Tool("WET")], [Tool("OX1", 30), Tool("OX2", 30)]], capacity=3, max_wait=60)
    times = {family: [dice.randint(15, 40), dice.randint(120, 300)] for family in "ABC"}
    line.fill(lots, "deadline", times, dice)
    return line.problem_and_witness({"flowTime": 1})


def calendar(lots: int, stages: int, draw: int) -> tuple[Json, Json]:
    """Timers of 10 minutes, on machines that stop every four hours."""
    dice = Random(f"calendar {lots} {draw}")

    def tool(number: int) -> Tool:
        first = dice.randrange(STOP_EVERY)
        return Tool(f"M{number}", stops=range(first, STOPS * STOP_EVERY, STOP_EVERY))

    line = Line([[tool(at) for at in (1, 2, 3)] for _ in range(stages)], capacity=2, max_wait=10)
    times = {family: [dice.randint(10, 90) for _ in range(stages)] for family in "ABCD"}
    line.fill(lots, "dueTime", times, dice)
    return line.problem_and_witness({"tardiness": 1, "flowTime": 0.1})
