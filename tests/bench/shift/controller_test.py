"""The example controller against a real server, on a simulator that refuses broken rules."""

import math
import unittest
from dataclasses import replace

import area
from chance import Breakdown, Chance
from controller import Controller, Settings
from mes import BatchSize, Downtime, Lot, QueueLimit, Setup, Step, Tool, ToolGroup
from shift_test import ROUTE, Script, lot
from simulator import Simulator, simulate
from snapshot import Snapshot
from support.processes import ProcessTest, Server
from support.scheduler import connect

QUICK = Settings(call_seconds=60, work_limit=2000)
FURNACES = ToolGroup(1, 6, batch_sizes=(BatchSize("pad", 3, 4),))
PAD, GATE = Step(1, "pad", 100), Step(1, "gate", 100)


def lots(prefix, count, *route, arrival=0, weight=1, **fields):
    return [Lot(f"{prefix}{number}", weight, math.inf, list(route), arrival, **fields)
            for number in range(1, count + 1)]


def furnace(name="F", group=FURNACES, recipes=("pad", "gate"), **fields):
    return Tool(name, group, recipes, **fields)


class Bay(Simulator):
    """Keeps each start as (time, tool, lots)."""

    def __init__(self, tools, *groups, failures=None):
        arrivals = sorted((each for group in groups for each in group), key=lambda x: x.ready_time)
        super().__init__(Script(arrivals, failures or {}), tools)
        self.starts = []
        self._clock.run(1e-9)  # So that the first look finds the first lots waiting.

    def start(self, tool, lots):
        self.starts.append((round(self.now), tool.id, " ".join(sorted(each.id for each in lots))))
        super().start(tool, lots)


class Counted(Controller):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.calls = []

    def replan(self, floor):
        self.calls.append((round(floor.now), super().replan(floor)))
        return self.calls[-1][1]


class WithServer(ProcessTest):
    def setUp(self):
        self.server = Server(self)
        self.scheduler = connect(self, self.server.address)

    def controller(self, **settings):
        return Counted(self.scheduler, replace(QUICK, **settings))

    def starts(self, bay, minutes=600, **settings):
        with self.assertNoLogs(level="WARNING"):
            bay.run(self.controller(**settings), minutes)
        return bay.starts

    def warnings(self, bay, minutes=600, controller=None):
        with self.assertLogs(level="WARNING") as logs:
            bay.run(controller or self.controller(), minutes)
        return logs.output


class PlanTest(WithServer):
    def test_a_lone_lot_is_not_put_off(self):
        floor = Simulator(Script([lot("A", 50)]))
        floor.run(self.controller(), area.DAY)
        self.assertEqual(floor.history.stays[0].departure, 50 + 30 + 210 + 200)

    def test_a_lot_is_not_cleaned_while_its_furnaces_are_down(self):
        down = [Breakdown(1, 600, 600)]
        floor = Simulator(Script([lot("A", 50)], {"OX1": down, "OX2": down}))
        floor.run(self.controller(), area.DAY)
        self.assertEqual(floor.history.measures(0, area.DAY)["overruns"], 0)
        self.assertEqual(floor.history.stays[0].departure, 601 + 210 + 200)

    def test_it_runs_the_area_within_the_rules(self):
        with self.assertNoLogs(level="WARNING"):
            measures = simulate(self.controller(), Chance(1, 0.85), days=1)
        self.assertGreater(measures["throughput"], 90)

    def test_a_recipe_has_its_own_minimum_and_capacity(self):
        bay = Bay([furnace()], lots("A", 5, PAD), lots("B", 2, PAD, arrival=400))
        sizes = [(time, len(load.split())) for time, _, load in self.starts(bay)]
        self.assertEqual(sizes, [(0, 4), (400, 3)])

    def test_it_waits_for_a_lot_that_is_near_but_not_for_one_that_is_far(self):
        for arrival, first in (5, (5, "F", "A1 B1")), (90, (0, "F", "A1")):
            bay = Bay([furnace()], lots("A", 1, GATE), lots("B", 1, GATE, arrival=arrival))
            self.assertEqual(self.starts(bay, 100)[0], first)

    def test_it_gives_up_on_a_lot_that_never_comes(self):
        bay = Bay([furnace()], lots("A", 1, GATE), late := lots("B", 1, GATE, arrival=200))
        late[0].ready_time = 5
        [(time, _, load)] = self.starts(bay, 190)
        self.assertEqual(load, "A1")
        self.assertTrue(5 < time < 120, time)

    def test_a_batch_runs_short_only_for_a_lot_that_may_or_has_waited_too_long(self):
        bay = Bay([furnace()], lots("A", 1, PAD, may_run_short=True),
                  lots("B", 1, PAD, arrival=300))
        first, second = self.starts(bay, 1500, short_after_minutes=1000)
        self.assertEqual(first, (0, "F", "A1"))
        self.assertTrue(1300 <= second[0] <= 1300 + QUICK.replan_minutes, second)

    def test_a_light_lot_does_not_starve_behind_heavy_ones(self):
        stream = [lots(f"H{at}-", 3, PAD, arrival=100 * at) for at in range(30)]
        bay = Bay([furnace()], lots("A", 1, GATE), *stream)
        self.assertIn("A1", [load for _, _, load in self.starts(bay, 2500, replan_minutes=50)])

    def test_it_saves_the_timer_that_can_be_saved(self):
        bay = Bay([furnace()], lots("Lost", 3, replace(PAD, id="s"), expiries={"s": -500}),
                  lots("Saved", 1, replace(GATE, id="s"), expiries={"s": 50}))
        self.assertEqual([load for _, _, load in self.starts(bay)], ["Saved1", "Lost1 Lost2 Lost3"])

    def test_a_limit_over_several_steps_holds_the_first_back(self):
        tools = [furnace(f"F{stage}", ToolGroup(stage, 1)) for stage in (1, 2, 3)]
        tools[2].downtimes = [Downtime(0, 500)]
        route = [Step(stage, "gate", 100, id=str(stage)) for stage in (1, 2, 3)]
        bay = Bay(tools, lots("A", 1, *route, limits=[QueueLimit("1", "3", 150)]))
        self.assertEqual(self.starts(bay, warning_minutes=0, early_minutes=0),
                         [(250, "F1", "A1"), (350, "F2", "A1"), (500, "F3", "A1")])

    def test_each_timer_is_stated_as_it_is_and_with_its_warning(self):
        bay = Bay(area.make_tools(), lots("A", 1, *ROUTE[1:]))
        [job] = Snapshot(bay, Settings(warning_minutes=90, running_warning_minutes=10)).problem.jobs
        self.assertEqual((job.steps[0].latest_start, job.steps[0].max_wait), (120, 110))
        self.assertEqual([limit.max_wait for limit in job.queue_limits], [150, 240])

    def test_a_visit_beyond_the_look_ahead_is_left_out_unless_a_timer_ends_there(self):
        first, second = replace(GATE, id="1"), replace(GATE, id="2", min_wait=500)
        bay = Bay([furnace()], [lot("Cut", route=[first, second])],
                  lots("Tied", 1, first, replace(second, max_wait=900)),
                  lots("Far", 1, GATE, arrival=201))
        jobs = Snapshot(bay, Settings(look_ahead_minutes=200)).problem.jobs
        self.assertEqual([(job.id, len(job.steps)) for job in jobs], [("Cut", 1), ("Tied1", 2)])
        self.assertEqual(jobs[0].due_time, 500 - 600)

    def test_a_lot_comes_back_for_a_second_visit(self):
        route = replace(GATE, id="first"), replace(GATE, id="second", min_wait=60)
        self.assertEqual(self.starts(Bay([furnace()], lots("A", 2, *route))),
                         [(0, "F", "A1 A2"), (160, "F", "A1 A2")])

    def test_it_spares_a_setup(self):
        group = ToolGroup(1, 6, setups=(Setup(None, None, 200),))
        bay = Bay([furnace(group=group, last_recipe="gate")], lots("A", 2, PAD), lots("B", 1, GATE))
        self.assertEqual(self.starts(bay), [(0, "F", "B1"), (100, "F", "A1 A2")])
        self.assertAlmostEqual(bay.history.stays[0].departure, 400)

    def test_it_plans_around_downtime(self):
        bay = Bay([furnace(downtimes=[Downtime(150, 333)])],
                  lots("A", 3, PAD), lots("B", 1, GATE))
        self.assertEqual(self.starts(bay), [(0, "F", "A1 A2 A3"), (333, "F", "B1")])

    def test_a_lot_on_hold_stays_until_it_is_released(self):
        [held] = lots("H", 1, GATE, is_on_hold=True)
        bay, controller = Bay([furnace()], lots("A", 1, GATE), [held]), self.controller()
        bay.run(controller, 205)
        held.is_on_hold = False
        bay.run(controller, 400)
        self.assertEqual(bay.starts, [(0, "F", "A1"), (205, "F", "H1")])

    def test_a_staged_load_runs_first_as_it_is(self):
        staged = lots("S", 2, PAD)
        bay = Bay([furnace(staged=staged)], staged, lots("Hot", 3, PAD, weight=8))
        self.assertEqual(self.starts(bay), [(0, "F", "S1 S2"), (100, "F", "Hot1 Hot2 Hot3")])

    def test_a_staged_load_that_cannot_run_is_logged_and_planned_anew(self):
        staged = lots("S", 1, GATE)
        bay = Bay([furnace("F", recipes=("pad",), staged=staged), furnace("G")], staged)
        self.assertIn("staged load ['S1']: 'F cannot run it'", self.warnings(bay)[0])
        self.assertEqual(bay.starts, [(0, "G", "S1")])

    def test_a_bad_lot_is_skipped_and_logged_once_even_if_it_is_staged(self):
        bad = [*lots("Recipe", 1, Step(1, "odd", 100)), *lots("Stage", 1, Step(9, "gate", 100)),
               *lots("Time", 1, Step(1, "gate", math.nan)), *lots("Type", 1, Step(1, "pad", "x")),
               *lots("Weight", 1, GATE, weight=-1)]
        bay = Bay([furnace(staged=bad[-1:]), furnace("G", recipes=("pad",), staged=bad[-2:-1])],
                  lots("A", 1, GATE), bad)
        warnings = self.warnings(bay)
        self.assertEqual(bay.starts, [(0, "F", "A1")])
        for each in bad:
            self.assertEqual(sum(f"skipped lot '{each.id}'" in line for line in warnings), 1)

    def test_a_tool_with_no_recipe_gets_nothing(self):
        second = ToolGroup(2, 6)
        tools = [furnace("Alone", recipes=()), furnace("Off", second, ()), furnace("On", second)]
        bay = Bay(tools, lots("A", 7, Step(2, "gate", 100), Step(1, "gate", 100)))
        self.warnings(bay)
        self.assertEqual([(time, name) for time, name, _ in bay.starts], [(0, "On"), (100, "On")])

    def test_a_lot_that_comes_early_does_not_wait_for_the_period(self):
        bay = Bay([furnace()], early := lots("A", 1, GATE, arrival=3))
        early[0].ready_time = 5000
        self.assertEqual(self.starts(bay, replan_minutes=60, fresh_minutes=5), [(5, "F", "A1")])

    def test_a_failure_is_planned_for_at_once(self):
        bay = Bay([furnace("F"), furnace("G")], lots("A", 1, GATE, arrival=7),
                  failures={"F": [Breakdown(5, 500, 500)]})
        controller = self.controller()
        bay.run(controller, 8)
        self.assertIn((5, True), controller.calls)
        self.assertEqual(bay.starts, [(7, "G", "A1")])


class OutageTest(WithServer):
    def test_a_fresh_plan_is_followed_without_a_server(self):
        bay = Bay([furnace()], lots("A", 1, GATE), lots("B", 1, GATE, arrival=20))
        controller = self.controller(replan_minutes=5)
        bay.run(controller, 1)
        self.server.kill()
        self.warnings(bay, 30, controller)
        self.assertEqual(bay.starts, [(20, "F", "A1 B1")])  # The rule would not have waited.
        self.assertEqual(controller.calls[:4], [(0, True), (5, False), (6, False), (7, False)])

    def test_the_rule_takes_over_when_the_plan_is_overtaken_or_stale(self):
        tools = [furnace("F", recipes=("gate",)), furnace("G", downtimes=[Downtime(0, 8)])]
        bay = Bay(tools, lots("A", 1, GATE, arrival=7), lots("B", 5, PAD, arrival=500),
                  failures={"F": [Breakdown(5, 900, 900)]})
        controller = self.controller()
        bay.run(controller, 1)
        self.server.kill()
        self.warnings(bay, 800, controller)
        self.assertEqual(bay.starts, [(8, "G", "A1"), (500, "G", "B1 B2 B3 B4")])

    def test_the_rule_passes_over_bad_lots(self):
        self.server.kill()
        bay = Bay([furnace()], lots("Time", 1, Step(1, "gate", math.nan)),
                  lots("Weight", 1, GATE, weight=None), lots("A", 1, GATE))
        self.warnings(bay, 200)
        self.assertEqual(bay.starts, [(0, "F", "A1")])

    def test_the_rule_does_not_start_a_timer_that_no_furnace_can_stop(self):
        self.server.kill()
        down = [Breakdown(1, 600, 600)]
        floor = Simulator(Script([lot("A", 50)], {"OX1": down, "OX2": down}))
        self.warnings(floor, area.DAY)
        self.assertEqual(floor.history.measures(0, area.DAY)["overruns"], 0)
        self.assertEqual(floor.history.stays[0].departure, 601 + 210 + 200)

    def test_the_rule_alone_keeps_the_area_going(self):
        self.server.kill()
        with self.assertLogs(level="WARNING"):
            measures = simulate(self.controller(retry_minutes=30), Chance(1, 0.7), days=3)
        self.assertGreater(measures["throughput"], 80)


if __name__ == "__main__":
    unittest.main()
