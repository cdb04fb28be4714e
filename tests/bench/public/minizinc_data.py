"""Reads the part of MiniZinc's data format that the oven instances use."""

import re

from public_instance import BadInput, whole_numbers


def _numbers(text: str) -> list[int]:
    return whole_numbers(re.findall(r"[^\s,\[\]]+", text))


class MiniZincData:
    def __init__(self, text: str) -> None:
        statements = re.sub(r"%.*", "", text).split(";")
        pairs = (statement.partition("=") for statement in statements)
        self._values = {name.strip(): value for name, _, value in pairs}

    def number(self, name: str) -> int:
        return self.array(name, 1)[0]

    def array(self, name: str, length: int) -> list[int]:
        numbers = _numbers(self._value(name).replace("|", ","))
        if len(numbers) != length:
            raise BadInput(f"{name} has {len(numbers)} numbers, not {length}")
        return numbers

    def matrix(self, name: str, rows: int, columns: int) -> list[list[int]]:
        numbers = self.array(name, rows * columns)
        return [numbers[row * columns : (row + 1) * columns] for row in range(rows)]

    def sets(self, name: str, length: int) -> list[list[int]]:
        sets = [_numbers(members) for members in re.findall(r"\{(.*?)\}", self._value(name), re.S)]
        if len(sets) != length:
            raise BadInput(f"{name} has {len(sets)} sets, not {length}")
        return sets

    def _value(self, name: str) -> str:
        if name not in self._values:
            raise BadInput(f"{name} is missing")
        return self._values[name]
