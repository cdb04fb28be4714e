"""The simulator of the made-up area against worked examples, and its command."""

import itertools
import json
import math
import unittest
from dataclasses import dataclass, field

import area
from chance import Breakdown, Chance
from history import History, Run, Stay, Timer, Visit
from mes import BatchSize, Downtime, Lot, Setup, Step, Tool, ToolGroup
from plot import save_plot
from results import Estimate, verdict
from shop import BrokenRule
from simulator import Simulator, simulate
from support.processes import ROOT, ProcessTest, Server, run
from tuning import tuned_rule

ROUTE = (Step(1, "hf-last", 30), Step(2, "gate", 210, 120), Step(3, "poly", 200, 240))


@dataclass
class Script:
    """Takes the place of chance: runs take their nominal time, and all else is as listed."""

    lots: list
    failures: dict = field(default_factory=dict)

    def arrivals(self):
        return iter(self.lots)

    def run_factors(self, tool_id):
        return itertools.repeat(1)

    def breakdowns(self, tool_id):
        return iter(self.failures.get(tool_id, ()))


def lot(name, arrival=0, route=ROUTE, weight=1):
    return Lot(name, weight, due_time=arrival + 500, steps=list(route), ready_time=arrival)


def tool(floor, name):
    return next(each for each in floor.tools if each.id == name)


class Orders:
    """Starts the lots on the tool at each time."""

    def __init__(self, *orders):
        self.orders = list(orders)

    def act(self, floor):
        while self.orders and self.orders[0][0] <= floor.now:
            _, name, lots = self.orders.pop(0)
            floor.start(tool(floor, name), lots)
        return self.orders[0][0] if self.orders else math.inf


class SimulatorTest(unittest.TestCase):
    def test_a_shift_worked_out_on_paper(self):
        a, b = lot("A"), lot("B", 10, weight=3)
        # OX1 fails at 100, with both inside, and takes 50 to mend where 20 were forecast.
        floor = Simulator(Script([a, b], {"OX1": [Breakdown(100, 50, 20)]}))
        floor.run(Orders((11, "WET1", [a, b]), (45, "OX1", [a, b]), (600, "CVD1", [a, b])), 1440)
        # They leave OX1 at 45 + 210 + 50 = 305, so their timers expire at 545. They end at 800.
        self.assertEqual([timer.expiry for timer in floor.history.timers], [161, 161, 545, 545])
        self.assertEqual(floor.history.measures(0, 1440),
                         {"cycle_time": (800 + 3 * 790) / 4 / 60, "late_lots": 100, "overruns": 2,
                          "throughput": 2, "batch_fill": 100 * (2 / 6)})

    def test_a_policy_sees_only_forecasts(self):
        a = lot("A", route=ROUTE[1:])
        floor = Simulator(Script([a, lot("B", 1000)], {"OX1": [Breakdown(100, 500, 20)]}))
        floor.run(Orders((1, "OX1", [a])), 101)
        self.assertEqual((tool(floor, "OX1").free_time, a.ready_time), (231, 231))
        self.assertEqual(list(floor.lots), [a])

    def test_it_refuses_each_broken_rule(self):
        a, b, c, late = lot("A"), lot("B"), lot("C"), lot("L", 100)
        rca, busy = lot("R", route=[Step(1, "rca", 40)]), lot("X")
        gate = lot("G", route=ROUTE[1:])
        floor = Simulator(Script([a, b, c, rca, busy, gate, late], {"OX2": [Breakdown(1, 50, 50)]}))
        floor.run(Orders((1, "WET2", [busy])), 2)
        tool(floor, "OX1").runs = area.OXIDATION.max_runs
        for name, lots, fault in [
            ("WET2", [a], "not idle"), ("OX2", [gate], "not idle"), ("OX1", [gate], "cleaning"),
            ("WET1", [a, b, c], "not a load"), ("WET1", [a, a], "not a load"),
            ("WET1", [], "not a load"), ("WET1", [late], "elsewhere"),
            ("WET1", [busy], "elsewhere"), ("OX3", [a], "wrong step"),
            ("WET1", [a, rca], "recipes differ"), ("WET3", [a], "not qualified"),
        ]:
            with self.subTest(fault), self.assertRaisesRegex(BrokenRule, fault):
                floor.start(tool(floor, name), lots)
        for name in "WET1", "OX2":
            self.assertRaises(BrokenRule, floor.clean, tool(floor, name))

    def test_it_refuses_holds_overfull_recipes_and_runs_into_maintenance(self):
        group = ToolGroup(1, 6, 30, 5, (BatchSize("pad", 1, 2),), (Setup(None, None, 10),))
        furnace = Tool("F", group, ("pad",), last_recipe="gate", downtimes=[Downtime(110, 200)])
        a, b, c, held = lots = [lot(name, route=[Step(1, "pad", 100)]) for name in "ABCH"]
        held.is_on_hold = True
        floor = Simulator(Script(lots), [furnace])
        floor.run(Orders(), 1)
        for load, fault in ([held], "on hold"), ([a, b, c], "fewer lots"), ([a], "maintenance"):
            with self.subTest(fault), self.assertRaisesRegex(BrokenRule, fault):
                floor.start(furnace, load)

    def test_queue_measures_worked_out_on_paper(self):
        history = History(
            timers=[Timer(100, 90, 50), Timer(100, 120, 50), Timer(100, 120, 110), Timer(2000)],
            runs=[Run(30, 1, 0.1, True), Run(120, 1, 0.5, True), Run(180, 1, 1, False)],
            visits=[Visit(1, 0, 120), Visit(4, 150, 180), Visit(1, 600)])
        # From minute 60 to 780, they wait 1 h, 0.5 h and 3 h; the first had arrived before.
        self.assertEqual(history.queue_measures(60, 780),
                         {"wait": (1 + 4 * 0.5 + 3) / 5, "longest_wait": 3, "short_batches": 1,
                          "overruns": 2, "overruns_in_queue": 1, "visits": 4, "batch_fill": 75})

    def test_a_lot_left_behind_still_counts(self):
        measures = History([Stay(1, 0, 100)], [Timer(50)]).measures(0, 600)
        self.assertEqual([measures[name] for name in ("cycle_time", "late_lots", "overruns")],
                         [10, 100, 1])

    def test_arrivals_give_the_stated_load(self):
        lots = list(itertools.islice(Chance(1, 0.85).arrivals(), 40_000))
        work = sum(lot.steps[1].time + 90 / 20 for lot in lots) / 6
        self.assertAlmostEqual(work / (4 * lots[-1].ready_time * 150 / 154), 0.85, delta=0.015)

    def test_rules_meet_the_same_events_and_keep_up(self):
        floors = [Simulator(Chance(3, 0.85)) for _ in range(2)]
        for floor, name in zip(floors, ("fifo", "atc")):
            floor.run(tuned_rule(name, 0.85), 5 * area.DAY)
            old = [stay for stay in floor.history.stays if stay.arrival < 3 * area.DAY]
            self.assertLess(max(stay.departure for stay in old), math.inf)
        fifo, atc = ([stay.due_time for stay in each.history.stays] for each in floors)
        self.assertEqual(fifo, atc)


class ResultsTest(ProcessTest):
    def test_an_interval_is_students(self):
        estimate = Estimate.of([1, 2, 3, 4, 5])  # A table gives t = 2.776 for four degrees.
        self.assertAlmostEqual(estimate.margin, 2.776 * math.sqrt(2.5 / 5), places=3)

    def test_the_verdict_pairs_seeds_with_the_better_rule(self):
        runs = {policy: [{"cycle_time": scale * time, "late_lots": 1, "overruns": 2}
                         for time in (10, 20)]
                for policy, scale in {"fifo": 1, "atc": 1.5, "fabsched": 0.9}.items()}
        self.assertEqual(verdict(runs),
                         "fabsched less fifo: cycle time -10.0 ± 0.0%, overruns 0.0 ± 0.0")
        save_plot({0.7: runs, 0.85: runs}, path := self.folder() / "plot.svg")
        self.assertIn("Look-ahead ATC", path.read_text())


class CommandTest(ProcessTest):
    def test_one_seed_as_json(self):
        report = json.loads(run("/usr/bin/python3", "-B", ROOT / "tests/bench/shift/shift_bench.py",
                                "--server", Server(self).address, "--plot", self.folder() / "plot",
                                "--days", "1", "--seed", "7", "--work-limit", "500", "--json"))
        self.assertEqual(list(report), ["fifo", "atc", "fabsched"])
        self.assertEqual(report["atc"]["cycle_time"],
                         simulate(tuned_rule("atc", 0.85), Chance(7, 0.85), 1)["cycle_time"])
        self.assertGreater(report["fabsched"]["cycle_time"], 0)
        self.assertIn("overruns", report["fabsched"])


if __name__ == "__main__":
    unittest.main()
