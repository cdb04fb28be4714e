"""Real HAProxy, with the shipped configuration, over two replicas set up as in Compose."""

import contextlib
import json
import shutil
import socket
import subprocess
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

import grpc
import yaml

from deployment.name_server import NameServer
from fabsched.v1 import scheduler_service_pb2 as api
from support.processes import CLI, EXAMPLE, ROOT, Process, ProcessTest, Server, eventually, run
from support.scheduler import connect, make_request

# Only root has /usr/sbin on its path.
HAPROXY = shutil.which("haproxy") or "/usr/sbin/haproxy"
COMPOSE = yaml.safe_load((ROOT / "docker" / "compose.yaml").read_text())


class HaproxyTest(ProcessTest):
    def setUp(self):
        self.dns = NameServer(self)
        self.ports = (0, 0)
        self.replicas = [self.start_replica("127.0.0.2"), self.start_replica("127.0.0.3")]
        self.address = self.start_haproxy()
        # Retries would hide the failures that these tests look for.
        self.scheduler = connect(self, self.address, retries=False)
        eventually(self.each_replica_has_answered, "HAProxy to find both replicas")

    def start_replica(self, host):
        """Replicas differ in address and share their ports, as containers do."""
        environment = COMPOSE["services"]["server"]["environment"]
        replica = Server(self, host, self.ports, env=environment)
        self.ports = replica.ports
        if host not in self.dns.hosts:
            self.dns.hosts.append(host)
        return replica

    def start_haproxy(self):
        with socket.create_server(("127.0.0.1", 0)) as listener:
            environment = {
                **COMPOSE["services"]["haproxy"]["environment"],
                "LISTEN": f"fd@{listener.fileno()}",
                "NAMESERVER": self.dns.address,
                "REPLICAS_PORT": self.ports[0],
                "REPLICAS_METRICS_PORT": self.ports[1],
            }
            config = ROOT / "deploy" / "haproxy" / "haproxy.cfg"
            self.haproxy = Process(
                self, HAPROXY, "-db", "-f", config, env=environment, pass_fds=[listener.fileno()]
            )
            self.haproxy.wait_for("enabled by DNS|UP/READY")
            return "{}:{}".format(*listener.getsockname())

    def each_replica_has_answered(self):
        with contextlib.suppress(grpc.RpcError):
            list(self.scheduler.Solve(make_request(0), timeout=30))
        return all(replica.calls() for replica in self.replicas)

    def live_calls(self):
        return [replica.live_calls() for replica in self.replicas]

    @contextlib.contextmanager
    def load(self):
        """Four callers, for at most two minutes. Each call must run to its time limit."""
        stop = threading.Event()
        deadline = time.monotonic() + 120

        def keep_calling():
            request = make_request(300)
            while not stop.is_set() and time.monotonic() < deadline:
                *_, last = self.scheduler.Solve(request, timeout=60)
                self.assertEqual(last.stop_reason, api.STOP_REASON_TIME_LIMIT)

        with ThreadPoolExecutor(4) as pool:
            callers = [pool.submit(keep_calling) for _ in range(4)]
            try:
                yield
            finally:
                stop.set()
                for caller in callers:
                    caller.result()

    def drain(self, replica):
        eventually(replica.live_calls, "a call to be running")
        replica.handle.terminate()
        self.assertEqual(replica.handle.wait(timeout=60), 0)

    def test_the_calls_of_one_channel_spread_and_can_be_cancelled(self):
        calls = []
        for _ in range(8):
            calls.append(self.scheduler.Solve(make_request(200_000)))
            next(calls[-1])
        eventually(lambda: sum(self.live_calls()) == 8, "earlier calls to end")
        self.assertGreaterEqual(min(self.live_calls()), 3)
        for call in calls:
            call.cancel()
        eventually(lambda: self.live_calls() == [0, 0], "the replicas to see the cancellations")

    def test_a_refusal_reaches_the_caller(self):
        request = make_request(0)
        request.problem.jobs[3].size = 7
        with self.assertRaises(grpc.RpcError) as caught:
            list(self.scheduler.Solve(request, timeout=30))
        self.assertEqual(caught.exception.code(), grpc.StatusCode.INVALID_ARGUMENT)
        self.assertIn("jobs[3]", caught.exception.details())

    def test_a_rolling_restart_in_place_fails_no_call(self):
        with self.load():
            for old in self.replicas:
                self.drain(old)
                new = self.start_replica(old.host)
                eventually(new.calls, "the new replica to get a call")

    def test_a_rolling_update_to_new_addresses_fails_no_call_and_cuts_none_off(self):
        long_call = self.scheduler.Solve(make_request(10_000), timeout=60)
        next(long_call)
        with self.load():
            for old, host in zip(self.replicas, ["127.0.0.4", "127.0.0.5"]):
                new = self.start_replica(host)
                eventually(new.calls, "the new replica to get a call")
                self.dns.hosts.remove(old.host)
                self.drain(old)
        *_, last = long_call
        self.assertEqual(last.stop_reason, api.STOP_REASON_TIME_LIMIT)

    def test_a_drain_does_not_make_the_proxy_look_unready(self):
        clients = [connect(self, self.address) for _ in range(4)]
        for client in clients:
            list(client.Solve(make_request(0), timeout=30))
        draining = self.replicas[0]
        draining.handle.terminate()
        draining.wait_for('"draining"')
        for client in clients:
            list(client.Solve(make_request(0), timeout=30))
        run(CLI, "solve", EXAMPLE, "--server", f"dns:///{self.address}", "--time-limit=0s")

    def test_a_killed_replica_loses_no_schedule(self):
        eventually(lambda: self.live_calls() == [0, 0], "earlier calls to end")
        flags = ["--server", self.address, "--time-limit=6s", "--format=jsonl", "--request-id=lost"]
        with subprocess.Popen([CLI, "solve", EXAMPLE, *flags], stdout=subprocess.PIPE) as cli:
            lines = [cli.stdout.readline(), cli.stdout.readline()]
            survivor, victim = sorted(self.replicas, key=Server.live_calls)
            victim.kill()
            lines += cli.stdout.readlines()
        self.assertEqual(cli.returncode, 0)

        responses = [json.loads(line) for line in lines]
        makespans = [response["schedule"]["makespan"] for response in responses]
        self.assertEqual(makespans, sorted(makespans, reverse=True))
        self.assertEqual(responses[-1]["stopReason"], "STOP_REASON_TIME_LIMIT")
        [resumed] = eventually(
            lambda: [call for call in survivor.calls() if call.get("request_id") == "lost"],
            "the survivor to log the call",
        )
        self.assertAlmostEqual(resumed["makespan"], makespans[-1])


if __name__ == "__main__":
    unittest.main()
