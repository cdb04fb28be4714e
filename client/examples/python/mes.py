"""What controller.py needs of a manufacturing execution system. Times are in minutes."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Protocol


@dataclass(frozen=True)
class BatchSize:
    recipe: str
    least: int  # In lots.
    most: int


@dataclass(frozen=True)
class Setup:
    from_recipe: str | None  # None is any other.
    to_recipe: str | None
    time: float


@dataclass(frozen=True)
class ToolGroup:
    stage: int  # Its number, from 1.
    capacity: int  # In lots.
    cleaning_time: float = 0
    max_runs: int = 0  # Between cleanings; 0 if the tools are never cleaned.
    batch_sizes: tuple[BatchSize, ...] = ()  # Of the recipes that do not run from 1 to `capacity`.
    setups: tuple[Setup, ...] = ()

    def batch_size(self, recipe: str) -> BatchSize:
        for size in self.batch_sizes:
            if size.recipe == recipe:
                return BatchSize(recipe, size.least, min(size.most, self.capacity))
        return BatchSize(recipe, 1, self.capacity)


@dataclass(frozen=True)
class Step:
    stage: int
    recipe: str
    time: float
    max_wait: float | None = None  # From the end of the step before.
    id: str = ""  # Every step needs one if its lot has `limits` or visits a group twice.
    min_wait: float = 0  # The way here from the step before, other areas' tools included.

    @property
    def name(self) -> str:
        return self.id or f"stage {self.stage}"


@dataclass(frozen=True)
class QueueLimit:
    """From the end of one step to the start of any later one."""

    from_step: str
    to_step: str
    max_wait: float


@dataclass(eq=False)
class Lot:
    id: str
    weight: float
    due_time: float  # Of the end of its `steps`; math.inf for none.
    steps: list[Step]  # Those that it has yet to start.
    ready_time: float  # For the first of them; a forecast until it waits.
    is_waiting: bool = False  # It is here, and in no tool.
    is_on_hold: bool = False
    limits: list[QueueLimit] = field(default_factory=list)  # Whose first step has yet to start.
    expiries: dict[str, float] = field(default_factory=dict)  # Of running timers, by step id.
    may_run_short: bool = False  # It need not wait for a minimum batch.

    def expiry(self) -> float:
        """When the first of the timers that its next step stops runs out."""
        step = self.steps[0]
        own = math.inf if step.max_wait is None else self.ready_time - step.min_wait + step.max_wait
        return min(own, self.expiries.get(step.name, math.inf))

    def limits_ahead(self) -> list[QueueLimit]:
        """Its `limits`, and the `max_wait` of each later step."""
        return self.limits + [QueueLimit(last.name, step.name, step.max_wait)
                              for last, step in zip(self.steps, self.steps[1:])
                              if step.max_wait is not None]


@dataclass(frozen=True)
class Downtime:
    start: float
    end: float


@dataclass(eq=False)
class Tool:
    id: str
    group: ToolGroup
    recipes: tuple[str, ...]  # Those that it may run now.
    runs: int = 0  # Since its last cleaning, as it will be at `free_time`.
    free_time: float = 0  # The forecast end of its run, cleaning or repair.
    is_idle: bool = True
    is_down: bool = False
    last_recipe: str | None = None  # As it will be at `free_time`.
    downtimes: list[Downtime] = field(default_factory=list)  # Those that are planned.
    staged: list[Lot] = field(default_factory=list)  # Its next load, if operators have fixed it.

    @property
    def needs_cleaning(self) -> bool:
        return 0 < self.group.max_runs <= self.runs

    def setup_time(self, recipe: str) -> float:
        last = self.last_recipe
        if last is None or not self.group.setups:
            return 0
        times = {(each.from_recipe, each.to_recipe): each.time for each in self.group.setups}
        changes = [(None, recipe), (last, None), (None, None)] if recipe != last else []
        return next((times[pair] for pair in [(last, recipe), *changes] if pair in times), 0)

    def is_clear(self, start: float, time: float) -> bool:
        """Whether work of that length would keep out of every planned downtime."""
        return all(start + time <= each.start or start >= each.end for each in self.downtimes)

    def takes(self, lots: Sequence[Lot]) -> bool:
        """Whether these lots' next steps make a load for it."""
        if not lots or any(lot.is_on_hold or not lot.steps for lot in lots):
            return False
        recipe = lots[0].steps[0].recipe
        return (recipe in self.recipes and len(lots) <= self.group.batch_size(recipe).most
                and all((lot.steps[0].stage, lot.steps[0].recipe) == (self.group.stage, recipe)
                        for lot in lots))

    def can_start(self, lots: Sequence[Lot], now: float) -> bool:
        if not (all(lot.is_waiting for lot in lots) and self.takes(lots)):
            return False
        time = self.setup_time(lots[0].steps[0].recipe) + max(lot.steps[0].time for lot in lots)
        return self.is_idle and not self.needs_cleaning and self.is_clear(now, time)


class Floor(Protocol):
    @property
    def now(self) -> float: ...

    @property
    def tools(self) -> Sequence[Tool]: ...

    @property
    def lots(self) -> Collection[Lot]:
        """Those with a step yet to start, announced ones included."""

    def start(self, tool: Tool, lots: Sequence[Lot]) -> None:
        """Sets the tool up if need be, and runs the lots."""

    def clean(self, tool: Tool) -> None: ...
