"""Rows of a text table whose cells have moved under other headings."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from calcs.files.sheets import Row
from calcs.files.table_headers import Header

_NUMBER = re.compile(r"\s*-?\d+([.,]\d+)?\s*").fullmatch
_SPLIT = re.compile(r"-?\d{1,3},\d+(\.\d+)?").fullmatch
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},0\d\d(\.\d+)?").fullmatch  # no number is written as 020
_NOTES = re.compile("note|remark|comment", re.IGNORECASE).search


def _last(cells: Sequence[Any]) -> int:
    return max(at for at, cell in enumerate(cells) if cell != "")


def split_numbers(header: Header, block: Sequence[Row]) -> Iterator[int]:
    """The rows in which a number's own comma has pushed the last number where the other rows have none."""
    width, places = len(header.cells), sorted(header.at[role] for role in header.measured)
    if places[-1] == width - 1 and header.at.get("lu") != width - 1 and all(len(row[1]) <= width for row in block):
        return
    proper = [cells for _, cells in block if len(cells) <= width]
    numeric: dict[int, bool] = {}
    for number, cells in block:
        if len(cells) <= width and (
            header.exported or not any(cell[:1] == "0" and cell[1:3].isdigit() for cell in cells)
        ):
            continue
        pairs = [",".join(cells[at : at + 2]) for at in places]
        if any(map(_THOUSANDS, pairs)):
            yield number
        elif len(cells) > width > (last := _last(cells)) and _NUMBER(cells[last]) and any(map(_SPLIT, pairs)):
            if last not in numeric:
                numeric[last] = any(_NUMBER(other[last]) for other in proper if last < len(other))
            if not numeric[last] and _NOTES(header.cells[last]):
                yield number


def lacking_a_cell(header: Header, block: Sequence[Row]) -> Iterator[int]:
    """Rows that stop one short of lu, and end in what looks like it: one number in every case of their column."""
    at = header.at.get("lu", 0)
    if at - 1 not in (header.at[role] for role in header.measured) or all(len(row[1]) != at for row in block):
        return
    members: dict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in (row for row in block if len(row[1]) >= at and _NUMBER(row[1][at - 1])):
        members[tuple(row[1][header.at[role]] for role in ("story", "column") if header.at.get(role, at) < at)].append(
            row
        )
    for rows in members.values():
        ends = [cells[min(at, len(cells) - 1)].strip() for _, cells in rows]
        varies = any(one[1][at - 2] != other[1][at - 2] for one, other in pairwise(rows))
        short = [number for number, cells in rows if len(cells) == at]
        # A length may be given on a column's first row alone.
        alike = len(set(ends)) == 1 and _NUMBER(ends[0]) and float(ends[0].replace(",", ".")) > 2
        if alike and varies and (len(short) == len(rows) or len(rows) - len(short) > 1):
            yield from short
