"""Runs the commands of docs/replanning.md, and holds the page and its files to the results.

FABSCHED names the program.
"""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
EXAMPLE = DOCS / "examples" / "replanning"
BREAKDOWN_TIME = 120


def load(name):
    return json.loads((EXAMPLE / name).read_text())


class ReplanningTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "docs").symlink_to(DOCS)
        program = self.folder / "build" / "bin" / "fabsched"
        program.parent.mkdir(parents=True)
        program.symlink_to(Path(os.environ["FABSCHED"]).resolve())

    def shell(self, command):
        return subprocess.run(
            command, shell=True, cwd=self.folder, capture_output=True, text=True, timeout=120
        )

    def test_each_command_prints_what_the_page_shows(self):
        page = (DOCS / "replanning.md").read_text()
        steps = re.findall(r"```sh\n(.*?)```\n(?:```text\n(.*?)```)?", page, re.DOTALL)
        self.assertEqual(len(steps), 3)
        for command, shown in steps:
            with self.subTest(command):
                done = self.shell(command)
                self.assertEqual(done.returncode, int("Exits with 1" in command), done.stderr)
                for line in shown.splitlines():
                    self.assertIn(line.removesuffix("..."), done.stdout + done.stderr)
        self.assertIn("FURNACE2", (self.folder / "replan.html").read_text())

    def test_the_breakdown_follows_from_the_plan(self):
        problem = load("breakdown.json")
        begun, jobs_left, started = {}, {"L18"}, []
        for batch in load("plan.json")["schedule"]["batches"]:
            first, second = batch["operations"]
            for operation in (first, second):
                if operation["startTime"] < BREAKDOWN_TIME:
                    begun[operation["machineId"]] = operation
            if second["startTime"] >= BREAKDOWN_TIME or second["machineId"] == "FURNACE3":
                jobs_left.update(batch["jobIds"])
                if first["startTime"] < BREAKDOWN_TIME:
                    started.append(batch["jobIds"])

        self.assertEqual({job["id"] for job in problem["jobs"]}, jobs_left)
        self.assertEqual([batch["jobIds"] for batch in problem["startedBatches"]], started)
        for stage in problem["stages"]:
            for machine in stage["machines"]:
                running = begun[machine["id"]]
                self.assertEqual(machine["completedBatches"], running["position"])
                self.assertAlmostEqual(machine["availableTime"], running["endTime"], delta=0.1)

    def test_a_valid_plan_is_matched_at_once_and_without_repairs(self):
        done = self.shell(
            "build/bin/fabsched solve docs/examples/replanning/morning.json --time-limit 1ms"
            " --initial docs/examples/replanning/plan.json --format jsonl"
        )
        first = json.loads(done.stdout.splitlines()[0])
        saved = load("plan.json")
        self.assertLessEqual(first["schedule"]["makespan"], saved["schedule"]["makespan"])
        self.assertNotIn("repairs", first)


if __name__ == "__main__":
    unittest.main()
