"""SMT2020's tab-separated files, cell by cell. A fault names its file, line and column."""

import csv
import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from random import Random
from typing import NoReturn, TypeVar

from area import DAY, HOUR

T = TypeVar("T")

MINUTES = {"sec": 1 / 60, "min": 1.0, "hr": HOUR, "day": DAY}


class BadFile(Exception):
    pass


@dataclass(frozen=True)
class Duration:
    mean: float = 0
    half_width: float = 0  # Of a uniform distribution.
    is_exponential: bool = False

    def draw(self, random: Random) -> float:
        if self.is_exponential:
            return self.mean * random.expovariate(1)
        return self.mean + self.half_width * (2 * random.random() - 1)


@dataclass(frozen=True)
class Row:
    place: str
    cells: Mapping[str, str | None]

    def fail(self, column: str, fault: str) -> NoReturn:
        raise BadFile(f"{self.place}, column {column}: {fault}")

    def get(self, column: str) -> str:
        return (self.cells.get(column) or "").strip()

    def text(self, column: str) -> str:
        return self.get(column) or self.fail(column, "it needs a value")

    def among(self, column: str, known: Mapping[str, T]) -> T:
        if self.text(column) not in known:
            some = ", ".join(map(repr, list(known)[:5])) + (", ..." if len(known) > 5 else "")
            self.fail(column, f"{self.get(column)!r} is not one of {some or 'any that are listed'}")
        return known[self.get(column)]

    def number(self, column: str, default: float | None = None, least: float = 0) -> float:
        if default is not None and not self.get(column):
            return default
        try:
            value = float(self.text(column))
        except ValueError:
            value = math.nan
        if not least <= value < math.inf:
            self.fail(column, f"give a number from {least} up, not {self.get(column)!r}")
        return value

    def minutes(self, column: str, unit: str) -> float:
        """An empty cell is no time."""
        return self.number(column) * self.among(unit, MINUTES) if self.get(column) else 0

    def duration(self, kind: str, column: str, unit: str) -> Duration:
        """A uniform one has its half width in the next column."""
        mean = self.number(column) * self.among(unit, MINUTES)
        half_width = self.minutes(column + "2", unit)
        if half_width > mean:
            self.fail(column + "2", f"it is a half width, so it can be at most {column}")
        kinds = {"constant": Duration(mean), "uniform": Duration(mean, half_width),
                 "exponential": Duration(mean, is_exponential=True)}
        return self.among(kind, kinds) if self.get(kind) else Duration(mean)

    def date(self, column: str) -> datetime:
        try:
            return datetime.strptime(self.text(column), "%m/%d/%y %H:%M:%S")
        except ValueError:
            self.fail(column, f"give a time like 01/31/18 07:29:20, not {self.get(column)!r}")


def read_table(path: Path, is_optional: bool = False) -> list[Row]:
    if is_optional and not path.exists():
        return []
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
            rows = [Row(f"{path}, line {reader.line_num}", cells) for cells in reader]
            return [row for row in rows if any(map(row.get, reader.fieldnames or ()))]
    except OSError as error:
        raise BadFile(f"{path}: {error.strerror}. Give the folder of one model, such as "
                      "SMT2020_HVLM") from error
    except (UnicodeError, csv.Error) as error:
        raise BadFile(f"{path} is not tab-separated text in UTF-8: {error}") from error
