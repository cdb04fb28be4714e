"""Reads other people's results from the files that came with their instances."""

import csv
import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import chiang_set
from oven_set import OvenShop
from public_instance import BadInput, Instance


@dataclass(frozen=True)
class Published:
    best: float | None = None  # The best known.
    run: float | None = None  # What a run of the published rival gives.


@dataclass(frozen=True)
class Entry:
    instance: str  # With its set, as in hfs/0123.
    values: Published
    is_share: bool = False  # Of an oven instance's cost_scale.


def _rows(path: Path) -> Iterator[dict[str, str]]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        yield from csv.DictReader(file)


def _number(text: str | None) -> float | None:
    return float(text) if text else None


def _own_table(path: Path) -> Iterator[Entry]:
    for row in _rows(path):
        values = Published(_number(row["best_known"]), _number(row.get("published_run")))
        yield Entry(row["instance"], values)


def _chiang_results(path: Path) -> Iterator[Entry]:
    content = json.loads(path.read_text(encoding="utf-8"))
    for result in content.get("results", []) if isinstance(content, dict) else []:
        if "pils_avg_cost" in result:
            name = chiang_set.name_of(Path(result["instance_name"]))
            best = min(cost for key, cost in result.items() if key.endswith("_best_cost"))
            yield Entry(f"chiang/{name}", Published(best, result["pils_avg_cost"]))


def _oven_results(path: Path) -> Iterator[Entry]:
    use_case = re.findall(r"uc-?(\d)", path.name)[0]
    for row in _rows(path):
        # A method that found no schedule has -1.
        found = [_number(row.get(method)) for method in ("ilp", "cp", "LNS", "total_cost_min")]
        best = min((cost for cost in found if cost is not None and cost >= 0), default=None)
        run = _number(row.get("total_cost_mean")) if "-5-" in path.name else None
        yield Entry(f"oven/uc{use_case}-{row['instance'].zfill(3)}", Published(best, run), True)


def _hfs_results(path: Path) -> Iterator[Entry]:
    for row in _rows(path):
        if row.get("problem") == "HFSP":
            is_rival = (row.get("solver"), row.get("time_limit")) == ("ortools", "900")
            run = _number(row["objective"]) if is_rival else None
            name = Path(row["instance"]).stem.zfill(4)
            yield Entry(f"hfs/{name}", Published(_number(row.get("bks")), run))


def _cjs_results(path: Path) -> Iterator[Entry]:
    for row in _rows(path):
        name, value = row.values()  # The second title names the objective.
        yield Entry(f"cjs/{name}", Published(_number(value), _number(value)))


READERS: dict[str, Callable[[Path], Iterator[Entry]]] = {
    r"(reference|published)\.csv": _own_table,
    r"results\.json": _chiang_results,
    r"(exact-methods-uc-\d|lns-uc-\d|sa-uc\d-\d-milion)\.csv": _oven_results,
    r"(bks|results)\.csv": _hfs_results,
    r"(industry|random)-results\.csv": _cjs_results,
}


class PublishedResults:
    def __init__(self, files: Iterable[Path]) -> None:
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        for path in files:
            for pattern, read in READERS.items():
                if re.fullmatch(pattern, path.name):
                    self._add(path, read(path))

    def _add(self, path: Path, entries: Iterator[Entry]) -> None:
        try:
            for entry in entries:
                self._entries[entry.instance].append(entry)
        except KeyError as error:
            raise BadInput(f"{path}: {error} is missing") from error
        except (OSError, TypeError, ValueError, csv.Error) as error:
            raise BadInput(f"{path}: {error}") from error

    def of(self, name: str, instance: Instance) -> Published:
        """Where several files have a value, the least counts."""

        def cost(value: float | None, entry: Entry) -> list[float]:
            if value is None:
                return []
            if entry.is_share and isinstance(instance, OvenShop):
                return [round(value * instance.cost_scale)]
            return [value]

        entries = self._entries.get(name, [])
        bests = [value for entry in entries for value in cost(entry.values.best, entry)]
        runs = [value for entry in entries for value in cost(entry.values.run, entry)]
        return Published(min(bests, default=None), min(runs, default=None))
