"""Runs a furnace area on fabsched. Implement mes.Floor, and call `act` whenever it changes."""

import logging
import math
from collections.abc import Hashable, Iterator

import grpc

import fallback
from controller_settings import Settings as Settings
from fabsched.v1.schedule_pb2 import START_REASON_LIMIT, Operation, Schedule
from fabsched.v1.scheduler_service_pb2 import SolveRequest
from fabsched.v1.scheduler_service_pb2_grpc import SchedulerServiceStub
from mes import Floor, Lot, Tool
from snapshot import Snapshot


class Controller:
    def __init__(self, scheduler: SchedulerServiceStub, settings: Settings = Settings()) -> None:
        self._scheduler = scheduler
        self._settings = settings
        self.plan = Schedule()
        self._plan_time = -math.inf
        self._replan_time = -math.inf
        self._has_failed = False  # The last call.
        self._is_overtaken = False  # The conditions have changed since the plan was made.
        self._conditions: set[Hashable] = set()
        self._openings: set[Hashable] = set()  # Those that the plan knew of.
        self._skipped: set[str] = set()  # Each is logged once.

    def act(self, floor: Floor) -> float:
        """Returns when to call it again, if nothing happens before."""
        settings = self._settings
        if (conditions := _conditions(floor)) != self._conditions:
            self._conditions, self._is_overtaken, self._replan_time = conditions, True, floor.now
        if floor.now >= self._replan_time:
            self._has_failed = not self.replan(floor)
            pause = settings.retry_minutes if self._has_failed else settings.replan_minutes
            self._replan_time = floor.now + pause

        is_stale = floor.now >= self._plan_time + settings.stale_minutes
        if self._has_failed and (self._is_overtaken or is_stale):
            fallback.dispatch(floor, settings)
            return self._replan_time
        due_times = list(self._follow_plan(floor))
        if not self._has_failed and not _openings(floor) <= self._openings:
            soonest = max(floor.now, self._plan_time + settings.fresh_minutes)
            self._replan_time = min(self._replan_time, soonest)
        return min([self._replan_time, *due_times])

    def replan(self, floor: Floor) -> bool:
        """Returns whether there is a new plan. If not, the last one still stands."""
        settings = self._settings
        snapshot = Snapshot(floor, settings)
        request = SolveRequest(problem=snapshot.problem)
        request.problem.previous_schedule.CopyFrom(self.plan)
        request.options.time_limit.FromNanoseconds(round(settings.call_seconds * 1e9))
        if settings.work_limit:
            request.options.work_limit, request.options.threads = settings.work_limit, 1
        last = None
        try:
            for response in self._scheduler.Solve(request, timeout=settings.call_seconds + 5):
                last = response  # Each stands alone, even if the call then fails.
        except grpc.RpcError as error:
            logging.warning("fabsched: %s: %r", error.code().name, error.details())
        if last is None:
            return False

        self.plan, self._plan_time, self._is_overtaken = last.schedule, floor.now, False
        self._openings = _openings(floor)
        faults = snapshot.faults | {f"lot {each.job!r}": each.description
                                    for each in last.skipped_jobs}
        for what in sorted(faults.keys() - self._skipped):
            logging.warning("fabsched: skipped %s: %r", what, faults[what])
        self._skipped = set(faults)
        return True

    def _follow_plan(self, floor: Floor) -> Iterator[float]:
        """Gives each idle tool its next batch, and yields when those that must wait are due."""
        for tool, run, load in _next_batches(self.plan, floor):
            if tool.needs_cleaning or (run.clean_first and tool.runs > 0):
                fallback.clean(tool, floor)
                continue
            can_start = tool.can_start(load, floor.now)
            due_time = run.start_time - run.setup_time
            if can_start:
                due_time -= self._head_start(tool, run, load, floor.now)
            if due_time > floor.now:
                yield due_time
            elif can_start:
                floor.start(tool, load)

    def _head_start(self, tool: Tool, run: Operation, load: list[Lot], now: float) -> float:
        """Most batches go as soon as their tool and lots are there, whatever was forecast."""
        if len(load) < tool.group.batch_size(load[0].steps[0].recipe).least:
            may_run = tool.staged or any(self._settings.may_run_short(lot, now) for lot in load)
            if not may_run:  # It is at the end of the plan, where lots not yet in sight fill it.
                return -math.inf
        return self._settings.early_minutes if run.start_reason == START_REASON_LIMIT else math.inf


def _conditions(floor: Floor) -> set[Hashable]:
    """What a plan takes for granted."""
    return {*((tool.id, tool.is_down, *tool.recipes, *tool.downtimes,
               *(lot.id for lot in tool.staged)) for tool in floor.tools),
            *(lot.id for lot in floor.lots if lot.is_on_hold)}


def _openings(floor: Floor) -> set[Hashable]:
    """The pairs of an idle tool and a lot that could start on it in a minimum batch."""
    queues = fallback.waiting_lots(floor)
    return {(tool.id, lot.id) for tool in floor.tools if tool.is_idle for recipe in tool.recipes
            if (queue := queues[tool.group.stage, recipe])
            and len(queue) >= tool.group.batch_size(recipe).least for lot in queue}


def _next_batches(plan: Schedule, floor: Floor) -> Iterator[tuple[Tool, Operation, list[Lot]]]:
    """For each idle tool, the first of its batches that has not started. Its load is empty while
    one of the lots has an earlier step to do."""
    idle = {(tool.group.stage, tool.id): tool for tool in floor.tools if tool.is_idle}
    lots = {lot.id: lot for lot in floor.lots}
    for batch in sorted(plan.batches, key=lambda batch: int(batch.operations[0].position)):
        run = batch.operations[0]
        if (run.stage, run.machine_id) not in idle:
            continue
        to_do = [(lots[lot_id], step) for lot_id, name in zip(batch.job_ids, batch.step_ids)
                 if lot_id in lots for step in lots[lot_id].steps if step.name == name]
        if to_do:
            is_next = all(step is lot.steps[0] for lot, step in to_do)
            yield idle.pop((run.stage, run.machine_id)), run, [lot for lot, _ in to_do if is_next]
