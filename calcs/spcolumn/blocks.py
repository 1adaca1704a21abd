"""The blocks of a .cti file: a name in square brackets, and then lines of values split by commas."""

import re

from calcs.errors import InputError, input_error

LARGEST_CTI = 2_000_000
_MOST_ROWS = 5000
_TEXTS = ("project", "column id", "engineer")


def is_cti(text: str) -> bool:
    return bool(re.search(r"(?im)^\s*\[(sp|pca)Column Version\]", text))


class Blocks:
    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self._lines: dict[str, list[tuple[int, str]]] = {}
        block = ""
        for number, line in enumerate(map(str.strip, text.split("\n")), 1):
            if line.startswith("[") and line.endswith("]"):
                self._lines[block := line[1:-1].strip().casefold()] = []
            elif block and line and (block in _TEXTS or not line.startswith("#")):
                self._lines[block].append((number, line))

    def error(self, block: str, message: str) -> InputError:
        return input_error(f"{self.name}, [{block}]", f"{message} Save the file again from spColumn.")

    def has(self, block: str) -> bool:
        return bool(self._lines.get(block.casefold()))

    def text(self, block: str) -> str:
        return " ".join(line for _, line in self._lines.get(block.casefold(), ()))[:200]

    def rows(self, block: str) -> list[list[float]]:
        rows = []
        for number, line in self._lines.get(block.casefold(), ()):
            try:
                rows.append([float(value) for value in line.rstrip(",").split(",")])
            except ValueError:
                raise self.error(block, f"Line {number} is not a list of numbers.") from None
            if not all(abs(value) < 1e15 for value in rows[-1]):
                raise self.error(block, f"Line {number} has a number that is out of range.")
        return rows

    def row(self, block: str, values: int, index: int = 0) -> list[float]:
        """With at least so many values."""
        rows = self.rows(block)
        if index >= len(rows) or len(rows[index]) < values:
            raise self.error(block, f"Line {index + 1} of this block is missing, or has fewer than {values} values.")
        return rows[index]

    def lists(self, block: str, values: int) -> list[list[list[float]]]:
        """Each is a count, and then so many rows. From version 10, a block may begin with the number of its lists."""
        rows, lists = self.rows(block), []
        if len(rows) > 1 and len(rows[0]) == len(rows[1]) == 1:
            del rows[0]
        while rows:
            count = int(rows[0][0])
            if count > _MOST_ROWS:
                raise self.error(block, f"It has more than the limit of {_MOST_ROWS:,} lines.")
            found = rows[1 : 1 + count]
            if len(rows[0]) != 1 or len(found) != count or any(len(row) < values for row in found):
                raise self.error(block, f"It should have a count, and then that many lines of {values} values.")
            lists.append(found)
            rows = rows[1 + count :]
        return [found for found in lists if found]

    def listed(self, block: str, values: int) -> list[list[float]]:
        return [row for found in self.lists(block, values) for row in found]

    def loads(self, block: str, values: int) -> list[list[float]]:
        """A comma within a number would move every value after it."""
        rows = self.listed(block, values)
        if any(any(row[values:]) or len(row) == values + 1 for row in rows):
            raise self.error(block, f"A line has more than {values} values, as if a number had a comma in it.")
        return rows
