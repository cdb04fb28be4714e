"""Reads a folder in SMT2020's format."""

import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from area import DAY
from mes import BatchSize, Setup, ToolGroup
from smt2020.model import Calendar, Group, Model, Operation, Order, Route
from smt2020.tables import BadFile, Duration, Row, read_table

# On other tools than furnaces, each lot bears a share of a set-up, as if runs were this many times
# their minimum. At the minimum itself, SMT2020's implanters would be loaded beyond 100%.
RUN_LENGTH = 2


def read_model(folder: Path) -> Model:
    return _Reader(folder).read()


def _weight(row: Row) -> float:
    """The priorities 10, 20 and 30 weigh 1, 4 and 8."""
    return max(1, 0.4 * (row.number("PRIOR", 10) - 10))


class _Reader:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        tools = "tool.txt" if (folder / "tool.txt").exists() else "tool.txt.1l"
        self._groups = {
            row.text("STNFAM"): Group(
                row.text("STNFAM"), int(row.number("STNQTY", least=1)), row.get("STNGRP"),
                row.get("STNFAMLOC"),
                row.minutes("LTIME", "LTUNITS") + row.minutes("ULTIME", "ULTUNITS"))
            for row in read_table(folder / tools)}
        self._orders, self._wip = read_table(folder / "order.txt"), self._optional("WIP.txt")
        self._pieces = self._lot_size()
        self._transports = {(row.get("FROMLOC"), row.get("TOLOC")):
                            row.duration("DDIST", "DTIME", "DUNITS")
                            for row in self._optional("fromto.txt")}
        self._setups = {(row.get("CURSETUP"), row.text("NEWSETUP")): row.minutes("STIME", "STUNITS")
                        for row in self._optional("setup.txt")}
        self._min_runs = {row.text("SETUP"): row.number("MINRUN", 1, least=1)
                          for row in self._optional("setupgrp.txt")}
        self._recipes: dict[Group, dict[str, Row]] = defaultdict(dict)  # Of the furnaces.

    def read(self) -> Model:
        parts = {row.text("PART"): read_table(self._folder / row.text("ROUTEFILE"))
                 for row in read_table(self._folder / "part.txt")}
        self._find_furnaces([row for rows in parts.values() for row in rows])
        orders = list(self._read_orders({part: self._route(rows) for part, rows in parts.items()}))
        self._attach_calendars(orders)
        return Model(list(self._groups.values()), orders)

    def _optional(self, name: str) -> list[Row]:
        return read_table(self._folder / name, is_optional=True)

    def _lot_size(self) -> float:
        rows = self._orders + self._wip
        if not rows:
            raise BadFile(f"{self._folder} has no lots: list some in order.txt or WIP.txt")
        pieces = rows[0].number("PIECES", least=1)
        for row in rows:
            if row.number("PIECES") != pieces:
                row.fail("PIECES", f"all lots must be of one size, and the first has {pieces:g}")
        return pieces

    def _find_furnaces(self, steps: list[Row]) -> None:
        """Steps of one description share a batch, whatever their product."""
        for row in steps:
            if row.get("PTPER") == "per_batch":
                first = self._recipes[row.among("STNFAM", self._groups)].setdefault(
                    row.text("DESC"), row)
                if self._batch_size(row) != self._batch_size(first):
                    row.fail("BATCHMX", f"this recipe has other batch sizes at {first.place}")
        if not self._recipes:
            raise BadFile(f"{self._folder} has no furnace: no step's PTPER is per_batch")
        for stage, (group, recipes) in enumerate(self._recipes.items(), 1):
            sizes = tuple(map(self._batch_size, recipes.values()))
            setups = tuple(Setup(last, recipe, time)
                           for last, before in recipes.items() for recipe, row in recipes.items()
                           if (time := self._setup_time(before.get("SETUP"), row)))
            group.furnaces = ToolGroup(stage, max(size.most for size in sizes),
                                       batch_sizes=sizes, setups=setups)

    def _batch_size(self, row: Row) -> BatchSize:
        least = max(1, math.ceil(row.number("BATCHMN", 0) / self._pieces))
        most = int(row.number("BATCHMX", least=least * self._pieces) / self._pieces)
        return BatchSize(row.text("DESC"), least, most)

    def _setup_time(self, last: str | None, step: Row) -> float:
        """After an unknown set-up, it is the longest."""
        setup = step.get("SETUP")
        if setup in ("", last):
            return 0
        times = {old: time for (old, new), time in self._setups.items() if new == setup}
        listed = (max(times.values(), default=0) if last is None
                  else times.get(last, times.get("", 0)))
        return step.minutes("STIME", "STUNITS") or listed

    def _route(self, rows: list[Row]) -> Route:
        route = [self._operation(row) for row in rows]
        indices = {operation.id: index for index, operation in enumerate(route)}
        for index, (row, operation) in enumerate(zip(rows, route)):
            if indices[operation.id] != index:
                row.fail("STEP", "a later step has the same number")
            if row.get("RWKSTEP"):
                operation.rework_from = row.among("RWKSTEP", indices)
                operation.rework_share = row.number("REWORK") / 100
                if operation.rework_from > index or operation.rework_share >= 1:
                    row.fail("RWKSTEP", "rework must go back, and for under 100% of the lots")
            if row.get("STEP_CQT"):
                if (last := row.among("STEP_CQT", indices)) <= index:
                    row.fail("STEP_CQT", "a queue-time limit must end at a later step")
                if route[last].group.furnaces:
                    operation.limit = last, row.duration("", "CQT", "CQTUNITS").mean
        for operation, after in zip(route, route[1:]):
            operation.transport = self._transports.get(
                (operation.group.location, after.group.location), Duration())
        return route

    def _operation(self, row: Row) -> Operation:
        group, given = row.among("STNFAM", self._groups), row.duration("PDIST", "PTIME", "PTUNITS")
        count = row.among("PTPER", {"per_piece": self._pieces, "per_lot": 1, "per_batch": 1})
        share = row.number("StepPercent", 100) / 100
        if group.furnaces and (row.get("PTPER") != "per_batch" or share < 1):
            row.fail("STNFAM", "a furnace's steps must all be per_batch, and for every lot")
        pitch = row.minutes("PartInterval", "PartIntUnits")
        mean = given.mean + (count - 1) * (pitch or given.mean) + group.handling_time
        busy = count * pitch or row.minutes("BatchInterval", "BatchIntUnits") or mean
        half_width = given.half_width * (1 if pitch else count)
        if not group.furnaces:
            lots = RUN_LENGTH * self._min_runs.get(row.get("SETUP"), 1)
            setup = self._setup_time(None, row) / lots
            mean, busy = mean + setup, busy + setup
        if mean <= 0:
            row.fail("PTIME", "a step must take some time")
        return Operation(row.text("STEP"), group, row.get("DESC"),
                         Duration(mean, half_width, given.is_exponential), busy / mean, share)

    def _read_orders(self, routes: dict[str, Route]) -> Iterator[Order]:
        opening = min(row.date("START") for row in self._orders + self._wip)
        for row in self._wip:
            route = row.among("PART", routes)
            position = row.among("CURSTEP", {each.id: at for at, each in enumerate(route)})
            yield Order(row.text("LOT"), route, _weight(row), position=position)
        for row in self._orders:
            yield Order(row.text("LOT"), row.among("PART", routes), _weight(row),
                        (row.date("START") - opening).total_seconds() / 86400 * DAY,
                        _interval(row, "RDIST", "REPEAT", "RUNITS"),
                        int(row.number("RPT#", 1)), int(row.number("LOTSPERRPT", 1)))

    def _attach_calendars(self, orders: list[Order]) -> None:
        pace: dict[Group, float] = defaultdict(float)  # In wafers a minute, for each tool.
        for order in orders:
            for step in order.route if order.interval.mean else ():
                pace[step.group] += (step.share * order.lots * self._pieces
                                     / order.interval.mean / step.group.count)
        failures = {row.text("DOWNCALNAME"): row for row in self._optional("downcal.txt")}
        services = {row.text("PMCALNAME"): row for row in self._optional("pmcal.txt")}
        for row in self._optional("attach.txt"):
            is_planned = row.among("CALTYPE", {"down": False, "pm": True})
            calendar = row.among("CALNAME", services if is_planned else failures)
            for group in self._attached(row):
                if calendar.get("MTBPMUNITS") != "pieces":
                    first = row.duration("FOADIST", "FOA", "FOAUNITS")
                    interval = (_interval(calendar, "", "MTBPM", "MTBPMUNITS") if is_planned
                                else _interval(calendar, "MTTFDIST", "MTTF", "MTTFUNITS"))
                elif pace[group]:
                    # By the calendar, so that every policy meets the same.
                    first = Duration(row.number("FOA") / pace[group])
                    interval = Duration(calendar.number("MTBPM", least=1) / pace[group])
                else:
                    continue
                length = calendar.duration("MTTRDIST", "MTTR", "MTTRUNITS")
                if is_planned and length.mean >= interval.mean:
                    calendar.fail("MTTR", f"{group.name} would be in maintenance all the time")
                if group.furnaces and not is_planned and any(
                        not each.is_planned for each in group.calendars):
                    row.fail("CALNAME", "a furnace can have only one calendar of breakdowns")
                group.calendars.append(
                    Calendar(row.text("CALNAME"), is_planned, first, interval, length))

    def _attached(self, row: Row) -> list[Group]:
        if row.among("RESTYPE", {"stnfam": True, "stngrp": False}):
            return [row.among("RESNAME", self._groups)]
        return [group for group in self._groups.values() if group.area == row.text("RESNAME")]


def _interval(row: Row, kind: str, column: str, unit: str) -> Duration:
    interval = row.duration(kind, column, unit)
    return interval if interval.mean > 0 else row.fail(column, "an interval must be above 0")
