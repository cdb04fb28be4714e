"""Uses what `cmake --install` and the Debian package hold, outside the checkout."""

import json
import shutil
import unittest

from support.processes import BUILD, EXAMPLE, ROOT, ProcessTest, Server, run

# Whatever is added here has to be kept for ever.
PUBLIC_HEADERS = """
    core/clock.h core/options.h core/result.h core/solver.h
    core/model/findings.h core/model/limits.h core/model/problem.h core/model/schedule.h
    v1/problem.pb.h v1/schedule.pb.h v1/scheduler_service.pb.h v1/scheduler_service.grpc.pb.h
""".split()


def files_under(folder):
    return [str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()]


class PackageTest(ProcessTest):
    def install(self):
        """Installs, and then moves the tree: it must not depend on where it is."""
        folder = self.folder()
        run("cmake", "--install", BUILD, "--prefix", folder / "first")
        return (folder / "first").rename(folder / "moved")

    def test_only_the_public_files_are_installed(self):
        prefix = self.install()
        self.assertCountEqual(files_under(prefix / "bin"), ["fabsched", "fabsched-server"])
        self.assertCountEqual(files_under(prefix / "include/fabsched"), PUBLIC_HEADERS)
        for file in prefix.rglob("*.cmake"):
            self.assertNotIn(f"{ROOT}/", file.read_text())
        protos = prefix / "share/fabsched/proto"
        self.assertIn("service_config.json", files_under(protos))
        run("protoc", "-o/dev/null", "fabsched/v1/scheduler_service.proto", cwd=protos)

    def test_programs_build_with_find_package(self):
        prefix = self.install()
        project = shutil.copytree(ROOT / "client/examples/cpp", self.folder() / "project")
        run("cmake", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}", ".", cwd=project)
        run("cmake", "--build", project)
        server = Server(self, program=prefix / "bin/fabsched-server")
        # The jobs of 7 and 6 share a batch, and that of 4 runs alone.
        self.assertEqual(run(project / "solve_here"), "makespan 11\n")
        self.assertRegex(run(project / "solve_remotely", server.address), "makespan 11\n$")

    def test_the_core_is_found_without_grpc(self):
        project = self.folder()
        (project / "CMakeLists.txt").write_text("""
            cmake_minimum_required(VERSION 3.25)
            project(core_only CXX)
            find_package(fabsched REQUIRED COMPONENTS core)
            add_executable(main main.cc)
            target_link_libraries(main fabsched::core)
        """)
        (project / "main.cc").touch()
        hidden = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("gRPC", "Protobuf")]
        run("cmake", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={self.install()}", *hidden, ".",
            cwd=project)

    def test_the_debian_package_names_its_libraries_and_solves_the_example(self):
        folder = self.folder()
        run("cpack", "--config", BUILD / "CPackConfig.cmake", cwd=folder)
        [package] = folder.glob("fabsched_*.deb")
        depends = run("dpkg-deb", "--field", package, "Depends")
        for library in ["libgrpc++", "libprotobuf", "libprometheus-cpp", "libcsv"]:
            self.assertIn(library, depends)
        self.assertNotIn("-dev", depends)

        run("dpkg-deb", "--extract", package, folder)
        server = Server(self, program=folder / "usr/bin/fabsched-server")
        version = run("dpkg-deb", "--field", package, "Version").strip()
        self.assertEqual(server.settings["version"], version)
        self.assertEqual(run(folder / "usr/bin/fabsched", "--version"), f"fabsched {version}\n")
        flags = ["--server", server.address, "--format=json", "--report=report.html"]
        problem = EXAMPLE.read_text()
        output = run(folder / "usr/bin/fabsched", "solve", "-", *flags, input=problem, cwd=folder)
        batches = json.loads(output)["schedule"]["batches"]
        self.assertCountEqual(
            [job for batch in batches for job in batch["jobIds"]],
            [job["id"] for job in json.loads(problem)["jobs"]],
        )
        self.assertIn("J100", (folder / "report.html").read_text())


if __name__ == "__main__":
    unittest.main()
