"""The whole-fab simulator, on a small made-up fab in SMT2020's format."""

import json
import math
import shutil
import subprocess
import unittest
from pathlib import Path
from types import SimpleNamespace

from area import DAY
from controller import Controller, Settings
from mes import BatchSize, Lot, Setup, Step, Tool, ToolGroup
from smt2020.fab import Fab
from smt2020.model import Calendar, Group
from smt2020.reader import read_model
from smt2020.rules import LookAhead, MinimumBatch, Parameters
from smt2020.station import Station
from smt2020.tables import BadFile, Duration
from smt2020.trial import simulate_fab
from support.processes import ProcessTest, Server, run
from support.scheduler import connect
from tuning import descend, tuned_fab_rule

HERE = Path(__file__).parent
SMALL_FAB = HERE / "smt2020" / "small_fab"


class WithFiles(ProcessTest):
    def edited(self, *edits):
        """A copy of the small fab. An edit is a file, a text and its replacement; or a file alone,
        to remove it."""
        folder = shutil.copytree(SMALL_FAB, self.folder() / "fab")
        for name, *change in edits:
            if change:
                self.assertIn(change[0], (folder / name).read_text())
                (folder / name).write_text((folder / name).read_text().replace(*change))
            else:
                (folder / name).unlink()
        return folder


class ReaderTest(WithFiles):
    def test_times_sizes_and_limits(self):
        model = read_model(SMALL_FAB)
        clean, pad, _, expose, measure, *_ = model.orders[0].route
        # The first wafer takes 4 minutes and 24 follow a minute apart. Handling takes 2.
        self.assertEqual((clean.time, clean.busy_share), (Duration(30, 0.2), 25 / 30))
        self.assertEqual(expose.time, Duration(25 * 2 + 2 + 8 / 2, 2.5))
        self.assertEqual((pad.time, clean.limit, pad.limit), (Duration(180, 9), (1, 240), (2, 360)))
        self.assertEqual((measure.share, measure.rework_share, measure.rework_from), (0.5, 0.05, 3))
        self.assertEqual(pad.group.furnaces, ToolGroup(
            1, 4, batch_sizes=(BatchSize("pad", 3, 4), BatchSize("gate", 2, 3))))
        self.assertEqual([(each.weight, each.position, each.start) for each in model.orders],
                         [(1, 2, 0), (8, 7, 0), (1, 3, 0), (1, 0, 0), (1, 0, 30), (4, 0, 360)])

    def test_maintenance_by_wafers_follows_the_planned_pace(self):
        [bath] = read_model(SMALL_FAB).groups[0].calendars
        # 17 logic lots a day come twice and 12 sensor lots once, to two benches.
        self.assertAlmostEqual(bath.interval.mean, 1000 / ((17 * 2 + 12) * 25 / 2) * DAY)

    def test_a_furnace_may_have_setups(self):
        model = read_model(self.edited(("route_logic.txt", "50\t75\t\t\t", "50\t75\thot\t1\thr")))
        self.assertEqual(model.groups[3].furnaces.setups, (Setup("pad", "gate", 60),))

    def test_a_fault_names_its_place(self):
        for edit, message in [
            (("part.txt",), r"part.txt: No such file.*folder of one model"),
            (("route_sensor.txt", "Stepper", "Etch"), r"sensor.txt, line 4, column STNFAM: 'Etch'"),
            (("route_logic.txt", "238", "long"), r"line 9, column PTIME: give a number"),
            (("route_logic.txt", "238", "nan"), r"line 9, column PTIME: give a number"),
            (("route_logic.txt", "\t8\t6\thr", "\t1\t6\thr"), r"line 7, column STEP_CQT: .* later"),
            (("route_logic.txt", "\t4\t5\t50", "\t4\t100\t50"), r"line 6, column RWKSTEP"),
            (("route_sensor.txt", "75\t100", "50\t100"), r"batch sizes at .*logic.txt, line 3"),
            (("order.txt", "\t90\tmin", "\t0\tmin"), r"line 2, column REPEAT: .* above 0"),
            (("order.txt", "\thr", "\tweeks"), r"column RUNITS: 'weeks' is not one of 'sec'"),
            (("order.txt", "03/01/24 06", "1 March 06"), r"line 4, column START: give a time like"),
            (("WIP.txt", "30\t25", "30\t12"), r"line 3, column PIECES: .* one size"),
            (("WIP.txt", "00\t8", "00\t80"), r"line 3, column CURSTEP"),
            (("pmcal.txt", "\t6\t1\thr", "\t6\t1\tday"), r"Oxide would be in maintenance all"),
            (("tool.txt.1l", "STNQTY", "COUNT"), r"line 2, column STNQTY: it needs a value"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(BadFile, message):
                read_model(self.edited(edit))


class Watcher(MinimumBatch):
    """Keeps when each furnace goes down and comes back, and each forecast of each arrival."""

    def __init__(self, parameters):
        super().__init__(parameters)
        self.down, self.changes, self.forecasts, self.errors = set(), [], {}, []

    def act(self, floor):
        down = {tool.id for tool in floor.tools if tool.is_down}
        self.changes += [(floor.now, name) for name in sorted(down ^ self.down)]
        self.down = down
        for lot in floor.lots:
            if not lot.is_waiting:
                self.forecasts.setdefault(lot, lot.ready_time)
            elif lot in self.forecasts:
                self.errors.append(lot.ready_time - self.forecasts.pop(lot))
        return super().act(floor)


class FabTest(WithFiles):
    def test_a_route_worked_out_on_paper(self):
        folder = self.edited(
            ("attach.txt",), ("WIP.txt",), ("fromto.txt", "uniform", "constant"),
            ("route_sensor.txt", "uniform", "constant"), ("route_sensor.txt", "\t4\thr", "\t1\thr"),
            ("route_logic.txt", "uniform", "constant"))
        (folder / "order.txt").write_text(
            "LOT\tPART\tPIECES\tSTART\tREPEAT\tRUNITS\tRPT#\n"
            "S\tsensor\t25\t03/01/24 00:00:00\t50\tmin\t3\n")
        fab = Fab(read_model(folder), seed=1)
        fab.run(MinimumBatch(Parameters()), DAY)
        # A clean takes 30 and each move 6, so the third lot completes the batch at 136. It ends at
        # 316. Two steppers take 56 for each lot, so the last reaches the nitride at 316 + 124.
        self.assertEqual([(visit.arrival, visit.start) for visit in fab.history.visits],
                         [(36, 136), (86, 136), (136, 136), (384, 440), (384, 440), (440, 440)])
        self.assertEqual([timer.expiry for timer in fab.history.timers], [90, 140, 190])
        measures = fab.history.queue_measures(0, DAY)
        self.assertAlmostEqual(measures.pop("wait"), (100 + 50 + 56 + 56) / 60 / 6)
        self.assertEqual(measures, {"longest_wait": 100 / 60, "short_batches": 0, "overruns": 1,
                                    "overruns_in_queue": 1, "visits": 6,
                                    "batch_fill": 100 * (3 / 4 + 3 / 5) / 2})
        self.assertEqual(list(fab.lots), [])

    def test_another_tool_queues_lots_and_stops_between_them(self):
        service = Calendar("service", True, Duration(15), Duration(1000), Duration(100))
        station = Station(Group("Bench", 1, "Wet", "Fab", 0, [service]), seed=1)
        starts = [station.book(now, 10, is_hot) for now, is_hot in
                  [(0, False), (1, False), (2, False), (125, False), (126, True), (127, False)]]
        self.assertEqual(starts, [0, 10, 120, 130, 136, 150])

    def test_maintenance_is_announced_staggered_and_kept_clear(self):
        fab = Fab(read_model(SMALL_FAB), seed=1)
        fab.run(MinimumBatch(Parameters()), DAY)
        planned = [[(each.start, each.end) for each in tool.downtimes] for tool in fab.tools[:3]]
        self.assertEqual(planned, [[(1920, 2280)], [(3840, 4200)], []])
        fab.run(MinimumBatch(Parameters()), 2100)
        self.assertFalse(fab.tools[0].is_idle or fab.tools[0].downtimes)

    def test_policies_meet_the_same_breakdowns_and_see_only_forecasts(self):
        watchers = [Watcher(Parameters()), Watcher(Parameters(reserve=500, guard=0))]
        fabs = [Fab(read_model(SMALL_FAB), seed=2) for _ in watchers]
        for fab, watcher in zip(fabs, watchers):
            fab.run(watcher, 10 * DAY)
        self.assertNotEqual(fabs[0].history.runs, fabs[1].history.runs)
        self.assertGreater(len(watchers[0].changes), 10)
        self.assertEqual(watchers[0].changes, watchers[1].changes)
        self.assertLess(min(watchers[0].errors), -5)
        self.assertGreater(max(watchers[0].errors), 5)

    def test_every_policy_keeps_up_with_no_short_batch(self):
        settings = Settings(call_seconds=60, work_limit=2000)
        controller = Controller(connect(self, Server(self).address), settings)
        for policy in tuned_fab_rule("min_batch"), tuned_fab_rule("look_ahead"), controller:
            with self.subTest(type(policy)), self.assertNoLogs(level="WARNING"):
                measures = simulate_fab(policy, read_model(SMALL_FAB), seed=1, days=3)
                self.assertAlmostEqual(measures["visits"], 17 * 3 + 12 * 2, delta=5)
                self.assertEqual(measures["short_batches"], 0)
                self.assertLess(measures["wait"], 3)


class RulesTest(unittest.TestCase):
    def started(self, rule, *arrivals):
        furnace = Tool("F", ToolGroup(1, 3, batch_sizes=(BatchSize("pad", 2, 3),)), ("pad",))
        lots = [Lot(str(at), 1, math.inf, [Step(1, "pad", 100)], at, at <= 0) for at in arrivals]
        loads = []
        rule.act(SimpleNamespace(now=0, tools=[furnace], lots=lots,
                                 start=lambda _, load: loads.extend(lot.id for lot in load)))
        return loads

    def test_the_minimum_batch_starts_with_the_oldest(self):
        rule = MinimumBatch(Parameters())
        self.assertEqual(self.started(rule, -5, 1), [])
        self.assertEqual(self.started(rule, -5, 0, 1), ["-5", "0"])
        self.assertEqual(self.started(rule, -1, -4, -2, -3), ["-4", "-3", "-2"])

    def test_the_look_ahead_waits_only_where_that_pays(self):
        # Two lots lose 2 t, and the third gains 100 - t: it pays up to t = 33.
        self.assertEqual(self.started(LookAhead(Parameters()), -5, 0, 33), [])
        self.assertEqual(self.started(LookAhead(Parameters()), -5, 0, 34), ["-5", "0"])

    def test_tuning_descends_to_the_least_loss(self):
        best = descend(Parameters(), {"guard": (60, 120, 240), "reserve": (0, 20, 45, 90)},
                       lambda each: abs(each.guard - 50) + abs(each.reserve - 40))
        self.assertEqual((best.guard, best.reserve), (60, 45))


class CommandTest(ProcessTest):
    def command(self, server, folder):
        return ["/usr/bin/python3", "-B", HERE / "shift_bench.py", "--server", server,
                "--plot", self.folder() / "plot", "--smt2020", folder, "--days", "1", "--seed", "7"]

    def test_one_seed_as_json(self):
        report = json.loads(run(*self.command(Server(self).address, SMALL_FAB), "--json",
                                "--work-limit", "500"))
        self.assertEqual(list(report), ["min_batch", "look_ahead", "fabsched"])
        for measures in report.values():
            self.assertLessEqual({"wait", "longest_wait", "short_batches", "overruns"}, {*measures})
        alone = simulate_fab(tuned_fab_rule("look_ahead"), read_model(SMALL_FAB), 7, 1)
        self.assertEqual(report["look_ahead"]["wait"], alone["wait"])

    def test_a_wrong_folder_gets_one_line(self):
        done = subprocess.run(self.command("unused", HERE), capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("\n")), (1, "", 1))
        self.assertIn("tool.txt.1l", done.stderr)


if __name__ == "__main__":
    unittest.main()
