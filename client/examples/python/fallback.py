"""The rule that runs the floor while there is no plan: start any minimum batch at once."""

import math
from collections import defaultdict

from controller_settings import Settings
from mes import Floor, Lot, Step, Tool


def waiting_lots(floor: Floor) -> dict[tuple[int, str], list[Lot]]:
    """By stage and recipe, those that are free to be put into a load."""
    staged = {lot.id for tool in floor.tools if tool.takes(tool.staged) for lot in tool.staged}
    queues = defaultdict(list)
    for lot in floor.lots:
        if lot.is_waiting and not lot.is_on_hold and lot.id not in staged and _is_sound(lot):
            queues[lot.steps[0].stage, lot.steps[0].recipe].append(lot)
    return queues


def clean(tool: Tool, floor: Floor) -> None:
    if tool.is_clear(floor.now, tool.group.cleaning_time):
        floor.clean(tool)


def dispatch(floor: Floor, settings: Settings) -> None:
    for tool in [tool for tool in floor.tools if tool.is_idle]:
        if tool.needs_cleaning:
            clean(tool, floor)
            continue
        loads = [list(tool.staged)] if tool.takes(tool.staged) else _loads(tool, floor, settings)
        if load := next((load for load in loads if tool.can_start(load, floor.now)), None):
            floor.start(tool, load)


def _loads(tool: Tool, floor: Floor, settings: Settings) -> list[list[Lot]]:
    """One for each recipe. Timers that can be kept go first, and then the longest weighted wait."""
    def rank(lot: Lot) -> tuple[float, float]:
        return (lot.expiry() if lot.expiry() >= floor.now else math.inf,
                lot.weight * (lot.ready_time - floor.now))

    queues, loads = waiting_lots(floor), []
    for recipe in tool.recipes:
        queue = [lot for lot in queues[tool.group.stage, recipe] if _has_room_ahead(lot, floor)]
        size = tool.group.batch_size(recipe)
        if (len(queue) >= max(size.least, 1)
                or any(settings.may_run_short(lot, floor.now) for lot in queue)):
            loads.append(sorted(queue, key=rank)[:size.most])
    return sorted(loads, key=lambda load: rank(load[0]))


def _is_sound(lot: Lot) -> bool:
    """With no server to skip it, one bad lot must not stop the rule."""
    return bool(lot.steps) and all(isinstance(number, int | float) and math.isfinite(number)
                                   for number in (lot.weight, lot.ready_time, lot.steps[0].time))


def _has_room_ahead(lot: Lot, floor: Floor) -> bool:
    """A run that starts a timer needs a tool for the next step that will be free in time, and that
    the lots ahead will not fill."""
    return all(_has_room(lot.steps[1], lot.steps[0].time + limit.max_wait, floor)
               for limit in lot.limits_ahead()
               if [limit.from_step, limit.to_step] == [step.name for step in lot.steps[:2]])


def _has_room(step: Step, within: float, floor: Floor) -> bool:
    room = sum(tool.group.batch_size(step.recipe).most for tool in floor.tools
               if tool.group.stage == step.stage and step.recipe in tool.recipes
               and tool.free_time <= floor.now + within)
    return room > sum((each.stage, each.recipe) == (step.stage, step.recipe)
                      for lot in floor.lots if not lot.is_on_hold for each in lot.steps[:1])
