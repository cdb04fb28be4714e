"""Batch tools on SimPy. It refuses any order that breaks a rule, whoever gives it."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Collection, Generator, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import simpy

from area import OVERDUE_FORECAST
from chance import Breakdown
from history import History, Run, Timer, Visit
from mes import Downtime, Floor, Lot, Tool

Process = Generator[simpy.Event, Any, None]


class Policy(Protocol):
    def act(self, floor: Floor) -> float:
        """Gives orders, and returns when to be called again if nothing happens before."""


class BrokenRule(Exception):
    pass


@dataclass
class _Work:
    """A run, a cleaning or maintenance."""

    lots: Sequence[Lot]
    process: simpy.Process


class Shop(ABC):
    """A subclass brings the lots, and takes them on after each run."""

    def __init__(self, tools: list[Tool]) -> None:
        self.tools = tools
        self.history = History()
        self._clock = simpy.Environment()
        self._changed = self._clock.event()
        self._lots: dict[Lot, None] = {}  # Those that a policy sees, in a repeatable order.
        self._visits: dict[Lot, Visit] = {}
        self._timers: dict[tuple[Lot, str], list[Timer]] = defaultdict(list)  # By the last step.
        self._work: dict[Tool, _Work] = {}

    @abstractmethod
    def _run_time(self, tool: Tool, lots: Sequence[Lot], nominal: float) -> float: ...

    @abstractmethod
    def _move_on(self, lot: Lot) -> None:
        """Its run has ended."""

    @property
    def now(self) -> float:
        return float(self._clock.now)

    @property
    def lots(self) -> Collection[Lot]:
        return self._lots.keys()

    def run(self, policy: Policy, until: float) -> None:
        """It may be called again, for another policy to take over."""
        self._clock.process(self._follow(policy, until))
        self._clock.run(until)

    def start(self, tool: Tool, lots: Sequence[Lot]) -> None:
        lots = list(lots)
        self._check_start(tool, lots)
        recipe = lots[0].steps[0].recipe
        setup, time = tool.setup_time(recipe), max(lot.steps[0].time for lot in lots)
        size = tool.group.batch_size(recipe)
        self.history.runs.append(
            Run(self.now, tool.group.stage, len(lots) / size.most, len(lots) < size.least))
        run = self._run(tool, lots, setup + self._run_time(tool, lots, time))
        for lot in lots:
            step = lot.steps.pop(0)
            lot.is_waiting = False
            lot.expiries.pop(step.id, None)
            self._visits.pop(lot).start = self.now + setup
            for timer in self._timers.pop((lot, step.id), ()):
                timer.stopped = self.now + setup
            lot.expiries |= {limit.to_step: self.now + setup + time + limit.max_wait
                             for limit in lot.limits if limit.from_step == step.id}
            lot.limits = [limit for limit in lot.limits if limit.from_step != step.id]
            if not lot.steps:
                del self._lots[lot]
        tool.runs, tool.last_recipe, tool.staged = tool.runs + 1, recipe, []
        self._occupy(tool, lots, setup + time, run)

    def clean(self, tool: Tool) -> None:
        time = tool.group.cleaning_time
        if not (tool.is_idle and tool.group.max_runs and tool.is_clear(self.now, time)):
            raise BrokenRule(f"{tool.id} cannot be cleaned at {self.now}")
        tool.runs = 0
        self._occupy(tool, (), time, self._work_for(time, tool))

    def _check_start(self, tool: Tool, lots: Sequence[Lot]) -> None:
        def require(condition: bool, fault: str) -> None:
            if not condition:
                ids = ", ".join(lot.id for lot in lots)
                raise BrokenRule(f"{tool.id} cannot start [{ids}] at {self.now}: {fault}")

        require(tool.is_idle, "it is not idle")
        require(tool.runs < tool.group.max_runs or not tool.group.max_runs, "it needs cleaning")
        require(0 < len(set(lots)) == len(lots) <= tool.group.capacity, "that is not a load")
        require(all(lot.is_waiting for lot in lots), "a lot is elsewhere")
        require(not any(lot.is_on_hold for lot in lots), "a lot is on hold")
        require(all(lot.steps[0].stage == tool.group.stage for lot in lots), "it is the wrong step")
        require(len({lot.steps[0].recipe for lot in lots}) == 1, "the recipes differ")
        recipe = lots[0].steps[0].recipe
        require(recipe in tool.recipes, "it is not qualified")
        require(len(lots) <= tool.group.batch_size(recipe).most, "the recipe takes fewer lots")
        time = tool.setup_time(recipe) + max(lot.steps[0].time for lot in lots)
        require(tool.is_clear(self.now, time), "it would run into maintenance")

    def _follow(self, policy: Policy, until: float) -> Process:
        while self.now < until:
            self._changed = self._clock.event()
            for tool in self.tools:
                # All that is known of an overdue run or repair is that it has not ended.
                if not tool.is_idle:
                    self._forecast(tool, max(tool.free_time, self.now + OVERDUE_FORECAST))
            yield self._changed | self._clock.timeout(policy.act(self) - self.now)

    def _notify(self) -> None:
        if not self._changed.triggered:
            self._changed.succeed()

    def _forecast(self, tool: Tool, free_time: float) -> None:
        if free_time == tool.free_time:
            return
        tool.free_time = free_time
        for lot in self._work[tool].lots if tool in self._work else ():
            lot.ready_time = free_time + (lot.steps[0].min_wait if lot.steps else 0)

    def _queue(self, lot: Lot) -> None:
        lot.is_waiting, lot.ready_time = True, self.now
        self._lots[lot] = None
        self._visits[lot] = Visit(lot.weight, self.now)
        self.history.visits.append(self._visits[lot])
        step = lot.steps[0]
        if step.max_wait is not None:
            self._start_timer(lot, step.id, self.now - step.min_wait + step.max_wait)
        for timer in self._timers.get((lot, step.id), ()):
            timer.arrival = self.now
        self._notify()

    def _start_timer(self, lot: Lot, step_id: str, expiry: float) -> None:
        self._timers[lot, step_id].append(Timer(expiry))
        self.history.timers.append(self._timers[lot, step_id][-1])

    def _occupy(self, tool: Tool, lots: Sequence[Lot], time: float, work: Process) -> None:
        tool.is_idle = False
        self._work[tool] = _Work(lots, self._clock.process(work))
        self._forecast(tool, self.now + time)

    def _run(self, tool: Tool, lots: Sequence[Lot], time: float) -> Process:
        yield from self._work_for(time, tool)
        for lot in lots:
            self._move_on(lot)

    def _work_for(self, time: float, tool: Tool) -> Process:
        """A breakdown suspends the work, with any lots inside, until the repair is over."""
        end = self.now + time
        while True:
            try:
                yield self._clock.timeout(end - self.now)
                break
            except simpy.Interrupt as breakdown:
                end += breakdown.cause
        del self._work[tool]
        tool.is_idle, tool.free_time = True, self.now
        self._notify()

    def _break_down(self, tool: Tool, breakdowns: Iterable[Breakdown]) -> Process:
        for breakdown in breakdowns:
            yield self._clock.timeout(breakdown.uptime)
            work_left = max(0, tool.free_time - self.now)
            tool.is_idle, tool.is_down = False, True
            self._forecast(tool, self.now + breakdown.forecast + work_left)
            if work := self._work.get(tool):
                work.process.interrupt(breakdown.repair_time)
            self._notify()
            yield self._clock.timeout(breakdown.repair_time)
            tool.is_idle, tool.is_down = not work, False
            self._forecast(tool, self.now + work_left)
            self._notify()

    def _maintain(self, tool: Tool, planned: Downtime, time: float) -> Process:
        """It is announced now, waits for a run that ends late, and takes `time`."""
        tool.downtimes.append(planned)
        yield self._clock.timeout(planned.start - self.now)
        while not tool.is_idle:
            yield self._clock.timeout(1)
        tool.downtimes.remove(planned)
        self._occupy(tool, (), planned.end - planned.start, self._work_for(time, tool))
        self._notify()
