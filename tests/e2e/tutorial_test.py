"""Runs the commands of docs/tutorial.md and the README in order, and holds each page to them."""

import os
import re
import shlex
import subprocess
import unittest

from support.processes import CLI, ROOT, ProcessTest, Server

# So that what a command finds does not depend on how busy the machine is.
WITH_WORK_LIMIT = f"""#!/usr/bin/env bash
if [[ $1 == solve ]]; then set -- "$@" --work-limit "$WORK_LIMIT" --threads 1; fi
exec {shlex.quote(str(CLI))} "$@"
"""
END_OF_STEP = "--- end of step ---"


class TutorialTest(ProcessTest):
    def setUp(self):
        self.checkout = self.folder()
        for name in ("client", "docs", "proto"):
            (self.checkout / name).symlink_to(ROOT / name)
        program = self.checkout / "build" / "bin" / "fabsched"
        program.parent.mkdir(parents=True)
        program.write_text(WITH_WORK_LIMIT)
        program.chmod(0o755)

    def run_steps(self, commands, work_limit):
        """Returns the output of each. They share one shell, and a server of the test's own."""
        script = "".join(f"{command}\necho {END_OF_STEP}\n" for command in commands)
        done = subprocess.run(
            ["bash", "-e", "-c", script.replace("127.0.0.1:50051", Server(self).address)],
            cwd=self.checkout, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
            env={**os.environ, "WORK_LIMIT": str(work_limit)}, timeout=300,
        )
        self.assertEqual(done.returncode, 0, done.stdout)
        return done.stdout.split(END_OF_STEP)

    def test_each_step_prints_what_the_tutorial_shows(self):
        page = (ROOT / "docs" / "tutorial.md").read_text()
        steps = re.findall(r"```sh\n(.*?)```\n(?:```text\n(.*?)```)?", page, re.DOTALL)
        self.assertGreater(len(steps), 8)
        outputs = self.run_steps((command for command, _ in steps), work_limit=5_000_000)
        for (command, shown), output in zip(steps, outputs):
            with self.subTest(command):
                if "Makespan" in output:  # What the page shows must not depend on the search.
                    self.assertIn("Proved optimal", output)
                for line in shown.splitlines():
                    self.assertRegex(output, ".*".join(map(re.escape, line.split("..."))))

    def test_the_tutorial_quotes_its_files_as_they_are(self):
        page = (ROOT / "docs" / "tutorial.md").read_text()
        files = [path.read_text() for path in (ROOT / "docs/examples/tutorial").glob("*.*")]
        quotes = re.findall(r"```(?:csv|json|python)\n(.*?)```", page, re.DOTALL)
        self.assertGreater(len(quotes), 2)
        for line in "".join(quotes).splitlines():
            self.assertTrue(any(line in text for text in files), line)

    def test_the_commands_of_the_readme_work(self):
        page = (ROOT / "README.md").read_text()
        commands = re.findall(r"^build/bin/fabsched .*", page, re.MULTILINE)
        self.assertGreater(len(commands), 2)
        self.run_steps(commands, work_limit=200_000)


if __name__ == "__main__":
    unittest.main()
