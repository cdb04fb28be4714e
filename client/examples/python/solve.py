"""Streams schedules for a small problem. Usage: solve HOST:PORT"""

import sys

import grpc

from fabsched.v1 import scheduler_service_pb2 as api
from fabsched.v1.problem_pb2 import Job, Problem, Stage
from fabsched.v1.scheduler_service_pb2_grpc import SchedulerServiceStub

DEADLINE_SECONDS = 120
MAX_RESPONSE_BYTES = 128 << 20  # The default of 4 MiB holds about 30,000 steps.


def make_request(capacity: int, seconds: int) -> api.SolveRequest:
    jobs = [
        Job(id=f"L{i}", stage_times=[1 + i % 7, 1 + i % 9], size=1 + i % 3,
            deterioration_rate=i % 10 / 10)
        for i in range(60)
    ]
    stages = [Stage(capacity=capacity, machine_count=count) for count in (2, 3)]
    request = api.SolveRequest(problem=Problem(stages=stages, jobs=jobs))
    request.options.time_limit.FromSeconds(seconds)
    return request


def stream(scheduler: SchedulerServiceStub) -> None:
    for response in scheduler.Solve(make_request(6, seconds=1), timeout=DEADLINE_SECONDS):
        print(f"makespan {response.schedule.makespan:.3f}, gap {response.gap:.1%}")
    print("ended with", api.StopReason.Name(response.stop_reason))


def cancel(scheduler: SchedulerServiceStub) -> None:
    """Every response stands alone, so hang up as soon as one is good enough."""
    call = scheduler.Solve(make_request(6, seconds=60), timeout=DEADLINE_SECONDS)
    first = next(call)
    call.cancel()
    print(f"cancelled with {len(first.schedule.batches)} batches in hand")


def handle_error(scheduler: SchedulerServiceStub) -> None:
    try:
        list(scheduler.Solve(make_request(2, seconds=1), timeout=DEADLINE_SECONDS))
    except grpc.RpcError as error:
        if error.code() != grpc.StatusCode.INVALID_ARGUMENT:
            raise
        print("refused:", error.details())


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    options = [("grpc.max_receive_message_length", MAX_RESPONSE_BYTES)]
    with grpc.insecure_channel(sys.argv[1], options) as channel:
        scheduler = SchedulerServiceStub(channel)
        stream(scheduler)
        cancel(scheduler)
        handle_error(scheduler)


if __name__ == "__main__":
    main()
