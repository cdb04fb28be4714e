"""Runs a simulated furnace area, or a whole fab, on fabsched and on two dispatching rules."""

import argparse
import json
import sys
from pathlib import Path

import area
from chance import Chance
from policies import AREA_POLICIES, FAB_POLICIES, Bench, Measures
from results import Runs, as_json, fab_json, fab_table, table
from smt2020.model import Model
from smt2020.reader import read_model
from smt2020.tables import BadFile
from tuning import tune, tune_fab


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"give 1 or more, not {text}")
    return int(text)


def unsigned(text: str) -> int:
    if int(text) < 0:
        raise argparse.ArgumentTypeError("the rules were tuned on seeds below 0, so give 0 or more")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("./run bench shift", description=__doc__)
    parser.add_argument("--smt2020", type=Path, action="append", default=[], metavar="FOLDER",
                        help="simulate this model of SMT2020, in place of the made-up area")
    parser.add_argument("--days", type=positive, help="of each run (default: 4, or 5 of SMT2020)")
    seeds = parser.add_mutually_exclusive_group()
    seeds.add_argument("--seed", type=unsigned, help="run only this seed (the area: at 85%% load)")
    seeds.add_argument("--seeds", type=positive, default=5, help="run seeds 1 to this (default: 5)")
    parser.add_argument("--work-limit", type=positive, default=0, metavar="N",
                        help="of each call, in place of 0.1 s, so that a run can be repeated")
    parser.add_argument("--json", action="store_true", help="print JSON in place of a table")
    parser.add_argument("--tune", action="store_true", help="only tune the rules anew")
    parser.add_argument("--server", required=True, help=argparse.SUPPRESS)
    parser.add_argument("--plot", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if len(arguments.smt2020) > 1 and not arguments.tune:
        parser.error("only --tune takes more than one --smt2020")
    return arguments


def compare_in_area(bench: Bench, arguments: argparse.Namespace, seeds: list[int]) -> list[Runs]:
    def run(policy: str, load: float, seed: int) -> Measures:
        print(f"{policy} at {load:.0%} load, seed {seed}", file=sys.stderr)
        return bench.run_area(policy, Chance(seed, load), arguments.days or 4)

    is_single = arguments.seed is not None
    by_load = {load: {policy: [run(policy, load, seed) for seed in seeds]
                      for policy in AREA_POLICIES}
               for load in ([area.USUAL_LOAD] if is_single else area.LOADS)}
    print(json.dumps(as_json(by_load, area.USUAL_LOAD)) if arguments.json else table(by_load))
    if not is_single:
        from plot import save_plot  # Slow to load.
        save_plot(by_load, arguments.plot)
        print(f"The plot is in {arguments.plot}", file=sys.stderr)
    return list(by_load.values())


def compare_in_fab(bench: Bench, arguments: argparse.Namespace, seeds: list[int],
                   model: Model) -> list[Runs]:
    def run(policy: str, seed: int) -> Measures:
        print(f"{policy}, seed {seed}", file=sys.stderr)
        return bench.run_fab(policy, model, seed, arguments.days or 5)

    runs = {policy: [run(policy, seed) for seed in seeds] for policy in FAB_POLICIES}
    print(json.dumps(fab_json(runs)) if arguments.json else fab_table(runs))
    return [runs]


def main() -> None:
    arguments = parse_arguments()
    try:
        models = [read_model(folder) for folder in arguments.smt2020]
    except BadFile as error:
        sys.exit(str(error))
    if arguments.tune:
        return tune_fab(models) if models else tune()
    seeds = list(range(1, arguments.seeds + 1)) if arguments.seed is None else [arguments.seed]
    bench = Bench(arguments.server, arguments.work_limit)
    compared = (compare_in_fab(bench, arguments, seeds, models[0]) if models
                else compare_in_area(bench, arguments, seeds))
    if failed := sum(run["failed_calls"] for runs in compared for run in runs["fabsched"]):
        sys.exit(f"{failed} calls failed, so these are not fabsched's true figures")


if __name__ == "__main__":
    main()
