"""A fab as SMT2020 describes it. Times are in minutes, and sizes in lots."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from random import Random

from mes import ToolGroup
from smt2020.tables import Duration

Outages = Iterator[tuple[float, float]]  # Their starts and lengths.


@dataclass(frozen=True)
class Calendar:
    """The breakdowns of a group's tools, or one kind of their maintenance."""

    name: str
    is_planned: bool
    first: Duration
    interval: Duration  # From start to start if it is planned, and else the uptime.
    length: Duration

    def outages(self, random: Random, stagger: float) -> Outages:
        """`stagger` spreads a fixed first time over the tools, lest they all stop at once."""
        start = self.first.draw(random) * (1 if self.first.is_exponential else stagger)
        while True:
            length = self.length.draw(random)
            yield start, length
            start += self.interval.draw(random) + (0 if self.is_planned else length)


@dataclass(eq=False)
class Group:
    """Identical tools, which the files call a station family."""

    name: str
    count: int
    area: str
    location: str
    handling_time: float  # To load and unload.
    calendars: list[Calendar] = field(default_factory=list)
    furnaces: ToolGroup | None = None  # Set if its tools run batches.


@dataclass
class Operation:
    id: str
    group: Group
    recipe: str
    time: Duration  # For which it keeps the lot.
    busy_share: float  # For which it keeps the tool, over that. Lots overlap in a cascading tool.
    share: float  # Of the lots that do it; the others skip it.
    transport: Duration = Duration()  # To the next.
    rework_share: float = 0
    rework_from: int = 0  # An index into the route.
    limit: tuple[int, float] | None = None  # The furnace step that must start, and how soon after.


Route = list[Operation]


@dataclass(frozen=True)
class Order:
    """Lots that are released again and again, or one that is in the fab at the start."""

    name: str
    route: Route
    weight: float
    start: float = 0
    interval: Duration = Duration()
    repeats: int = 1
    lots: int = 1
    position: int = 0


@dataclass(frozen=True)
class Model:
    groups: list[Group]
    orders: list[Order]
