"""The whole fab. A policy runs its furnaces, and sees forecasts of the lots on their way there."""

import itertools
import math
import statistics
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from random import Random

import simpy

import area
from chance import Breakdown, log_normal
from mes import Downtime, Lot, QueueLimit, Step, Tool
from shop import Process, Shop
from smt2020.model import Group, Model, Operation, Order, Outages, Route
from smt2020.station import Station, outages

NOTICE = 12 * area.HOUR  # How far ahead arrivals are forecast.
VISITS_SHOWN = 3
FORECAST_PERIOD = 5
OVERDUE_SHARE = 0.2
QUEUE_FORECAST_SPREAD = 0.3  # Of the wait in the queue where a lot stands.
MAINTENANCE_NOTICE = 2 * area.DAY


@dataclass
class _Approach:
    """A lot at another tool."""

    arrival: float
    start: float  # No forecast uses it until it has passed.
    expected_start: float
    time_left: float  # Expected, from the start to the arrival at the furnace.


class Fab(Shop):
    def __init__(self, model: Model, seed: int) -> None:
        super().__init__([])
        self._seed = seed
        self._stations = {group: Station(group, seed) for group in model.groups}
        self._numbers = itertools.count(1)
        self._approaches: dict[Lot, _Approach] = {}
        self._in_furnace: dict[Lot, tuple[Operation, simpy.Event]] = {}  # Or waiting for one.
        self._run_times: dict[Tool, Random] = {}
        self._hour_ahead: dict[Lot, float] = {}  # The first forecast that was under an hour away.
        self._errors: list[tuple[float, float]] = []  # Arrivals, and how far off that was.
        for group in model.groups:
            self._add_furnaces(group)
        for order in model.orders:
            self._clock.process(self._release(order))
        self._clock.process(self._refresh_forecasts())

    def forecast_error(self, begin: float) -> float:
        """In minutes, an hour ahead."""
        return statistics.fmean([error for time, error in self._errors if time >= begin] or [0])

    def _run_time(self, tool: Tool, lots: Sequence[Lot], nominal: float) -> float:
        times = [self._in_furnace[lot][0].time for lot in lots]
        return max(times, key=lambda time: time.mean).draw(self._run_times[tool])

    def _move_on(self, lot: Lot) -> None:
        self._in_furnace.pop(lot)[1].succeed()

    def _add_furnaces(self, group: Group) -> None:
        if not group.furnaces:
            return
        for number in range(group.count):
            tool = Tool(f"{group.name}#{number + 1}", group.furnaces,
                        tuple(size.recipe for size in group.furnaces.batch_sizes))
            self.tools.append(tool)
            self._run_times[tool] = Random(f"{self._seed} runs of {tool.id}")
            for calendar in group.calendars:
                times = outages(self._seed, group, number, calendar)
                self._clock.process(
                    self._plan_maintenance(tool, times, calendar.length.mean) if calendar.is_planned
                    else self._break_down(tool, self._breakdowns(tool, times)))

    def _breakdowns(self, tool: Tool, times: Outages) -> Iterator[Breakdown]:
        random, repaired = Random(f"{self._seed} repair forecasts of {tool.id}"), 0.0
        for start, length in times:
            yield Breakdown(max(0, start - repaired), length,
                            length * log_normal(random, area.REPAIR_FORECAST_SPREAD))
            repaired = start + length

    def _plan_maintenance(self, tool: Tool, times: Outages, mean: float) -> Process:
        for start, length in times:
            yield self._clock.timeout(max(0, start - MAINTENANCE_NOTICE - self.now))
            self._clock.process(self._maintain(tool, Downtime(start, start + mean), length))

    def _release(self, order: Order) -> Process:
        random = Random(f"{self._seed} releases of {order.name}")
        yield self._clock.timeout(order.start)
        for _ in range(order.repeats):
            for _ in range(order.lots):
                lot = Lot(f"{order.name}#{next(self._numbers)}", order.weight, math.inf, [], 0)
                self._clock.process(self._travel(lot, order.route, order.position))
            yield self._clock.timeout(order.interval.draw(random))

    def _travel(self, lot: Lot, route: Route, position: int) -> Process:
        random = Random(f"{self._seed} {lot.id}")
        while position < len(route):
            operation = route[position]
            position += 1
            if operation.share < 1 and random.random() >= operation.share:
                continue
            if operation.group.furnaces:
                yield self._join_queue(lot, route, position - 1)
                self._announce(lot, route, position, self.now, self.now, operation.transport.mean)
            else:
                station, time = self._stations[operation.group], operation.time.draw(random)
                is_hot, arrival = lot.weight > 1, self.now
                start = station.book(arrival, time * operation.busy_share, is_hot)
                wait_forecast = (start - arrival) * log_normal(random, QUEUE_FORECAST_SPREAD)
                self._announce(lot, route, position, start, arrival + wait_forecast,
                               operation.time.mean + operation.transport.mean)
                yield self._clock.timeout(start + time - arrival)
                if not is_hot:
                    station.record(start - arrival)
            if operation.limit:
                last, max_wait = operation.limit
                self._start_timer(lot, route[last].id, self.now + max_wait)
                lot.expiries[route[last].id] = self._timers[lot, route[last].id][0].expiry
            yield self._clock.timeout(operation.transport.draw(random))
            if operation.rework_share and random.random() < operation.rework_share:
                position = operation.rework_from

    def _join_queue(self, lot: Lot, route: Route, position: int) -> simpy.Event:
        """Returns the end of its run."""
        self._approaches.pop(lot, None)
        if (forecast := self._hour_ahead.pop(lot, None)) is not None:
            self._errors.append((self.now, abs(self.now - forecast)))
        self._show_route(lot, route, position)
        self._queue(lot)
        self._in_furnace[lot] = route[position], self._clock.event()
        return self._in_furnace[lot][1]

    def _announce(self, lot: Lot, route: Route, position: int, start: float,
                  expected_start: float, time_left: float) -> None:
        """Shows the lot, if the furnace step that follows from `position` is near."""
        for index in range(position, len(route)):
            if route[index].group.furnaces:
                if lot not in self._approaches:
                    self._show_route(lot, route, index)
                self._lots[lot] = None
                self._approaches[lot] = _Approach(self.now, start, expected_start, time_left)
                return self._forecast_arrival(lot, self.now)
            time_left += self._expected_time(lot, route[index])
            if time_left > NOTICE:
                break
        self._lots.pop(lot, None)
        self._approaches.pop(lot, None)

    def _show_route(self, lot: Lot, route: Route, position: int) -> None:
        lot.steps, limits, way = [], [], 0.0
        for operation in route[position:]:
            if not (furnaces := operation.group.furnaces):
                way += self._expected_time(lot, operation)
                continue
            lot.steps.append(Step(furnaces.stage, operation.recipe, operation.time.mean,
                                  id=operation.id, min_wait=way))
            if operation.limit:
                last, max_wait = operation.limit
                limits.append(QueueLimit(operation.id, route[last].id, max_wait))
            if len(lot.steps) == VISITS_SHOWN:
                break
            way = operation.transport.mean
        lot.limits = [each for each in limits if any(each.to_step == step.id for step in lot.steps)]

    def _expected_time(self, lot: Lot, operation: Operation) -> float:
        wait = 0 if lot.weight > 1 else self._stations[operation.group].recent_wait
        return operation.share * (wait + operation.time.mean + operation.transport.mean)

    def _forecast_arrival(self, lot: Lot, now: float) -> None:
        approach = self._approaches[lot]
        start = approach.start
        if start > now:  # The longer a lot has queued, the longer it may yet.
            start = max(approach.expected_start, now + OVERDUE_SHARE * (now - approach.arrival))
        lot.ready_time = max(start + approach.time_left, now + area.OVERDUE_FORECAST)
        if lot.ready_time <= now + area.HOUR:
            self._hour_ahead.setdefault(lot, lot.ready_time)

    def _refresh_forecasts(self) -> Process:
        while True:
            now = self.now
            for lot in self._approaches:
                self._forecast_arrival(lot, now)
            self._notify()
            yield self._clock.timeout(FORECAST_PERIOD)
