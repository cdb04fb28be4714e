"""Tunes the rules, on seeds that the comparison never uses."""

import json
import statistics
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import area
import smt2020.rules
from chance import Chance
from rules import RULES, Parameters, PullRule
from simulator import simulate
from smt2020.model import Model
from smt2020.trial import simulate_fab

P = TypeVar("P")
Choices = dict[str, tuple[Any, ...]]

TUNED = Path(__file__).with_name("tuned_rules.json")
SEEDS = (-1, -2, -3, -4)
DAYS = 20
OVERRUN_HOURS = 12  # What a lot that overruns is charged: about another pass through the area.

CHOICES: Choices = {
    "oxidation_batch": (1, 2, 3, 4, 5, 6),
    "deposition_batch": (1, 2, 3, 4, 5, 6),
    "lead": (30, 45, 60, 80, 100, 130),
    "tickets": (3, 4.5, 6, 9, 12, 100),
    "guard": (30, 60, 120, 180, 240),
    "early_cleaning": (0.4, 0.6, 0.8, 1),
}
LOOK_AHEAD_CHOICES: Choices = {
    "window": (0, 15, 30, 60, 120, 240),
    "slack_scale": (0.5, 1, 2, 4, 8, 32),
    "idle_price": (0, 0.5, 1, 2, 4, 8),
}

FAB_TUNED = Path(__file__).with_name("smt2020") / "tuned_rules.json"
FAB_SEEDS = (-1, -2)
FAB_DAYS = 10
FAB_CHOICES: Choices = {
    "guard": (60, 120, 240, 480),
    "aging": (60, 240, 960, 3840),
    "reserve": (0, 20, 45, 90, 180),
}
FAB_LOOK_AHEAD_CHOICES: Choices = {"window": (15, 30, 60, 120), "trust": (0.5, 0.7, 1, 1.5, 3, 100)}


def tuned_rule(name: str, load: float) -> PullRule:
    return RULES[name](Parameters(**json.loads(TUNED.read_text())[name][str(load)]))


def tuned_fab_rule(name: str) -> smt2020.rules.MinimumBatch:
    parameters = smt2020.rules.Parameters(**json.loads(FAB_TUNED.read_text())[name])
    return smt2020.rules.RULES[name](parameters)


def descend(best: P, choices: Choices, loss: Callable[[P], float]) -> P:
    """Moves one parameter at a time to a neighbouring value, until no such move gains."""
    known_loss: Callable[[Any], float] = cache(loss)
    before = None
    while best != before:
        before = best
        for field, values in choices.items():
            at = values.index(getattr(best, field))
            near = [replace(best, **{field: value}) for value in values[max(0, at - 1):at + 2]]
            best = min([best, *near], key=known_loss)
    return best


def _tune_area_rule(name: str, load: float) -> Parameters:
    def loss(parameters: Parameters) -> float:
        runs = [simulate(RULES[name](parameters), Chance(seed, load), DAYS) for seed in SEEDS]
        lots = area.arrival_rate(load) * DAYS * area.DAY
        return statistics.mean(run["cycle_time"] + OVERRUN_HOURS * run["overruns"] / lots
                               for run in runs)

    return descend(Parameters(), CHOICES | LOOK_AHEAD_CHOICES if name == "atc" else CHOICES, loss)


def _tune_fab_rule(name: str, models: Sequence[Model]) -> smt2020.rules.Parameters:
    def loss(parameters: smt2020.rules.Parameters) -> float:
        runs = [simulate_fab(smt2020.rules.RULES[name](parameters), model, seed, FAB_DAYS)
                for model in models for seed in FAB_SEEDS]
        # A timer that has run out on the way is no fault of the rule's.
        return statistics.mean(run["wait"] + OVERRUN_HOURS * run["overruns_in_queue"]
                               / max(run["visits"] * FAB_DAYS, 1) for run in runs)

    choices = FAB_CHOICES | FAB_LOOK_AHEAD_CHOICES if name == "look_ahead" else FAB_CHOICES
    return descend(smt2020.rules.Parameters(), choices, loss)


def tune() -> None:
    """For each load of the made-up area."""
    with ProcessPoolExecutor() as pool:
        found = {name: {load: pool.submit(_tune_area_rule, name, load) for load in area.LOADS}
                 for name in RULES}
    _save(TUNED, {name: {load: asdict(best.result()) for load, best in loads.items()}
                  for name, loads in found.items()})


def tune_fab(models: Sequence[Model]) -> None:
    """One set for all the models, as fabsched has."""
    with ProcessPoolExecutor() as pool:
        found = {name: pool.submit(_tune_fab_rule, name, models) for name in smt2020.rules.RULES}
    _save(FAB_TUNED, {name: asdict(best.result()) for name, best in found.items()})


def _save(path: Path, tuned: object) -> None:
    path.write_text(json.dumps(tuned, indent=2) + "\n")
