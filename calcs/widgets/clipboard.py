"""Cells copied with their headings, filled out so that the reader of force tables takes them.

A paste may leave out what a schedule's table needs: the column's name, the units, and any force that is zero.
It may also hold the form's other headings, such as Sustained.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from calcs.errors import input_error
from calcs.files.cells import Numbers, is_blank
from calcs.files.force_table import ForceTable
from calcs.files.sheets import Grid, text_rows
from calcs.files.table_headers import LABELS, Header, header_in, is_unit, kind_of, name_and_unit
from calcs.model.loads import Load
from calcs.phrases import upper_first
from calcs.units import FORCE, MEMBER_LENGTH, Kind, System, kip, pound
from calcs.widgets.labels import label_of
from calcs.widgets.schema import keys_of

Line = tuple[int, list[str]]  # its number, and its cells
ENDS = ("top", "bottom")
_PLACE = "The cells"
_LARGEST = 5_000_000
_FLAGS = {"yes": True, "true": True, "no": False, "false": False}
_KNOWN = "Use the table's own headings, such as Case, P, Mx top and Mx bottom."


@cache
def _own_roles() -> dict[str, str]:
    """The form's own headings, for the roles that a force table has too and for those that it lacks."""
    roles = {"name": "case"}
    for name, key in keys_of(Load).items():
        for end in (*ENDS, "bot") if key.form == "pair" else () if key.models else ("",):
            role = f"{name}_{'bottom' if end == 'bot' else end}".rstrip("_")
            roles[name_and_unit(label_of(name) + end)[0]] = role
    return roles


def _roles_in(cells: Sequence[str]) -> dict[str, int]:
    own = {role: at for at, cell in enumerate(cells[:1000]) if (role := _own_roles().get(name_and_unit(cell)[0]))}
    return own | header_in("", (0, cells)).at


def _kind_of(role: str) -> Kind | None:
    if role in ("station", "story_P"):
        return MEMBER_LENGTH if role == "station" else FORCE
    return kind_of(role) if role[0] in "PMV" else None


class Block:
    def __init__(self, text: str, system: System, stated: Mapping[Kind, str]) -> None:
        """`stated` has the units of the numbers that have none, if they are not the form's."""
        if len(text) > _LARGEST:
            raise input_error("", f"The cells are more than the limit of {_LARGEST / 1e6:g} MB. Copy one column's.")
        rows = text_rows(f"{text}\n".encode(errors="replace"), "\t", _PLACE)
        lines = [(number, list(cells)) for number, cells in rows if "".join(cells).strip()] or [(1, [])]
        first = max(range(min(len(lines), 3)), key=lambda at: len(_roles_in(lines[at][1])))
        self.header = header = Header(_PLACE, *lines[first], _roles_in(lines[first][1]))
        self._system, lines, width = system, lines[first + 1 :], len(header.cells)
        self._check_headings(lines)
        lines = [(number, (cells + [""] * width)[:width]) for number, cells in lines if cells != header.cells]
        self._kinds = {role: kind for role in header.at if (kind := _kind_of(role))}
        self._unit_lines = [line for line in lines if self._holds_units(line)]
        given = {role: header.spellings(header.at[role], next(iter(self._unit_lines), None)) for role in self._kinds}
        lacking = not stated and not all(given.values())
        # An export's units are unknown, and so are the others' where P is in those of the other system.
        in_US = {FORCE.size_of(unit) in (kip, pound) for unit in given["P"] if is_unit(unit, FORCE)}
        self.needs_units = lacking and (header.exported or in_US == {system != "US"})
        self.takes_the_forms_units = lacking and not self.needs_units
        self._units = {
            role: next(iter(given[role]), stated.get(kind) or kind.unit(system).label)
            for role, kind in self._kinds.items()
        }
        self.lines = [line for line in lines if not self._holds_units(line) and not self._is_title(line)]
        if not self.lines:
            raise input_error("", "There are no rows under the headings.")
        self._numbers = Numbers((self.text(line, role) for line in self.lines[:1000] for role in self._kinds), "\t")
        self.members = self._members()

    @property
    def has_stations(self) -> bool:
        return "station" in self.header.at

    def _check_headings(self, lines: Sequence[Line]) -> None:
        """An export has columns that are not needed. Elsewhere, one that is not read may be a misspelt moment."""
        at, is_export = self.header.at, self.header.exported
        unread = [cell for index, cell in enumerate(self.header.cells) if index not in at.values()]
        if not is_export and (unread or any(len(cells) > len(self.header.cells) for _, cells in lines)):
            names = "".join(f'"{cell.strip()[:40]}" is not known, or is there twice. ' for cell in unread[:5])
            raise input_error("", f"{names}Each column needs its own heading. {_KNOWN}")
        needed = ("case", "station", "P", "M2", "M3") if is_export else ("P",)
        if missing := " or ".join(upper_first(role) for role in needed if role not in at):
            raise input_error("", f"There is no column {missing}. {'Copy every column.' if is_export else _KNOWN}")
        if not self.has_stations and ("Mx" in at or "My" in at):
            fix = "head the columns Mx top and Mx bottom, or add a column Station."
            raise input_error("", f"A moment is needed at each end: {fix}")
        if "lu" in at:
            raise input_error("", "The length belongs to the frame. Leave that column out.")

    def _holds_units(self, line: Line) -> bool:
        texts = {role: self.text(line, role) for role in self._kinds}
        has_numbers = any(re.match(r"[-+−.,(]*\d", text) for text in texts.values())
        return not has_numbers and any(is_unit(text, self._kinds[role]) for role, text in texts.items())

    def _is_title(self, line: Line) -> bool:
        return line[1][0].upper().startswith("TABLE:") and not any(line[1][1:])

    def text(self, line: Line, role: str) -> str:
        return " ".join(line[1][self.header.at[role]].split()) if role in self.header.at else ""

    def _members(self) -> dict[tuple[str, str], list[Line]]:
        """The lines of each story and column. A merged cell is copied as blanks under its text."""
        found: dict[tuple[str, str], list[Line]] = {}
        story, column, spelled = "All", "1", dict[str, tuple[str, str]]()
        for line in self.lines:
            story, column = self.text(line, "story") or story, self.text(line, "column") or column
            found.setdefault(spelled.setdefault(f"{story}\t{column}".casefold(), (story, column)), []).append(line)
        return found

    def _named(self, lines: Sequence[Line]) -> Iterator[tuple[Line, str]]:
        """Where each line is a case, no two may share a name."""
        name, repeats = "U1", Counter[tuple[str, ...]]()
        for count, line in enumerate(lines, 1):
            step = self.text(line, "step"), self.text(line, "number")
            name = self.text(line, "case") or (name if self.has_stations or any(step) else f"U{count}")
            repeats[key := (name.casefold(), *step)] += 1
            yield line, name + f" ({repeats[key]})" * (repeats[key] > 1 and not self.has_stations)

    def table(self, members: Sequence[tuple[str, str]], compression: str) -> tuple[ForceTable, dict[int, Line]]:
        """Those columns as a schedule reads them, and their lines by number."""
        header, rows = self.header, []
        # The form's other headings are read by `others`. The labels go last, and are written afresh.
        hidden = {at for role, at in header.at.items() if role in LABELS[:3] or role in self._other_roles}
        headings = ["" if at in hidden else cell for at, cell in enumerate(header.cells)]
        for role in header.measured:
            if not header.spellings(header.at[role], next(iter(self._unit_lines), None)):
                headings[header.at[role]] += f" ({self._units[role]})"
        zeros = [] if self.has_stations else [header.at[role] for role in header.measured if _may_be_zero(role)]
        for member in members:
            for (number, cells), name in self._named(self.members[member]):
                filled = ["0" if at in zeros and is_blank(cell) else cell for at, cell in enumerate(cells)]
                rows.append((number, [*filled, *member, name]))
        rows += [(number, [*cells, "", "", ""]) for number, cells in self._unit_lines]
        rows.sort()
        at = {role: index for role, index in header.at.items() if index not in hidden}
        at |= {role: len(headings) + index for index, role in enumerate(LABELS[:3])}
        whole = Header(_PLACE, header.row, [*headings, "Story", "Column", "Case"], at)
        grid = Grid(_PLACE, None, rows.__iter__, rows.__iter__, "\t")
        return ForceTable((grid, whole), None, {}, compression), {line[0]: line for line in self.lines}

    @property
    def _other_roles(self) -> list[str]:
        return [role for role in self.header.at if re.fullmatch("story_P|sustained|sway|kind|.*_first_order_.*", role)]

    def others(self, lines: Sequence[Line], sign: int) -> dict[str, Any]:
        """What a force table has no heading for. Where a case's lines differ in a number, the greatest is taken."""
        found: dict[str, Any] = {}
        for role in self._other_roles:
            values = [self._value(line, role, sign) for line in lines if not is_blank(self.text(line, role))]
            name, _, end = role.rpartition("_")
            for value in sorted(values, key=lambda value: abs(value) if isinstance(value, float) else 0)[-1:]:
                if end in ENDS:
                    found.setdefault(name, ["", ""])[ENDS.index(end)] = value
                else:
                    found[role] = value
        return found

    def _value(self, line: Line, role: str, sign: int) -> Any:
        text, kind = self.text(line, role), self._kinds.get(role)
        try:
            if kind is None:
                return self._numbers.read(text) if role == "sustained" else _FLAGS.get(text.casefold(), text)
            value, size = self._numbers.with_unit(text, kind)
            value = kind.shown(value * (size or kind.size_of(self._units[role])), self._system)
        except ValueError:
            return text  # and the form marks it
        return value * (sign if kind is FORCE else 1)

    def blank_ends(self, lines: Sequence[Line]) -> list[tuple[str, int]]:
        """Half of a pair of end moments is no zero: the form asks for it."""
        found = []
        for line in () if self.has_stations else lines:
            for key in ("Mx", "My"):
                blank = [is_blank(self.text(line, f"{key}_{end}")) for end in ENDS]
                found += [(key, blank.index(True))] if blank.count(True) == 1 else []
        return found


def _may_be_zero(role: str) -> bool:
    return role == "P" or role.endswith(ENDS)
