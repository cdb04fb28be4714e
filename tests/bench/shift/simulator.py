"""The made-up area: a shop whose lots are announced, pass straight through, and leave."""

from collections.abc import Sequence

import area
from chance import Chance
from history import Stay
from mes import Lot, Tool
from shop import Policy, Process, Shop

WARM_UP = 12 * area.HOUR  # About one cycle time.


def simulate(policy: Policy, chance: Chance, days: float) -> dict[str, float]:
    """The measures of so many days, after a warm-up from an empty area."""
    simulator, end = Simulator(chance), WARM_UP + days * area.DAY
    simulator.run(policy, end)
    return simulator.history.measures(WARM_UP, end)


class Simulator(Shop):
    def __init__(self, chance: Chance, tools: list[Tool] | None = None) -> None:
        super().__init__(area.make_tools() if tools is None else tools)
        self._stays: dict[Lot, Stay] = {}
        self._run_factors = {tool: chance.run_factors(tool.id) for tool in self.tools}
        self._clock.process(self._announce(chance))
        for tool in self.tools:
            self._clock.process(self._break_down(tool, chance.breakdowns(tool.id)))

    def _run_time(self, tool: Tool, lots: Sequence[Lot], nominal: float) -> float:
        return nominal * next(self._run_factors[tool])

    def _move_on(self, lot: Lot) -> None:
        if not lot.steps:
            self._stays.pop(lot).departure = self.now
        elif lot.steps[0].min_wait:
            lot.ready_time = self.now + lot.steps[0].min_wait
            self._clock.process(self._arrive(lot))
        else:
            self._queue(lot)

    def _announce(self, chance: Chance) -> Process:
        for lot in chance.arrivals():
            yield self._clock.timeout(max(0, lot.ready_time - area.NOTICE - self.now))
            self._lots[lot] = None
            self._stays[lot] = Stay(lot.weight, lot.ready_time, lot.due_time)
            self.history.stays.append(self._stays[lot])
            self._clock.process(self._arrive(lot))

    def _arrive(self, lot: Lot) -> Process:
        yield self._clock.timeout(lot.ready_time - self.now)
        self._queue(lot)
