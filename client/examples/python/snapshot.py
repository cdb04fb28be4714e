"""States the floor, as it is now, as a problem for fabsched."""

import math
from collections.abc import Iterator

from controller_settings import Settings
from fabsched.v1 import problem_pb2 as model
from fabsched.v1.schedule_pb2 import Batch, Operation
from mes import Floor, Lot, Step, Tool


class Snapshot:
    def __init__(self, floor: Floor, settings: Settings) -> None:
        self._now, self._settings = floor.now, settings
        self._horizon = floor.now + settings.look_ahead_minutes
        # To fabsched, a machine with no recipes is one that runs them all.
        self._tools = [tool for tool in floor.tools if tool.recipes]
        self._recipes = {(tool.group.stage, name) for tool in self._tools for name in tool.recipes}
        self._staged = {lot.id for tool in self._tools if tool.takes(tool.staged)
                        for lot in tool.staged}
        self.faults: dict[str, str] = {}  # What was left out, and why.

        stages = max((tool.group.stage for tool in floor.tools), default=1)
        self.problem = model.Problem(
            rebatching=True, skip_bad_jobs=True, current_time=floor.now,
            stages=[self._stage(number) for number in range(1, stages + 1)],
            objective=model.Objective(
                flow_time=1, tardiness=settings.tardiness, machine_time=settings.machine_time,
                moved_jobs=settings.moved_jobs, missed_limits=settings.missed_limits,
                weighted_overrun=settings.weighted_overrun))
        for lot in floor.lots:
            try:
                is_far = lot.ready_time > self._horizon and lot.id not in self._staged
                if not (lot.is_on_hold or is_far):
                    self.problem.jobs.append(self._job(lot))
            except (TypeError, ValueError) as error:  # The server never gets to see such a lot.
                self.faults[f"lot {lot.id!r}"] = str(error)
        self.problem.pinned_batches.extend(self._pins())

    def _stage(self, number: int) -> model.Stage:
        tools = [tool for tool in self._tools if tool.group.stage == number]
        if not tools:  # A stage needs a machine, and the later ones must keep their numbers.
            return model.Stage(capacity=1, machines=[model.Machine(id="none", families=["(none)"])])
        group = tools[0].group
        cleaning = model.Cleaning(time=group.cleaning_time, max_batches=group.max_runs)
        return model.Stage(
            capacity=group.capacity, machines=[_machine(tool) for tool in tools],
            cleaning=cleaning if group.max_runs else None,
            setups=[model.Setup(from_family=each.from_recipe, to_family=each.to_recipe,
                                time=each.time) for each in group.setups],
            family_limits=[model.FamilyLimit(family=each.recipe, min_size=each.least,
                                             capacity=each.most) for each in group.batch_sizes],
            # Lots that are not in sight yet will fill what is short at the end of the plan.
            short_batches_from=self._horizon)

    def _pins(self) -> Iterator[Batch]:
        unpinned = {job.id for job in self.problem.jobs}
        for tool in self._tools:
            ids = [lot.id for lot in tool.staged]
            if tool.takes(tool.staged) and len(unpinned.intersection(ids)) == len(ids):
                unpinned.difference_update(ids)
                yield Batch(job_ids=ids, step_ids=[lot.steps[0].name for lot in tool.staged],
                            operations=[Operation(stage=tool.group.stage, machine_id=tool.id,
                                                  position=tool.runs + 1)])
            elif ids:  # A pin that breaks a rule would refuse the whole call.
                self.faults[f"the staged load {ids}"] = f"{tool.id} cannot run it"

    def _job(self, lot: Lot) -> model.Job:
        settings = self._settings
        # A lot that is overdue is expected as late again, so that no tool waits for it for ever.
        release = (lot.ready_time if lot.is_waiting
                   else self._now + max(abs(lot.ready_time - self._now), 1))
        job = model.Job(id=lot.id, size=1, release_time=release, weight=self._weight(lot))
        if lot.id in self._staged or settings.may_run_short(lot, self._now):
            job.short_batches_from = self._now

        steps = self._steps_in_sight(lot)
        for step in steps:
            job.steps.add(id=step.name, stage=step.stage, family=step.recipe, time=step.time,
                          min_wait=step.min_wait, latest_start=lot.expiries.get(step.name))
        if steps:
            job.steps[0].min_wait = 0  # Its ready time includes that.
            self._add_timers(job, lot, beyond={step.name for step in lot.steps[len(steps):]})
        if lot.due_time != math.inf:
            job.due_time = lot.due_time - sum(step.min_wait + step.time
                                              for step in lot.steps[len(steps):])
        return job

    def _add_timers(self, job: model.Job, lot: Lot, beyond: set[str]) -> None:
        """Each is stated as it is, and once more for its warning."""
        settings = self._settings
        if (expiry := lot.expiry()) != math.inf:
            expiry -= (1 - settings.running_timer_share) * (lot.steps[0].max_wait or 0)
            job.steps[0].latest_start = expiry
            if (warning := expiry - settings.running_warning_minutes) >= job.release_time:
                job.steps[0].max_wait = warning - job.release_time
        for limit in lot.limits_ahead():
            true = settings.timer_share * limit.max_wait
            for max_wait in sorted({true, max(true - settings.warning_minutes, true / 2)}):
                if limit.to_step not in beyond:
                    job.queue_limits.add(from_step=limit.from_step, to_step=limit.to_step,
                                         max_wait=max_wait)

    def _steps_in_sight(self, lot: Lot) -> list[Step]:
        """Up to the horizon, or to a step that no tool may run for now, but never so as to cut a
        timer in two."""
        time = max(self._now, lot.ready_time)
        timed, limits = set(lot.expiries), lot.limits_ahead()
        for count, (last, step) in enumerate(zip(lot.steps, lot.steps[1:]), 1):
            time += last.time + step.min_wait
            timed.update(limit.to_step for limit in limits if limit.from_step == last.name)
            is_tied = any(later.name in timed for later in lot.steps[count:])
            if not is_tied and (time > self._horizon
                                or (step.stage, step.recipe) not in self._recipes):
                return lot.steps[:count]
        return lot.steps

    def _weight(self, lot: Lot) -> float:
        """Flow time counts from now, so with a fixed weight it could put a lot off for ever."""
        if lot.is_waiting:
            waited = self._now - lot.ready_time
            return lot.weight * (1 + (waited / self._settings.aging_minutes) ** 2)
        lead = max(0, lot.ready_time - self._now)
        return lot.weight * math.pow(0.5, lead / self._settings.doubt_minutes)


def _machine(tool: Tool) -> model.Machine:
    return model.Machine(
        id=tool.id, families=tool.recipes, completed_batches=tool.runs,
        available_time=tool.free_time, last_family=tool.last_recipe,
        downtimes=[model.Downtime(start_time=each.start, end_time=each.end)
                   for each in tool.downtimes])
