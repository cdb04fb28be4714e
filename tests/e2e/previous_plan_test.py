"""Replans a generated area on a rolling horizon, against the plan that the floor is following."""

import json
import subprocess
import unittest
from typing import Any

from support.processes import CLI, ProcessTest, Server, run

LOTS = 80
NEW_LOTS = 8
SHIFT = 120


def solve(problem: Any, *flags: str) -> list[Any]:
    """Every response of a call."""
    limits = ["--work-limit", "100000", "--threads", "1"]
    lines = run(CLI, "solve", "-", "--format", "jsonl", *limits, *flags, input=json.dumps(problem))
    return [json.loads(line) for line in lines.splitlines()]


def floor_at(now: float, problem: Any, schedule: Any) -> Any:
    """The problem once every batch that the schedule has begun by `now` is taken as done."""
    floor = {**json.loads(json.dumps(problem)), "currentTime": now}
    jobs = {job["id"]: job for job in floor["jobs"]}
    for batch in schedule["batches"]:
        (done,) = batch["operations"]
        if done["startTime"] >= now:
            continue
        machines = floor["stages"][done["stage"] - 1]["machines"]
        (machine,) = [each for each in machines if each["id"] == done["machineId"]]
        wear = 0 if done.get("cleanFirst") else machine.get("completedBatches", 0)
        machine.update(availableTime=done["endTime"], completedBatches=wear + 1)
        for job_id in batch["jobIds"]:
            machine["lastFamily"] = jobs[job_id]["steps"].pop(0)["family"]
            jobs[job_id]["releaseTime"] = done["endTime"]
    floor["jobs"] = [job for job in jobs.values() if job["steps"]]
    return floor


def count_moved(before: Any, after: Any) -> int:
    """By the definition in docs/model.md."""

    def places(schedule: Any) -> dict[tuple[str, int], tuple[str, list[str]]]:
        return {
            (job, operation["stage"]): (operation["machineId"], batch["jobIds"])
            for batch in schedule["batches"]
            for operation in batch["operations"]
            for job in batch["jobIds"]
        }

    old, new = places(before), places(after)
    shared = old.keys() & new.keys()

    def place(machine: str, mates: list[str], stage: int) -> tuple[str, set[str]]:
        return machine, {mate for mate in mates if (mate, stage) in shared}

    return len({job for job, n in shared if place(*old[job, n], n) != place(*new[job, n], n)})


class PreviousPlanTest(ProcessTest):
    def setUp(self) -> None:
        area = json.loads(run(CLI, "generate", "--kind", "area", "--jobs", str(LOTS)))
        now = area["currentTime"] + SHIFT
        new_lots = [job for job in area["jobs"] if job["releaseTime"] > now][:NEW_LOTS]
        area["jobs"] = [job for job in area["jobs"] if job not in new_lots]
        result = solve(area)[-1]
        self.plan = result["schedule"]
        self.plan_file = self.folder() / "plan.json"
        self.plan_file.write_text(json.dumps(result))
        self.floor = floor_at(now, area, self.plan)
        self.floor["jobs"] += new_lots

    def flags(self, moved_weight: float) -> list[str]:
        objective = f"tardiness=1,flow-time=0.1,moved-jobs={moved_weight}"
        return ["--previous", str(self.plan_file), "--objective", objective]

    def moved(self, response: Any) -> int:
        """Checks the count that the response reports."""
        count = count_moved(self.plan, response["schedule"])
        self.assertEqual(response["schedule"]["measures"].get("movedJobs", 0), count)
        return count

    def test_a_weight_on_moves_keeps_the_plan_while_new_lots_are_added(self) -> None:
        responses = solve(self.floor, *self.flags(100_000))
        self.assertEqual({self.moved(response) for response in responses}, {0})
        self.assertNotIn("overruns", responses[-1])
        repairs = " ".join(repair["description"] for repair in responses[0]["repairs"])
        self.assertIn(f"added {NEW_LOTS} jobs", repairs)
        self.assertIn("that are done", repairs)
        self.assertGreater(self.moved(solve(self.floor, *self.flags(0))[-1]), 0)

    def test_a_call_resumed_on_another_replica_counts_against_the_same_plan(self) -> None:
        first = Server(self)
        second = Server(self, env={"FABSCHED_MAX_TIME_LIMIT": "300ms"})
        problem = self.folder() / "floor.json"
        problem.write_text(json.dumps(self.floor))
        servers = f"{first.address},{second.address}"
        command = [str(CLI), "solve", str(problem), "--server", servers, "--format", "jsonl"]
        command += ["--time-limit", "1m", *self.flags(1)]
        pipe = subprocess.PIPE
        with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True) as cli:
            self.addCleanup(cli.kill)
            assert cli.stdout and cli.stderr
            responses = []
            for response in map(json.loads, cli.stdout):
                responses.append(response)
                # Once the best schedule has left the plan, counting against it instead would show.
                if self.moved(response) > 0:
                    first.kill()
            self.assertIn("resuming", cli.stderr.read())
        self.assertEqual(cli.returncode, 0)
        self.assertGreater(self.moved(responses[-1]), 0)
        measures = [response["schedule"]["measures"] for response in responses]
        scores = [(each.get("overrun", 0), each["cost"]) for each in measures]
        self.assertEqual(scores, sorted(scores, reverse=True))


if __name__ == "__main__":
    unittest.main()
