"""Real processes on loopback, each of which ends with the test that started it.

FABSCHED_BUILD names the build folder.
"""

import json
import os
import re
import subprocess
import tempfile
import time
import unittest
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ["FABSCHED_BUILD"])
CLI = BUILD / "bin" / "fabsched"
SERVER = BUILD / "bin" / "fabsched-server"
EXAMPLE = ROOT / "docs" / "examples" / "jobs100.json"


def eventually(probe, what, seconds=60):
    """Returns the first true result of `probe`."""
    deadline = time.monotonic() + seconds
    while not (result := probe()):
        if time.monotonic() > deadline:
            raise AssertionError(f"Waited {seconds} s for {what}")
        time.sleep(0.05)
    return result


def run(*command, **options):
    """Returns the output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    if done.returncode != 0:
        raise AssertionError(f"{command} exited {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def http_get(url):
    without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with without_proxy.open(url, timeout=30) as response:
        return response.read().decode()


class ProcessTest(unittest.TestCase):
    def folder(self):
        return Path(self.enterContext(tempfile.TemporaryDirectory(prefix="fabsched-")))


class Process:
    def __init__(self, test, *command, env=None, **options):
        self._log = test.folder() / "log"
        with self._log.open("w") as log:
            self.handle = subprocess.Popen(
                command, stdout=log, stderr=log, env={**os.environ, **(env or {})}, **options
            )
        test.addCleanup(self.kill)

    def kill(self):
        self.handle.kill()
        self.handle.wait()

    def lines(self):
        return self._log.read_text().split("\n")[:-1]

    def wait_for(self, pattern):
        def search():
            ended = self.handle.poll() is not None
            log = "\n".join(self.lines())
            found = re.search(pattern, log)
            if ended and not found:
                raise AssertionError(f"{self.handle.args} ended:\n{log}")
            return found

        return eventually(search, f"{pattern} in the log of {self.handle.args[0]}")


class Server(Process):
    def __init__(self, test, host="127.0.0.1", ports=(0, 0), program=SERVER, env=None):
        flags = [f"--listen={host}:{ports[0]}", f"--metrics-listen={host}:{ports[1]}"]
        super().__init__(test, program, *flags, "--workers=1", env=env)
        self.settings = json.loads(self.wait_for('.*"listening".*')[0])
        self.host = host
        self.address = self.settings["listen"]
        self.metrics_address = self.settings["metrics_listen"]
        self.ports = tuple(a.split(":")[1] for a in (self.address, self.metrics_address))

    def calls(self):
        """The log's record of each call that has ended."""
        return [event for event in map(json.loads, self.lines()) if event["event"] == "call"]

    def live_calls(self):
        metrics = http_get(f"http://{self.metrics_address}/metrics")
        return int(re.search(r"^fabsched_live_calls (\d+)", metrics, re.MULTILINE)[1])
