"""Tests the generators and the judge. Usage: trouble_bench_test.py PATH/TO/fabsched"""

import sys
import unittest

import planted_floors
from fabsched_cli import Fabsched
from trouble_bench import Tally, judge
from trouble_kinds import KINDS, Case, Maker, Measures

FABSCHED = Fabsched(sys.argv[1])


class GeneratorTest(unittest.TestCase):
    def test_the_tight_witness_has_not_a_minute_to_spare(self) -> None:
        for draw in range(3):
            problem, witness = planted_floors.tight(40, draw)
            self.assertEqual(Measures.of(FABSCHED.evaluate(problem, witness)).overrun, 0)
            for job in problem["jobs"]:
                job["deadline"] -= 1
            self.assertGreater(Measures.of(FABSCHED.evaluate(problem, witness)).overrun, 0)

    def test_the_calendar_witness_is_on_time(self) -> None:
        for draw in range(3):
            measures = FABSCHED.evaluate(*planted_floors.calendar(20, 10, draw))["measures"]
            self.assertEqual((measures.get("overrun", 0), measures.get("tardiness", 0)), (0, 0))

    def test_every_kind_makes_problems_that_the_solver_takes(self) -> None:
        for kind, cases in KINDS.items():
            with self.subTest(kind):
                for case in cases(Maker(FABSCHED, draw=1, seconds=0.001)):
                    self.assertGreater(Measures.of(FABSCHED.solve(case.problem, 0.001)).cost, 0)


class JudgeTest(unittest.TestCase):
    def cells(self, kind: str, problem: dict, reference: Measures | None) -> list[str]:
        tally = Tally()
        results = [(tally, Measures(6, 110, 1)), (tally, Measures(9, 55, 2))]
        judge(kind, Case(problem, reference), results)
        return tally.cells()

    def test_a_cost_with_avoidable_overrun_does_not_count(self) -> None:
        problem = {"previousSchedule": {}, "jobs": [{}] * 10}
        cells = self.cells("outage", problem, Measures(6, 100, 0))
        self.assertEqual(cells, ["10.00%", "10.00%", "1 of 2", "15.0%"])

    def test_overload_is_judged_by_its_overrun(self) -> None:
        cells = self.cells("overload", {}, Measures(6, 100, 0))
        self.assertEqual(cells, ["25.00%", "50.00%", "0 of 2", ""])

    def test_priced_limits_are_judged_by_cost_alone(self) -> None:
        cells = self.cells("route", {"objective": {"missedLimits": 1}}, None)
        self.assertEqual(cells, ["50.00%", "100.00%", "0 of 2", ""])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
