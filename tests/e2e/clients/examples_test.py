"""Builds each example from the .proto files, and runs it against a real server."""

import re
import unittest

from support.processes import (
    BUILD, CLI, EXAMPLE, ROOT, Process, ProcessTest, Server, eventually, run,
)


class ExamplesTest(ProcessTest):
    def check(self, language):
        folder = BUILD / "examples" / language
        run(ROOT / "client" / "examples" / language / "build.sh", folder)
        server = Server(self)
        output = run(folder / "solve", server.address)

        eventually(lambda: len(server.calls()) == 3, "three calls to end")
        calls = {call["outcome"]: call for call in server.calls()}
        self.assertEqual(set(calls), {"ok", "cancelled", "invalid"})
        makespans = re.findall(r"^makespan (\d+)[.,](\d+)", output, re.MULTILINE)
        self.assertEqual(len(makespans), calls["ok"]["responses"])
        self.assertAlmostEqual(float(".".join(makespans[-1])), calls["ok"]["makespan"], delta=1e-3)
        self.assertRegex(output, "ended with .*" + calls["ok"]["stop_reason"].upper())
        self.assertRegex(output, r"cancelled with [1-9]\d* batches in hand")
        self.assertRegex(output, r"(?s)refused: .*size 3 exceeds the capacity 2")

    def test_python(self):
        self.check("python")

    def test_typescript(self):
        self.check("typescript")

    def test_java(self):
        self.check("java")

    def test_go(self):
        self.check("go")

        # The setting that docs/clients.md gives makes it retry a full server, five attempts in all.
        full = Server(self, env={"FABSCHED_MAX_SOLVES": "1"})
        Process(self, CLI, "solve", EXAMPLE, "--server", full.address, "--time-limit=4m")
        eventually(full.live_calls, "the only slot to be taken")
        program = BUILD / "examples" / "go" / "solve"
        Process(self, program, full.address, env={"GRPC_GO_RETRY": "on"}).wait_for("server is full")
        eventually(lambda: len(full.calls()) == 5, "five refusals")


if __name__ == "__main__":
    unittest.main()
