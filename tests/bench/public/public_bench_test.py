"""Tests the public benchmark on tiny made-up files. Usage: public_bench_test.py PATH/TO/fabsched"""

import json
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path

import chiang_set
import cjs_set
import hfs_set
import oven_set
from public_instance import BadInput, BrokenRule, Instance, Json

# One furnace for two lots. The best plan runs J3 and J4 from 0 to 2, and J1 and J2 from 2 to 5,
# which leaves J1 late by 2 at a weight of 0.5.
CHIANG = "1 2 2\n2  3 2\n\n0 3 0.50\n1 9 1.00\n\n0 2 1.00\n0 2 0.25\n"

# J1 and then J2 end at 6, and the other way round at 8.
HFS = "2\n2\n1\t1\t\n1\t3\t\n3\t2\t\n"

# The best plan runs J1 and J2 together from 1 to 5, and J3 late, in the second shift, from 12 to
# 15. That is 7 of time, one late job, and set-ups that cost 1 and 2: 14 + 100 + 9.
OVEN = """l=20; a=2; m=2; s=3; n=3;
setup_costs=[|1,2,|5,1,|0,0|]; setup_times=[|1,2,|2,1,|0,0|];
min_cap=[0,0]; max_cap=[4,4]; initState=[1,1];
m_a_s = [|0,0,10,|0,0,0|]; m_a_e = [|0,6,20,|0,0,20|];  % The first shifts are padding.
eligible_machine = [{1},{1},{1}];
earliest_start=[0,0,0]; latest_end=[5,5,4]; min_time=[4,3,3]; max_time=[5,4,5];
size=[2,2,3]; attribute=[1,1,2];
upper_bound_integer_objective=1000; mult_factor_total_runtime=2;
mult_factor_finished_toolate=100; mult_factor_total_setuptimes=0; mult_factor_total_setupcosts=3;
"""

# M0 takes two lots, of family 0 or 1, and M1 and M2 take one of family 2. J1 comes back to M0. The
# best plan runs both lots there from 1 to 4, and J1 on M2 until 5; but M0 is set up again only at
# 6, so J1 ends at 8 and is late by 3 at a weight of 2.
CJS = """2 3 3
TWT
0 5 2 3 0 2 1
1 4 5 1 0
2
1
1
1 0 3
1 0 2
2 1 4 2 1
0 2 0
9 0 0
0 0 0
"""

CHIANG_FILE = "COR10-F2-M1-JF2-B2-0.5-0.5-1.txt"
CHIANG_RESULT = {"sa_best_cost": 2, "pils_best_cost": 4, "pils_avg_cost": 5}
AS_FETCHED = {
    f"a/instances/{CHIANG_FILE}": CHIANG,
    "a/results.json": json.dumps({"results": [{"instance_name": CHIANG_FILE, **CHIANG_RESULT}]}),
    "b/use-case-2/07NewRandomOvenSchedulingInstance-n3.dzn": OVEN,
    "b/exact-methods-uc-2.csv": ",instance,ilp,cp\n0,7,-1.0,0.123\n",
    "b/sa-uc2-5-milion.csv": ",instance,total_cost_mean,total_cost_min\n0,7,0.246,0.2\n",
    "c/HFSP/3.txt": HFS,
    "c/JSP/3.txt": "another problem",
    "c/bks.csv": "problem,category,instance,bks\nJSP,x,3.txt,1.0\nHFSP,x,3.txt,5.0\n",
    "c/results.csv": "problem,solver,time_limit,instance,objective\n"
    "HFSP,ortools,120,3.txt,7.0\nHFSP,ortools,900,3.txt,8.0\n",
    "d/instances/random01.cjs.input": CJS,
    "d/instances/random-results.csv": "Instance, Total Weighted Tardiness\nrandom01,8\n",
}


def schedule(*batches: tuple[str, str, int, int], second_stage: Sequence[str] = ()) -> Json:
    """Each batch is its jobs, its machine, its start and its end."""
    return {
        "batches": [
            {
                "jobIds": jobs.split(),
                "operations": [
                    {
                        "stage": 2 if machine.startswith("S2") or machine in second_stage else 1,
                        "machineId": machine,
                        "startTime": start,
                        "endTime": end,
                    }
                ],
            }
            for jobs, machine, start, end in batches
        ]
    }


class CheckerTest(unittest.TestCase):
    second_stage: Sequence[str] = ()

    def refuses(self, instance: Instance, rule: str, *batches: tuple[str, str, int, int]) -> None:
        with self.subTest(rule), self.assertRaisesRegex(BrokenRule, rule):
            instance.cost(schedule(*batches, second_stage=self.second_stage))

    def test_chiang(self) -> None:
        shop, furnace = chiang_set.read(CHIANG), "S1-M1"
        first, second = ("J3 J4", furnace, 0, 2), ("J1 J2", furnace, 2, 5)
        self.assertEqual(shop.cost(schedule(first, second)), 1)
        self.refuses(shop, "J1 runs 0 times", first)
        self.refuses(shop, "J3 runs 2 times", first, second, ("J3", furnace, 5, 7))
        self.refuses(shop, "has no 'J5'", first, second, ("J5", furnace, 5, 7))
        self.refuses(shop, "has no .*S1-M2", first, ("J1 J2", "S1-M2", 2, 5))
        self.refuses(shop, "busy", first, ("J1 J2", furnace, 1, 4))
        self.refuses(shop, "wrong time", first, ("J1 J2", furnace, 2, 4))
        self.refuses(shop, "too early", ("J1 J2", furnace, 0, 3), ("J3 J4", furnace, 3, 5))
        self.refuses(shop, "mixes", ("J1 J3", furnace, 0, 3), ("J2 J4", furnace, 3, 6))
        self.refuses(chiang_set.read(CHIANG.replace("1 2 2", "1 2 1")), "too large", first, second)

    def test_hfs(self) -> None:
        shop = hfs_set.read(HFS)
        most = ("J1", "S1-M1", 0, 1), ("J2", "S1-M1", 1, 4), ("J2", "S2-M1", 4, 6)
        self.assertEqual(shop.cost(schedule(*most, ("J1", "S2-M1", 1, 4))), 6)
        self.refuses(shop, "too early", *most, ("J1", "S2-M1", 0, 3))
        self.refuses(shop, "wrong time", *most, ("J1", "S2-M1", 1, 3))
        self.refuses(shop, "too large", *most[:2], ("J1 J2", "S2-M1", 4, 7))

    def test_oven(self) -> None:
        shop = oven_set.read(OVEN)
        first, second = ("J1 J2", "M1", 1, 5), ("J3", "M1", 12, 15)
        self.assertEqual(shop.cost(schedule(first, second)), 123)
        self.refuses(shop, "one shift", first, ("J3", "M1", 11, 14))
        self.refuses(shop, "one shift", first, ("J3", "M1", 18, 21))
        self.refuses(shop, "no time for its set-up", ("J1 J2", "M1", 16, 20), second)
        self.refuses(shop, "not eligible", first, ("J3", "M2", 2, 5))
        self.refuses(shop, "wrong time", ("J1 J2", "M1", 1, 6), second)
        self.refuses(shop, "mixes", ("J1 J2 J3", "M1", 1, 5))
        self.refuses(oven_set.read(OVEN.replace("[4,4]", "[3,3]")), "too large", first, second)
        late = oven_set.read(OVEN.replace("start=[0,", "start=[2,"))
        self.refuses(late, "too early", first, second)

    def test_cjs(self) -> None:
        self.second_stage = ("M1", "M2")
        shop = cjs_set.read(CJS)
        both, away, back = ("J1 J2", "M0", 1, 4), ("J1", "M2", 4, 5), ("J1", "M0", 6, 8)
        best = schedule(both, away, back, second_stage=self.second_stage)
        self.assertEqual(shop.cost(best), 6)
        self.assertEqual(cjs_set.read(CJS.replace("TWT", "TWC")).cost(best), 2 * 8 + 5 * 4)
        self.refuses(shop, "J1 runs 2 of 3 steps", both, away)
        self.refuses(shop, "too early", ("J1 J2", "M0", 0, 3), away, back)
        self.refuses(shop, "too early", both, ("J1", "M1", 4, 8), back)
        self.refuses(shop, "wrong time", both, ("J1", "M1", 4, 5), back)
        self.refuses(shop, "no time for its set-up", both, away, ("J1", "M0", 5, 7))
        self.refuses(shop, "not eligible", both, away, ("J1", "M1", 6, 8))
        self.refuses(shop, "mixes", ("J1", "M0", 0, 3), away, ("J1 J2", "M0", 6, 8))
        self.refuses(cjs_set.read(CJS.replace("\n2\n", "\n1\n")), "too large", both, away, back)


class FormatTest(unittest.TestCase):
    def test_shifts_become_downtimes(self) -> None:
        machine = oven_set.read(OVEN).problem()["stages"][0]["machines"][0]
        downtimes = [(each["startTime"], each["endTime"]) for each in machine["downtimes"]]
        self.assertEqual(downtimes, [(6, 10), (20, 21)])

    def test_says_what_is_wrong(self) -> None:
        for read, text, fault in [
            (chiang_set.read, "", "numbers of machines"),
            (chiang_set.read, CHIANG + "7", "3 numbers for each"),
            (chiang_set.read, CHIANG.replace("0.50", "half"), "'half'"),
            (hfs_set.read, "2 0", "numbers of jobs and stages"),
            (hfs_set.read, HFS[:-4], "as many times for 2 jobs"),
            (oven_set.read, OVEN.replace("l=20;", ""), "l is missing"),
            (oven_set.read, OVEN.replace("[2,2,3]", "[2,2]"), "size has 2 numbers, not 3"),
            (oven_set.read, OVEN.replace("[1,1,2]", "[1,1,3]"), "from 1 to 2"),
            (oven_set.read, OVEN.replace("min_cap=[0", "min_cap=[1"), "min_cap must be 0"),
            (cjs_set.read, CJS.replace("TWT", "Makespan"), "TWT or TWC"),
            (cjs_set.read, CJS[:-3], "3 numbers for the set-ups from family 2"),
            (cjs_set.read, CJS + "0", "nothing after"),
            (cjs_set.read, CJS.replace("1 0 3", "1 3 3"), "family 0 needs machines below 3"),
            (cjs_set.read, CJS.replace("5 1 0", "5 1 3"), "family 3, which no machine runs"),
        ]:
            with self.subTest(fault), self.assertRaisesRegex(BadInput, fault):
                read(text)


class CommandTest(unittest.TestCase):
    def bench(self, files: dict[str, str], *flags: str) -> "subprocess.CompletedProcess[str]":
        with tempfile.TemporaryDirectory() as folder:
            for name, text in files.items():
                path = Path(folder, name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(text)
            script = Path(__file__).with_name("public_bench.py")
            command = [sys.executable, "-B", str(script), "--fabsched", sys.argv[1], folder]
            # Each solve ends long before this, on the proved optimum.
            return subprocess.run(
                [*command, "--seconds", "20", *flags], capture_output=True, text=True, check=False
            )

    def test_compares_with_the_authors_files(self) -> None:
        done = self.bench(AS_FETCHED)
        self.assertEqual(done.returncode, 0, done.stderr)
        for row in [
            "| chiang/F2-M1-JF2-B2-0.5-0.5-1 | 2 | 5 | 1 | 1 | -50.00% |",
            "| oven/uc2-007 | 123 | 246 | 123 | 123 | 0.00% |",
            "| hfs/0003 | 5 | 8 | 6 | 6 | 20.00% |",
            "| cjs/random01 | 8 | 8 | 6 | 6 | -25.00% |",
            "| chiang | 1 | 150.00% (150.00%) | -50.00% (-50.00%) | -50.00% | 1 of 1 | 1 of 1 |",
            "| oven | 1 | 100.00% (100.00%) | 0.00% (0.00%) | 0.00% | 1 of 1 | 0 of 1 |",
        ]:
            self.assertIn(row, done.stdout)

    def test_goes_on_past_a_bad_file_and_a_missing_value(self) -> None:
        table = "instance,best_known,published_run\nhfs/0001,6,\n"
        files = {"hfs/1.txt": HFS, "hfs/2.txt": "x", "hfs/3.txt": HFS, "reference.csv": table}
        done = self.bench(files)
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, "2.txt.*expected a whole number")
        self.assertIn("| hfs/0001 | 6 |  | 6 | 6 | 0.00% |", done.stdout)
        self.assertIn("| hfs/0003 |  |  | 6 | 6 |  |", done.stdout)

    def test_takes_a_sample_of_the_sets_asked_for(self) -> None:
        files = {**AS_FETCHED, "c/HFSP/1.txt": "x", "c/HFSP/4.txt": "x"}
        done = self.bench(files, "--sets", "hfs", "--sample", "1", "--seeds", "2")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("hfs/0003", done.stdout)
        self.assertNotIn("oven", done.stdout)

    def test_refuses_a_folder_without_the_set(self) -> None:
        done = self.bench({"hfs/1.txt": HFS}, "--sets", "oven")
        self.assertEqual(done.returncode, 2)
        self.assertIn("has no instance of oven", done.stderr)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
