"""Two dispatching rules for furnaces that have minimum batches. Neither starts a short one."""

import math
from dataclasses import dataclass

from fallback import waiting_lots
from mes import Floor, Lot, Tool


@dataclass(frozen=True)
class Parameters:
    guard: float = 240  # A lot with this little left on its timer goes first, and waits for none.
    aging: float = 240  # A lot that has waited this long counts double.
    reserve: float = 0  # A group's last idle furnace waits up to this long for a full batch.
    # Only for the look-ahead rule.
    window: float = 60  # The longest that it waits for a lot that is forecast.
    trust: float = 1  # What a forecast minute that is saved counts, in minutes of certain waiting.


class MinimumBatch:
    """Starts as soon as a recipe has its minimum batch. Timers go first, and then the load with
    the most weight for each minute of the furnace."""

    def __init__(self, parameters: Parameters) -> None:
        self._parameters = parameters

    def act(self, floor: Floor) -> float:
        now, queues = floor.now, waiting_lots(floor)
        idle = [tool for tool in floor.tools if tool.is_idle]
        # A furnace that will soon be in maintenance is used while it can be.
        for tool in sorted(idle, key=lambda tool: min((each.start for each in tool.downtimes),
                                                      default=math.inf)):
            loads = []
            for size in tool.group.batch_sizes:
                queue = queues[tool.group.stage, size.recipe]
                if len(queue) < size.least:
                    continue
                queue.sort(key=lambda lot: (self._is_pressing(lot, now), self._urgency(lot, now)),
                           reverse=True)
                load = queue[:size.most]
                if tool.can_start(load, now) and (
                        len(load) == size.most or self._is_pressing(load[0], now)
                        or not self._waits_for_more(load, tool, floor)):
                    loads.append(load)
            if loads:
                load = max(loads, key=lambda load: self._priority(load, tool, now))
                del queues[tool.group.stage, load[0].steps[0].recipe][:len(load)]
                floor.start(tool, load)
        return math.inf  # Every new forecast wakes it.

    def _is_pressing(self, lot: Lot, now: float) -> bool:
        return 0 <= lot.expiry() - now <= self._parameters.guard

    def _urgency(self, lot: Lot, now: float) -> float:
        return lot.weight * (1 + (now - lot.ready_time) / self._parameters.aging)

    def _priority(self, load: list[Lot], tool: Tool, now: float) -> tuple[int, float]:
        step = load[0].steps[0]
        return (sum(self._is_pressing(lot, now) for lot in load),
                sum(self._urgency(lot, now) for lot in load)
                / (tool.setup_time(step.recipe) + step.time))

    def _waits_for_more(self, load: list[Lot], tool: Tool, floor: Floor) -> bool:
        complete = max(lot.ready_time for lot in load)
        return floor.now < complete + self._parameters.reserve and not any(
            other.is_idle for other in _others(tool, floor))


class LookAhead(MinimumBatch):
    """Also waits for lots that are forecast, if they would gain more than the load loses. Left
    behind, they would need a minimum batch of their own and a free furnace."""

    def _waits_for_more(self, load: list[Lot], tool: Tool, floor: Floor) -> bool:
        step, now = load[0].steps[0], floor.now
        size = tool.group.batch_size(step.recipe)
        coming = sorted((lot for lot in floor.lots if lot.steps[0].recipe == step.recipe
                         and lot.steps[0].stage == step.stage and not lot.is_waiting),
                        key=lambda lot: lot.ready_time)
        next_free = min([now + step.time, *(other.free_time for other in _others(tool, floor))])
        next_start = max(next_free, coming[size.least - 1].ready_time
                         if len(coming) >= size.least else now + step.time)
        for count, last in enumerate(coming[:size.most - len(load)], 1):
            delay = last.ready_time - now
            gain = sum(lot.weight for lot in coming[:count]) * (next_start - last.ready_time)
            loss = sum(lot.weight for lot in load) * delay
            if delay <= self._parameters.window and self._parameters.trust * gain > loss:
                return True
        return super()._waits_for_more(load, tool, floor)


RULES: dict[str, type[MinimumBatch]] = {"min_batch": MinimumBatch, "look_ahead": LookAhead}


def _others(tool: Tool, floor: Floor) -> list[Tool]:
    return [other for other in floor.tools if other.group is tool.group and other is not tool]
