"""The random events of one seed. Each source has a stream of its own, so that what one policy does
cannot change what happens to another."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

import area
from mes import Lot


@dataclass(frozen=True)
class Breakdown:
    uptime: float  # Since the last repair.
    repair_time: float
    forecast: float  # Of the repair time, as the technician gives it.


def log_normal(random: Random, spread: float) -> float:
    """Log-normal, with a mean of 1 and this standard deviation."""
    variance = math.log(1 + spread * spread)
    return random.lognormvariate(-variance / 2, math.sqrt(variance))


@dataclass(frozen=True)
class Chance:
    seed: int
    load: float

    def arrivals(self) -> Iterator[Lot]:
        random, rate = Random(f"{self.seed} arrivals"), area.arrival_rate(self.load)
        time = 0.0
        for number in itertools.count(1):
            time += random.expovariate(rate)
            [product] = random.choices(area.PRODUCTS, [each.share for each in area.PRODUCTS])
            is_hot = random.random() < area.HOT_SHARE
            flow_factor = random.uniform(*area.HOT_FLOW_FACTORS if is_hot else area.FLOW_FACTORS)
            yield Lot(id=f"L{number}", weight=area.HOT_WEIGHT if is_hot else 1,
                      due_time=time + flow_factor * sum(step.time for step in product.route),
                      steps=list(product.route), ready_time=time)

    def run_factors(self, tool_id: str) -> Iterator[float]:
        random = Random(f"{self.seed} runs of {tool_id}")
        while True:
            yield log_normal(random, area.RUN_TIME_SPREAD)

    def breakdowns(self, tool_id: str) -> Iterator[Breakdown]:
        random = Random(f"{self.seed} breakdowns of {tool_id}")
        while True:
            uptime = random.expovariate(1 / area.MEAN_TIME_TO_FAILURE)
            repair_time = area.MEAN_TIME_TO_REPAIR * log_normal(random, area.REPAIR_SPREAD)
            yield Breakdown(uptime, repair_time,
                            repair_time * log_normal(random, area.REPAIR_FORECAST_SPREAD))
