"""./run installs what a command lacks and no more. The package tools and CMake are fakes."""

import os
import shutil
import subprocess
import unittest

from support.processes import BUILD, ROOT, ProcessTest

FAKES = {
    "apt-get": 'echo "apt-get $*" >>"$CALLS"; [[ $1 == update || -z $APT_FAILS ]]',
    "dpkg-query": '[[ " $MISSING " != *" ${!#} "* ]] && echo installed',
    "sudo": 'echo sudo >>"$CALLS"; exec "$@"',
    "cmake": 'echo "cmake $*" >>"$CALLS"',
}


class RunTest(ProcessTest):
    def setUp(self):
        self.checkout = self.folder() / "a checkout"
        shutil.copytree(ROOT / ".ci", self.checkout / ".ci", ignore=lambda *_: ["node_modules"])
        shutil.copy(ROOT / "run", self.checkout)
        (self.checkout / "docs").symlink_to(ROOT / "docs")
        (self.checkout / "build").mkdir()
        (self.checkout / "build" / "bin").symlink_to(BUILD / "bin")
        self.fakes = self.folder()
        for name, script in FAKES.items():
            (self.fakes / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
            (self.fakes / name).chmod(0o755)

    def run_script(self, *arguments, **settings):
        calls = self.fakes / "calls"
        calls.write_text("")
        path = f"{self.fakes}:{os.environ['PATH']}"
        done = subprocess.run(
            [self.checkout / "run", *arguments], cwd="/", capture_output=True, text=True,
            env={**os.environ, "PATH": path, "CALLS": str(calls), **settings}, timeout=120,
        )
        return done, calls.read_text()

    def test_it_installs_only_what_the_command_lacks(self):
        done, calls = self.run_script("build", MISSING="libcsv-dev libgtest-dev haproxy")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stderr, "Installing .*: libcsv-dev\n")
        self.assertIn("--no-install-recommends libcsv-dev\n", calls)
        self.assertEqual("sudo" in calls, os.geteuid() != 0)

    def test_it_stops_if_the_installation_fails(self):
        done, calls = self.run_script("build", MISSING="libcsv-dev", APT_FAILS="1")
        self.assertNotEqual(done.returncode, 0)
        self.assertNotIn("cmake", calls)

    def test_without_arguments_it_solves_the_example_and_names_the_report(self):
        done, calls = self.run_script()
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("apt-get", calls)
        self.assertIn("--target fabsched fabsched-server\n", calls)
        self.assertIn("first schedule", done.stderr)
        report = self.checkout / "build" / "report.html"
        self.assertTrue(done.stderr.endswith(f"{report}\n"), done.stderr)
        self.assertIn("L60", report.read_text())

    def test_a_mistyped_command_does_nothing(self):
        for arguments in (["tests"], ["lint", "cobol"], ["sanitize", "hands"], ["fuzz", "1m"]):
            done, calls = self.run_script(*arguments, MISSING="libcsv-dev")
            self.assertEqual((done.returncode, calls), (2, ""))
            self.assertIn(arguments[-1], done.stderr)


if __name__ == "__main__":
    unittest.main()
