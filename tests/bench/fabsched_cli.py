"""Calls the command line, for the benchmarks that generate their own problems."""

import json
import subprocess
import tempfile
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]

BAD_INPUT = 2


class Failed(Exception):
    """The program gave no result."""


class Refused(Failed):
    """The program does not take the input, as an older release does not take a newer field."""


@dataclass(frozen=True)
class Fabsched:
    path: str

    def generate(self, kind: str, jobs: int, *flags: str) -> Json:
        return self._call(["generate", "--kind", kind, "--jobs", str(jobs), *flags])

    def solve(self, problem: Json, seconds: float, *flags: str) -> Json:
        """The schedule that two threads find."""
        limits = ["--time-limit", f"{seconds:f}s", "--threads", "2"]
        return self._schedule(["solve", "-", *limits, *flags], problem)

    def evaluate(self, problem: Json, schedule: Json) -> Json:
        """The schedule with its times and measures."""
        with tempfile.NamedTemporaryFile("w") as file:
            json.dump(schedule, file)
            file.flush()
            return self._schedule(["evaluate", "-", file.name], problem)

    def _schedule(self, arguments: list[str], problem: Json) -> Json:
        schedule: Json = self._call([*arguments, "--format", "json"], problem)["schedule"]
        return schedule

    def _call(self, arguments: list[str], problem: Json | None = None) -> Json:
        done = subprocess.run(
            [self.path, *arguments],
            input=json.dumps(problem),
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode != 0:
            error = Refused if done.returncode == BAD_INPUT else Failed
            said = (done.stderr or done.stdout).strip()
            raise error(f"{self.path} {arguments[0]} ended with {done.returncode}: {said}")
        printed: Json = json.loads(done.stdout)
        return printed
