"""One run of one policy: a tuned rule, or the example controller on a real server."""

import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import grpc

import rules
import simulator
import smt2020.rules
from chance import Chance
from controller import Controller, Settings
from fabsched.v1.scheduler_service_pb2_grpc import SchedulerServiceStub
from mes import Floor
from smt2020.model import Model
from smt2020.trial import simulate_fab
from tuning import tuned_fab_rule, tuned_rule

AREA_POLICIES = (*rules.RULES, "fabsched")
FAB_POLICIES = (*smt2020.rules.RULES, "fabsched")

AREA_SETTINGS = Settings()
FAB_SETTINGS = Settings(replan_minutes=7, fresh_minutes=0, look_ahead_minutes=360,
                        doubt_minutes=180, machine_time=0.02, moved_jobs=3)

Measures = dict[str, float]


class WatchedController(Controller):
    def __init__(self, scheduler: SchedulerServiceStub, settings: Settings, begin: float) -> None:
        super().__init__(scheduler, settings)
        self._begin = begin
        self._moved: list[int] = []
        self._planned = 0
        self._failed_calls = 0

    def replan(self, floor: Floor) -> bool:
        is_new = super().replan(floor)
        if not is_new:
            self._failed_calls += 1
        elif floor.now >= self._begin:
            self._moved.append(self.plan.measures.moved_jobs)
            self._planned += len({name for batch in self.plan.batches for name in batch.job_ids})
        return is_new

    def measures(self) -> Measures:
        return {"moved_jobs": statistics.fmean(self._moved or [0]),
                "moved_share": 100 * sum(self._moved) / max(self._planned, 1),
                "calls": len(self._moved), "failed_calls": self._failed_calls}


@dataclass(frozen=True)
class Bench:
    server: str
    work_limit: int = 0  # In place of the time limit, for figures that can be repeated.

    def run_area(self, policy: str, chance: Chance, days: float) -> Measures:
        if policy in rules.RULES:
            return simulator.simulate(tuned_rule(policy, chance.load), chance, days)
        with self._controller(AREA_SETTINGS, begin=simulator.WARM_UP) as controller:
            return simulator.simulate(controller, chance, days) | controller.measures()

    def run_fab(self, policy: str, model: Model, seed: int, days: float) -> Measures:
        if policy in smt2020.rules.RULES:
            return simulate_fab(tuned_fab_rule(policy), model, seed, days)
        with self._controller(FAB_SETTINGS, begin=0) as controller:
            return simulate_fab(controller, model, seed, days) | controller.measures()

    @contextmanager
    def _controller(self, settings: Settings, begin: float) -> Iterator[WatchedController]:
        if self.work_limit:
            settings = replace(settings, work_limit=self.work_limit, call_seconds=60)
        with grpc.insecure_channel(self.server, [("grpc.enable_http_proxy", 0)]) as channel:
            yield WatchedController(SchedulerServiceStub(channel), settings, begin)
