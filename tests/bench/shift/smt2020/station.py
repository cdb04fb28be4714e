"""A group of tools that are not furnaces: one queue, served first in, first out."""

import heapq
import math
from random import Random

from smt2020.model import Calendar, Group, Outages

MEMORY = 20  # About how many lots the recent wait is the mean of.


def outages(seed: int, group: Group, tool: int, calendar: Calendar) -> Outages:
    """Each has a random stream of its own, so that no policy can change it."""
    random = Random(f"{seed} {calendar.name} of {group.name} {tool}")
    return calendar.outages(random, stagger=(tool + 1) / group.count)


class Station:
    def __init__(self, group: Group, seed: int) -> None:
        self.recent_wait = 0.0
        self._free = [(0.0, tool) for tool in range(group.count)]  # A heap.
        self._outages: list[Outages] = []
        for tool in range(group.count):
            streams = [outages(seed, group, tool, calendar) for calendar in group.calendars]
            self._outages.append(iter(heapq.merge(*streams, [(math.inf, 0.0)])))
        self._next_outage = [next(each) for each in self._outages]

    def book(self, now: float, time: float, is_hot: bool) -> float:
        """Takes a tool for so long, and returns when the lot starts. An outage waits for the lot
        in hand, and a hot lot only for the next tool to finish one."""
        while True:
            free_time, tool = self._free[0]
            start = max(now, free_time)
            outage, length = self._next_outage[tool]
            if outage > start:
                break
            self._next_outage[tool] = next(self._outages[tool])
            heapq.heapreplace(self._free, (max(outage, free_time) + length, tool))
        heapq.heapreplace(self._free, (start + time, tool))
        return min(start, now + time / len(self._free)) if is_hot else start

    def record(self, wait: float) -> None:
        self.recent_wait += (wait - self.recent_wait) / MEMORY
