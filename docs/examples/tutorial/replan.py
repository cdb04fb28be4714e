"""Replans the tutorial's shift when furnace F2 will be late. Usage: replan.py HOST:PORT"""

import csv
import sys
from pathlib import Path

import grpc
from google.protobuf import json_format

from fabsched.v1.problem_pb2 import Job, Objective, Problem, Step
from fabsched.v1.scheduler_service_pb2 import SolveOptions, SolveRequest, SolveResponse
from fabsched.v1.scheduler_service_pb2_grpc import SchedulerServiceStub


def make_job(row: dict[str, str]) -> Job:
    clean = Step(stage=1, time=float(row["stage1_time"]))
    furnace = Step(stage=2, time=float(row["stage2_time"]))
    if row["stage2_max_wait"]:
        furnace.max_wait = float(row["stage2_max_wait"])
    return Job(id=row["id"], size=int(row["size"]), family=row["family"],
               due_time=float(row["due_time"]), steps=[clean, furnace])


def read_floor() -> Problem:
    """An MES would take all this from its own tables."""
    problem = Problem(rebatching=True)
    json_format.Parse(Path("shop.json").read_text(), problem)
    with open("timers.csv", newline="") as lots:
        problem.jobs.extend(map(make_job, csv.DictReader(lots)))
    return problem


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    plan = SolveResponse()
    json_format.Parse(Path("plan.json").read_text(), plan)

    problem = read_floor()
    problem.stages[1].machines[1].available_time = 90
    problem.previous_schedule.CopyFrom(plan.schedule)
    problem.objective.CopyFrom(Objective(tardiness=1, flow_time=0.1, moved_jobs=30))
    request = SolveRequest(problem=problem, options=SolveOptions(work_limit=5_000_000))

    with grpc.insecure_channel(sys.argv[1]) as channel:
        for response in SchedulerServiceStub(channel).Solve(request, timeout=60):
            schedule = response.schedule  # Each is whole, and no worse than the one before.

    measures = schedule.measures
    print(f"overrun {measures.overrun:g}, tardiness {measures.tardiness:g}, "
          f"{measures.moved_jobs} lots moved")
    for batch in schedule.batches:
        run = batch.operations[0]
        print(f"{run.machine_id:4} {run.start_time:4g} to {run.end_time:4g} ", *batch.job_ids)


if __name__ == "__main__":
    main()
