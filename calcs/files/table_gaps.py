"""What a file holds beside the rows that were read, and which they leave out or contradict."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from calcs.errors import listed, quoted
from calcs.files.cells import is_blank
from calcs.files.sheets import Grid
from calcs.files.table_headers import Header, header_in, is_unit, kind_of, name_and_unit
from calcs.files.table_rows import Rows
from calcs.files.unread import is_a_moment
from calcs.units import FORCE, LENGTH, MOMENT, Kind, foot, kip, metre, pound

_COMPARED_ROWS = 20_000
_ROUNDED = 1.02
_NUMBER = re.compile(r"\s*[-−(]?\.?\d").match
# Moments come first, since their units hold one of force. After a number, a unit is not the table's.
_UNITS = {
    MOMENT: r"\b((?:kips?|k|[km]?N|lbf?|tonf|tonnes?|t)(?:[-·.*]?(?:ft|mm?)|[-·.*]in| ft| m)"
    r"|(?:ft|in)-(?:kips?|k|lbs?))\b",
    FORCE: r"(?<!\d)(?<!\d )\b(kips?|kN|MN|tonf|tonnes?|lb[sf]?|kgf)\b(?!/)",
    LENGTH: r"\b(?:lengths?|heights?|lu)\W+(?:are )?(?:in )?(ft|feet|in|inches|mm|cm|m|metres|meters)\b",
}
_UNFACTORED = r"(un|non|not|to be)[- ]?factored"
_SERVICE = rf"{_UNFACTORED}|sls|asd|service(ability)?|working|characteristic|specified"
_SERVICE_TITLE = re.compile(
    rf"(?<!not )\b(({_UNFACTORED}|sls|asd)\b|({_SERVICE})\W+((level|column|axial)\W+)?(load|force|reaction))"
    rf"|\(({_SERVICE})\)"
)
_OF_SOMETHING_ELSE = re.compile(r"\b(factored|uls|lrfd|ultimate|footing|foundation|pile|deflection|drift)|[x×] ?1\.\d")
_STORY_HEADING = re.compile(r"lift|tier|stage")
_FREE_TEXT = re.compile("note|remark|comment|footing|beam|slab")


def _cell(cells: Sequence[Any], at: int) -> str:
    cell = cells[at] if at < len(cells) else ""
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).casefold().split())


def _rows_above(rows: Rows) -> Iterator[str]:
    """Those that fit the header, as after a sort, or an earlier header that lacks a heading."""
    header = rows.header
    for number, cells in rows.titles:
        forces = [at for role, at in header.at.items() if role[0] in "PM"][:2]
        if (near := header_in("", (number, cells), rare=True)).at.keys() >= {"column", "P"}:
            header = near
        elif [_cell(cells, at).strip("()") for at in range(3)] == ["1", "2", "3"]:  # it numbers the headings
            continue
        elif not is_blank(_cell(cells, header.at["column"])) and all(_NUMBER(_cell(cells, at)) for at in forces):
            yield str(number)


class _Known:
    """The columns and cases that were read, to hold another sheet's rows against."""

    def __init__(self, rows: Rows) -> None:
        self._rows, self._names = rows, {name.casefold() for name, *_ in rows.cases}
        self._stories: dict[str, set[str]] = defaultdict(set)
        for story, column in rows.members:
            self._stories[column.casefold()].add(story.casefold())
        pairs, pair = np.unique(rows.member * len(rows.cases) + rows.case, return_inverse=True)
        most = np.zeros((2, len(pairs)))
        for role in (role for role in rows.values if role[0] in "PM"):
            np.fmax.at(most["PM".index(role[0])], pair, np.abs(rows.values[role]))
        self._most: dict[tuple[str, str], list[tuple[str, float, float]]] = defaultdict(list)
        for at, P, M in zip(pairs.tolist(), *most.tolist(), strict=True):
            (story, column), case = rows.members[at // len(rows.cases)], rows.cases[at % len(rows.cases)][0]
            self._most[column.casefold(), case.casefold()].append((story.casefold(), P, M))

    def _sizes(self, header: Header, places: Sequence[int], kind: Kind) -> dict[int, float]:
        units = {at: name_and_unit(header.cells[at])[1] for at in places}
        usual = self._rows.sizes.get(kind, 0.0)
        return {at: kind.size_of(unit.strip("()[]")) if is_unit(unit, kind) else usual for at, unit in units.items()}

    def _greatest(self, cells: Sequence[Any], sizes: dict[int, float]) -> float:
        values = self._rows.numbers.read_all([cells[at] if at < len(cells) else "" for at in sizes])
        return float(np.fmax.reduce(np.abs(values) * list(sizes.values()), initial=0.0))

    def lacks(self, grid: Grid, header: Header) -> bool:
        """Whether the sheet has another column, more load in a case, or, under the same headings, another case."""
        forces = [at for role, at in header.at.items() if role[0] in "PM"]
        axial = self._sizes(header, [header.at["P"]] if "P" in header.at else [], FORCE)
        moments = self._sizes(header, [at for at, cell in enumerate(header.cells[:100]) if is_a_moment(cell)], MOMENT)
        for number, cells in islice(grid.glance(), _COMPARED_ROWS):
            if number <= header.row or not all(_NUMBER(_cell(cells, at)) for at in forces[:2]):
                continue
            own = {"", *(_cell(cells, at) for at in range(len(cells)))}
            if re.search("total|sum", " ".join(own)):
                continue
            homes = {story for text in own for story in self._stories.get(text, ())}
            homes &= own if "story" in header.at else homes
            if not homes or (header.cells == self._rows.header.cells and not self._names & own):
                return True
            columns, cases = (
                {_cell(cells, header.at[role])} if role in header.at else own & set(names)
                for role, names in (("column", self._stories), ("case", self._names))
            )
            read = [it for a in columns for b in cases for it in self._most.get((a, b), ()) if it[0] in homes]
            for index, sizes in enumerate((axial, moments), 1) if read else ():
                most = max(float(it[index]) for it in read)
                if self._greatest(cells, sizes) > _ROUNDED * most + 0.5 * max(sizes.values(), default=0.0):
                    return True
        return False


def left_out(rows: Rows) -> Iterator[tuple[str, str]]:
    """What may have been left out or misplaced, each with what settles it."""
    if above := list(_rows_above(rows)):
        fix = "Put all the rows under one row of headings, or delete them."
        yield f"Rows {listed(above, 5)} hold forces, and were not read, since they are above the headings.", fix
    read = _Known(rows) if rows.other_sheets else None
    if sheets := [grid.sheet or "" for grid, header in rows.other_sheets if read and read.lacks(grid, header)]:
        fix = 'Put all the rows on one sheet, or choose one with sheet = "…".'
        yield f"The workbook has other columns, cases or forces, which were not read, on {quoted(sheets)}.", fix
    known = {name.casefold() for member in rows.members for name in member}
    if marks := sorted(mark for mark in rows.marks_in_totals if mark.casefold() not in known):
        fix = "Take the word for a total out of its mark, or delete the rows."
        yield f"The rows of {quoted(marks)} were left out as totals, and no other row has that column.", fix
    if rows.short:
        short = listed(map(str, rows.short), 5)
        fix = "Give those rows a cell for each heading, though it be blank."
        yield f"Rows {short} of the table are a cell short, and end in what looks like their lu.", fix


def _remarks(rows: Rows) -> list[str]:
    """The titles and the notes."""
    return [
        text[:1000] for _, cells in (*rows.titles, *rows.notes) if (text := "; ".join(filter(None, map(str, cells))))
    ]


def other_units(rows: Rows) -> dict[str, tuple[str, float]]:
    """For each role whose unit only table_units gives, another that the table names, and how many times as great."""
    texts = _remarks(rows)
    texts += [str(own[0]) for at, own in rows.others.items() if "unit" in str(rows.header.cells[at]).casefold()]
    text, named = "; ".join(texts), dict[Kind, list[str]]()
    for kind, pattern in _UNITS.items():
        words = (re.sub("(?i)^(tonnes?|t)(?=\\W|m|$)", "tonf", word) for word in re.findall(pattern, text, re.I))
        named[kind], text = [word for word in words if is_unit(word, kind)], re.sub(pattern, "", text, flags=re.I)
    found: dict[str, tuple[str, float]] = {}
    for role, size in rows.stated_sizes.items():
        kind = kind_of(role)
        over = [
            cell.strip("()[]")
            for _, cells in rows.titles[-1:]
            if is_unit(cell := _cell(cells, rows.header.at[role]), kind)
        ]
        sizes = {word: kind.size_of(word) for word in over or named[kind]}
        if not sizes and kind is MOMENT and "P" in found:  # moments go with their forces
            force = FORCE.size_of(found["P"][0])
            sizes = {found["P"][0]: force * (foot if force in (kip, pound) else metre)}
        if sizes and not np.isclose(list(sizes.values()), size).any():
            found[role] = max(((word, other / size) for word, other in sizes.items()), key=lambda pair: pair[1])
    return found


def says_unfactored(rows: Rows) -> bool:
    """In a title, a note, the sheet's name, or every cell of a column that is not read."""
    for text in map(str.casefold, (*_remarks(rows), *re.findall('sheet "(.*)"', rows.header.place))):
        if _SERVICE_TITLE.search(text) and not _OF_SOMETHING_ELSE.search(re.sub(_UNFACTORED, "", text)):
            return True
    says = re.compile(rf"(?i)\s*({_SERVICE})(\W+(level|loads?))?\s*").fullmatch
    return any(says(str(own[0])) and all(says(str(c)) for c in set(own) if c != "") for own in rows.others.values())


def asides(rows: Rows) -> Iterator[tuple[bool, set[str]]]:
    """Words that may name stories: the bands between rows, and each unread column, with whether it is headed so."""
    if "story" in rows.header.at:
        return
    if bands := [row for row in rows.notes if row[0] < rows.number[-1]]:
        yield False, {str(cell)[:100] for _, cells in (*rows.titles[-1:], *bands) for cell in cells}
    understood = {other.name for other in rows.unread if other.meaning != "place"}
    for at, own in rows.others.items():
        name = name_and_unit(heading := rows.header.cells[at])[0]
        if not (name and name in understood) and not _FREE_TEXT.search(name):
            headed = "story" in header_in("", (0, [heading])).at or bool(_STORY_HEADING.fullmatch(name))
            yield headed, {str(cell)[:100] for cell in set(own) if not is_blank(cell)}
