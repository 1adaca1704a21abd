"""The rows of a force table as arrays. A block of rows is read a column at a time, and its odd rows one by one."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import compress, dropwhile, islice
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcs.errors import InputError, Problem, input_error, listed
from calcs.files.cells import Numbers, is_blank, label
from calcs.files.sheets import Grid, Row, letters_of
from calcs.files.shifted import lacking_a_cell, split_numbers
from calcs.files.table_headers import LABELS, SHEARS, Header, is_unit, kind_of
from calcs.files.table_search import find_table
from calcs.files.unread import Context, Unread, unread_columns
from calcs.units import FORCE, LENGTH, MOMENT, Kind, kip, pound

Floats = NDArray[np.float64]
Source = Path | tuple[Grid, Header]  # a file to search, or a table that has been found
MOST_COLUMNS = 20_000
MOST_CASES = 20_000
_BLOCK = 5000
_SAMPLE = 1000
_MOST_CAUSES = 20
_MOST_UNREAD = 100
_OPTIONAL = ("Mx_span", "My_span", "lu", *SHEARS)  # their cells may be blank
_TOTAL = re.compile(r"(.* )?(sub-?)?(totals?|sum|summe|somme|σ|∑)( .*)?:?")
_SIGNED = re.compile(r"(?i).*(:| by)").fullmatch  # as in Prepared by:
_MARK = re.compile(r"\b[A-Za-z]{1,3}-?\d+\w*")


def _filled(cells: Sequence[Any]) -> list[str]:
    return [text for cell in cells if (text := str(cell).strip())]


class _Labels(dict[tuple[Any, ...], int]):
    """From a row's cells to an index into `found`, or to -1 if they are no labels."""

    def __init__(self, roles: Sequence[str], at: Mapping[str, int]) -> None:
        self.roles = [role for role in roles if role in at]
        self._all, self.found = roles, list[tuple[str, ...]]()

    def __missing__(self, cells: tuple[Any, ...]) -> int:
        self[cells] = -1
        with suppress(ValueError):
            labels = dict(zip(self.roles, map(label, cells), strict=True))
            if all(labels.get(role, True) for role in LABELS[:3]) and not _is_total(labels.get("column", "")):
                self[cells] = len(self.found)
                self.found.append(tuple(labels.get(role, "") for role in self._all))
        return self[cells]


def _is_total(cell: Any) -> bool:
    return bool(_TOTAL.fullmatch(str(cell).strip().casefold()[:100]))


class Rows:
    """For each row its `number`, its `member` and `case` as indexes, and its `values` in N and mm, NaN where blank."""

    def __init__(
        self, source: Source, sheet: str | None, units: Mapping[str, str], encoding: str | None = None
    ) -> None:
        self.warnings: list[str] = []
        found = (*source, []) if isinstance(source, tuple) else find_table(source, sheet, encoding, self.warnings)
        grid, self.header, self.other_sheets = found
        self.titles: list[Row] = []
        self.notes: list[Row] = []
        self.stated_sizes: dict[str, float] = {}  # by role, of the units that only the schedule file gives
        self._delimiter = grid.delimiter if isinstance(source, Path) else ""
        self.short: list[int] = []
        self.marks_in_totals: set[str] = set()
        self.sizes: dict[Kind, float] = {}
        self._problems = list(self.header.repeats())
        self._slips: dict[str, list[tuple[int, str]]] = defaultdict(list)  # the rows and roles of each cause
        self._skipped: dict[str, list[str]] = defaultdict(list)
        self._units: Row | None = None
        self._roles = self.header.measured
        self._own_units: dict[str, dict[int, float]] = defaultdict(dict)  # by role and row
        self._labels = _Labels(LABELS[:2], self.header.at), _Labels(LABELS[2:], self.header.at)
        self.members, self.cases = (labels.found for labels in self._labels)
        rows = dropwhile(self._is_above, grid.rows())
        block, blocks = list(islice(rows, _BLOCK)), []
        # In a paste, a blank heading hides a column that is read elsewhere.
        unread = self.header.unread(block[:_SAMPLE] if isinstance(source, Path) else ())
        self.others: dict[int, list[Any]] = {at: [] for at in unread[:_MOST_UNREAD]}
        places = [self.header.at[role] for role in self._roles]
        sample = (cells[i] for _, cells in block[:_SAMPLE] for i in places if i < len(cells))
        self.numbers = Numbers(sample, grid.delimiter)
        while block and len(self._slips) + len(self._problems) < _MOST_CAUSES:
            blocks.append(self._read(block))
            self._refuse_too_many()
            block = list(islice(rows, _BLOCK))
        if not self._problems and not self._slips and not any(len(numbers) for numbers, _ in blocks):
            self._problems.append(Problem(grid.place, "The table has headings but no rows. Export it again."))
        self._stop()
        indices, values = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
        self.number, self.member, self.case = indices.T
        self._keep_labels_in_use()
        self.values = self._in_N_and_mm(values, units)
        self._stop()
        self.unread = self._unread(units)
        self.warnings += [f"{why}: {listed(found, 5)}." for why, found in self._skipped.items()]
        names = {name for labels in (*self.members, *self.cases) for name in labels if not name.isascii()}
        if grid.guessed_encoding and names:
            self.warnings.append(
                f"The table is not in UTF-8, and was read as Windows-1252: {listed(sorted(names), 3)}. If these "
                'labels are garbled, save it as UTF-8, or name its code page, as in encoding = "cp1250".'
            )

    def _is_above(self, row: Row) -> bool:
        self.titles += [row] if row[0] < self.header.row else []
        return row[0] <= self.header.row

    def _refuse_too_many(self) -> None:
        for found, most, what in ((self.members, MOST_COLUMNS, "columns"), (self.cases, MOST_CASES, "cases")):
            # One name may come in several spellings, and an envelope has two rows.
            if len(found) > 2 * most:
                fix = "Export fewer, or split the building by stories."
                raise input_error(self.header.place, f"The table has more than the limit of {most:,} {what}. {fix}")

    def _keep_labels_in_use(self) -> None:
        """A header that comes again looks like a row of labels."""
        members, self.member = np.unique(self.member, return_inverse=True)
        cases, self.case = np.unique(self.case, return_inverse=True)
        self.members, self.cases = [self.members[at] for at in members], [self.cases[at] for at in cases]

    def _stop(self) -> None:
        problems = self._problems[:_MOST_CAUSES]
        for message, ((row, role), *others) in islice(self._slips.items(), _MOST_CAUSES):
            cells = listed((f"{letters_of(self.header.at[role])}{row}" for row, role in others), 12)
            problems.append(Problem(self.header.cell(row, role), message + f" The same in {cells}." * bool(others)))
        if problems:
            raise InputError(*problems)

    def _read(self, block: list[Row]) -> tuple[NDArray[np.int64], Floats]:
        at, width = self.header.at, len(self.header.cells)
        block = [row for row in block if row[1].count("") < len(row[1])]
        if self._delimiter:
            self.short += lacking_a_cell(self.header, block)
        for number in split_numbers(self.header, block) if self._delimiter == "," else ():
            message = "A comma in a number has split it, and moved the cells after it. Write it without the comma."
            self._slips[message].append((number, "P"))
        even = [cells if len(cells) == width else [*cells[:width], *[""] * (width - len(cells))] for _, cells in block]
        columns = list(zip(*even, strict=True)) or [()] * width
        indices = [[number for number, _ in block]]
        for labels in self._labels:
            indices.append([labels[key] for key in zip(*(columns[at[role]] for role in labels.roles), strict=True)])
        found = np.array(indices, dtype=np.int64).T
        values = np.column_stack([self.numbers.read_all(columns[at[role]]) for role in self._roles])
        odd = ~(np.abs(values) < 1e15)
        for index, role in enumerate(self._roles):
            if role in _OPTIONAL and odd[:, index].any():
                odd[:, index] &= [cell != "" for cell in columns[at[role]]]
        kept = ~odd.any(axis=1) & (found >= 0).all(axis=1) & np.array([len(row[1]) <= width for row in block], bool)
        for index in np.flatnonzero(~kept).tolist():
            number, cells = block[index]
            if (parsed := self._parse(number, [*even[index], *cells[width:]])) is not None:
                kept[index], values[index] = True, parsed
        for place, kept_cells in self.others.items():
            kept_cells += compress(columns[place], kept.tolist())
        return found[kept], values[kept]

    def _in_N_and_mm(self, values: Floats, stated: Mapping[str, str]) -> dict[str, Floats]:
        found = {}
        for role, column in zip(self._roles, values.T, strict=False):
            sizes, own = np.full(len(column), np.nan), self._own_units[role]
            sizes[np.searchsorted(self.number, list(own))] = list(own.values())
            try:
                if (bare := np.isnan(sizes) & ~np.isnan(column)).any():
                    sizes[bare] = self.header.size(role, self._units, stated)
                    if not self.header.spellings(self.header.at[role], self._units):
                        self.stated_sizes[role] = float(sizes[bare][0])
                found[role] = np.abs(column * sizes) if role == "lu" else column * sizes
                if not np.isnan(sizes).all():
                    self.sizes.setdefault(kind_of(role), float(np.nanmax(sizes)))
                if role == "P":
                    self.in_US_units = bool(np.isin(sizes, (kip, pound)).any())
            except ValueError as error:
                if role in SHEARS:  # they follow from the moments
                    self._skipped["These shears have no known unit, and were not read"].append(
                        str(self.header.cells[self.header.at[role]])
                    )
                else:
                    self._slips[str(error)].append(((self._units or (self.header.row,))[0], role))
        return found

    def _unread(self, stated: Mapping[str, str]) -> list[Unread]:
        """Those that may bear on a column."""
        header, above = self.header, self.titles[-1][1] if self.titles else ()
        sizes = {kind: kind.size_of(stated[kind.name]) for kind in (FORCE, MOMENT, LENGTH) if kind.name in stated}
        unitless, has_length = bool(stated) and not header.exported, bool(header.at.keys() & {"lu", "station"})
        table = Context(self.numbers, self.member, sizes | self.sizes, self.in_US_units, unitless, has_length)
        found, named = unread_columns(header, above, self._units, self.others, table)
        if named:
            self.warnings.append(f"These columns of the table were not read: {listed(named, 30)}.")
        return found

    def _is_apparatus(self, number: int, cells: Sequence[Any]) -> bool:
        """A blank row, a row of units, or a title or header that comes again where two exports were joined."""
        header, filled = self.header, _filled(cells)
        if all(map(is_blank, filled)) or (len(set(filled)) == 1 and filled[0].upper().startswith("TABLE:")):
            return True
        if filled == _filled(header.cells):
            return True
        units = {role: str(cells[header.at[role]]).strip() for role in self._roles}
        if any(re.match(r"[-+−.,(]*\d", unit) for unit in units.values()):
            return False
        if not any(is_unit(unit, kind_of(role)) for role, unit in units.items()):
            return False
        if self._units and _filled(self._units[1]) != filled:
            message = f"These units differ from those in row {self._units[0]}. Export the table in one set of units."
            self._problems.append(Problem(f"{header.place}, row {number}", message))
        self._units = self._units or (number, cells)
        return True

    def _note(self, number: int, words: Sequence[str]) -> None:
        self.notes.append((number, words))
        note = f'row {number}, "{" ".join(words)[:60]}"'
        self._skipped["These rows of the table hold only a note, and were not read"].append(note)

    def _holds_forces(self, number: int, cells: Sequence[Any]) -> bool:
        header, whole = self.header, f"{self.header.place}, row {number}"
        labels = {role: cells[header.at[role]] for role in LABELS[:3] if role in header.at}
        unnamed = any(map(is_blank, labels.values()))
        if self._is_apparatus(number, cells):
            return False
        if _is_total(labels["column"]) or (unnamed and any(map(_is_total, labels.values()))):
            self._skipped["These rows of the table are totals, and were not read"].append(str(number))
            if not unnamed and (mark := _MARK.search(str(labels["column"])[:100])):
                self.marks_in_totals.add(mark[0])
        elif _filled(cells[len(header.cells) :]):
            fix = "Put quotation marks round any cell that holds the separator, or head the extra column."
            self._problems.append(Problem(whole, f"The row has more cells than there are headings. {fix}"))
        elif len(set(filled := _filled(cells))) == 1 and not re.fullmatch(r"[-+.,\d]+|[#=].*", filled[0]):
            self._note(number, filled[:1])
        elif not _filled([cells[header.at[role]] for role in self._roles]):
            if unnamed and _SIGNED(filled[0][:100]):
                self._note(number, filled)
            elif len(filled) > 1:
                self._slips["The row has no forces. Give them, or delete the row."].append((number, "P"))
        else:
            return True
        return False

    def _parse(self, number: int, cells: Sequence[Any]) -> list[float] | None:
        if not self._holds_forces(number, cells):
            return None
        parsed, sound = [], True
        for role in (*(role for role in LABELS if role in self.header.at), *self._roles):
            cell = cells[self.header.at[role]]
            try:
                if role not in LABELS:
                    parsed.append(np.nan if role in _OPTIONAL and is_blank(cell) else self._number(number, role, cell))
                elif not label(cell) and role in LABELS[:3]:
                    raise ValueError(f'The cell is empty. Give the {role} on every row, or "Total" on a row of totals.')
            except ValueError as error:
                self._slips[str(error)].append((number, role))
                sound = False
        return parsed if sound else None

    def _number(self, number: int, role: str, cell: Any) -> float:
        value, size = self.numbers.with_unit(cell, kind_of(role))
        if not abs(value) < 1e15:
            raise ValueError("This is not a finite, plausible number.")
        if size:
            self._own_units[role][number] = size
        return value
