"""gRPC's own Python client, with the shipped service config, against real servers."""

import random
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import grpc

from fabsched.v1 import scheduler_service_pb2 as api
from support.processes import ProcessTest, Server, eventually
from support.scheduler import connect, make_request


class RollingRestartTest(ProcessTest):
    """The replicas have no --drain-delay, and the client alone balances."""

    CALLS = 2000
    CALLERS = 4

    def restart(self, old: Server) -> Server:
        # A running call keeps the old replica draining, and refusing, for a while.
        lingering = connect(self, old.address).Solve(make_request(700), timeout=60)
        next(lingering)
        old.handle.terminate()
        list(lingering)
        self.assertEqual(old.handle.wait(timeout=60), 0)
        new = Server(self, old.host, old.ports)
        eventually(new.calls, "the client to find the new replica")
        return new

    def check_no_call_fails(self, retries: bool) -> None:
        replicas = [Server(self), Server(self)]
        target = "ipv4:" + ",".join(replica.address for replica in replicas)
        scheduler = connect(self, target, retries)
        request = make_request(0)
        del request.problem.jobs[5:]
        restarted = threading.Event()
        give_up_at = time.monotonic() + 120
        outcomes: list[grpc.StatusCode] = []

        def keep_calling(seed: int) -> None:
            # Evenly spaced calls would take turns so neatly that no retry met a drain.
            pauses = random.Random(seed)
            while len(outcomes) < self.CALLS or not restarted.is_set():
                self.assertLess(time.monotonic(), give_up_at)
                time.sleep(pauses.expovariate(1 / 0.003))
                call = scheduler.Solve(request, timeout=60)
                try:
                    list(call)
                except grpc.RpcError:
                    pass
                outcomes.append(call.code())

        with ThreadPoolExecutor(self.CALLERS) as pool:
            callers = [pool.submit(keep_calling, seed) for seed in range(self.CALLERS)]
            try:
                for replica in replicas:
                    eventually(replica.calls, "the client to find the replica")
                for replica in replicas:
                    self.restart(replica)
            finally:
                restarted.set()
            for caller in callers:
                caller.result()
        self.assertEqual(len(outcomes) - outcomes.count(grpc.StatusCode.OK), 0, set(outcomes))

    def test_with_retries(self) -> None:
        self.check_no_call_fails(retries=True)

    def test_without_retries(self) -> None:
        self.check_no_call_fails(retries=False)


class DeadlineTest(ProcessTest):
    def test_a_call_ends_in_time_after_a_longer_one_and_after_a_pushback(self) -> None:
        """The client tells the server 15 s for both. Shorter deadlines hide 3% in their margin."""
        server = Server(self, env={"FABSCHED_MAX_SOLVES": "2"})
        scheduler = connect(self, server.address, retries=True)
        unlimited = make_request(None)
        longer = scheduler.Solve(unlimited, timeout=15)
        next(longer)
        shorter = scheduler.Solve(unlimited, timeout=14.51)
        next(shorter)
        pushed_back = scheduler.Solve(unlimited, timeout=15)
        [refusal, *_] = eventually(server.calls, "the third call to be refused")
        self.assertEqual(refusal["outcome"], "overloaded")
        longer.cancel()

        with ThreadPoolExecutor(2) as pool:
            for *_, last in pool.map(list, [shorter, pushed_back]):
                self.assertEqual(last.stop_reason, api.STOP_REASON_TIME_LIMIT)
                self.assertGreater(last.progress.elapsed.seconds, 10)


if __name__ == "__main__":
    unittest.main()
