"""One column of a pasted table, with the forces and the doubts that it has in a schedule."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from calcs.errors import InputError, input_error, quoted
from calcs.files.cells import folded
from calcs.files.force_table import ForceTable
from calcs.member import Combination, Forces
from calcs.model.loads import Load
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import Cases, LoadCase, cases_of
from calcs.schedule.coverage import Coverage, Slot
from calcs.schedule.description import Description
from calcs.schedule.doubts import factored as as_factored
from calcs.schedule.doubts import headings, lengths, loads, shares, table_units
from calcs.schedule.doubts.table import unmarked_envelopes
from calcs.schedule.facts import ModelFacts
from calcs.schedule.kinds import from_a_set
from calcs.schedule.members import Members
from calcs.widgets.clipboard import Block, Line

MOST_CASES = 500
_STAND_INS: dict[str, Any] = {
    "forces": "-",
    "section": {"b": "1 m", "h": "1 m"},
}  # a schedule needs them; no force does
_FINDERS = (
    *(as_factored.unfactored, loads.heavier_combinations, headings.unread_headings, unmarked_envelopes),
    *(table_units.length_unit, table_units.out_of_balance, lengths.short_stations, lengths.unbroken_columns),
)


class Reading(NamedTuple):
    """What the engineer has said of the cells. `settings` has the code, the units and any lu, as in a schedule file."""

    compression: str
    factored: bool
    sustained: float
    settings: Mapping[str, Any]


def _chosen(table: ForceTable, order: list[int], factored: bool) -> list[int]:
    """A case whose type does not tell what it is, such as a nonlinear one, is taken either way."""
    other = "lin" if factored else "comb"
    cases = [at for at in order if not table.cases[at].type.startswith(other) and not names.is_mode(table.cases[at])]
    if not cases:
        raise input_error("", f"There are no {'combinations' if factored else 'load cases'} among these rows.")
    if len(cases) > MOST_CASES:
        fix = "Copy fewer combinations, or use From ETABS."
        raise input_error("", f"{len(cases)} rows are more than the limit of {MOST_CASES}. {fix}")
    return cases


def _load_cases(table: ForceTable, chosen: list[int]) -> Cases:
    """Each alone, and reversed, so that an envelope is paired in every way that a combination may need."""
    cases = tuple(LoadCase(table.cases[at].name, Load(), (at,)) for at in chosen)
    alone = (Combination(case.name, ((case.name, factor),)) for case in cases for factor in (1.0, -1.0))
    return Cases(table, cases, tuple(alone), False)


class PastedColumn:
    """Its neighbours are read too, since they can show that it has lost a station or runs through a level."""

    def __init__(self, block: Block, member: tuple[str, str], reading: Reading) -> None:
        self._block, self._member, self._reading = block, member, reading
        try:
            self._read(list(block.members))
        except InputError:  # the trouble may lie with another column
            self._read([member])

    def _read(self, members: list[tuple[str, str]]) -> None:
        reading, facts = self._reading, ModelFacts()
        table, self._lines = self._block.table(members, reading.compression)
        own = [tuple(map(str.casefold, pair)) for pair in table.members].index(tuple(map(folded, self._member)))
        self._rows = table.member == own
        order = list(dict.fromkeys(table.case[self._rows].tolist()))
        chosen = _chosen(table, order, reading.factored)
        self.left_out = len(order) - len(chosen)
        file = Description(**reading.settings, **_STAND_INS, sustained=reading.sustained)
        if reading.factored:
            # Copied past the checks, which take only so many names.
            listing = file.model_copy(update={"combinations": tuple(table.cases[at].name for at in chosen)})
            cases = cases_of(listing, table, facts)
        else:
            cases = _load_cases(table, chosen)
        self._building = building = Building((), file, facts, cases, Coverage(file, table, facts))
        self._slot: Slot = next(slot for slot in building.slots if slot.member == own)
        self.whole = list(shares.one_share(building))
        for concern in self.whole:
            self._building = building = next(iter(concern.readings.values()))(building)
        self.forces: Forces
        self.forces, sources, _ = Members(building).forces(self._slot)
        self.sources = [building.cases.all[at] for at in sources]

    def lines_of(self, case: LoadCase) -> list[Line]:
        table = self._building.table
        return [self._lines[number] for number in table.row[self._rows & np.isin(table.case, case.sources)].tolist()]

    def lateral_kind(self, case: LoadCase) -> str | None:
        """The steps of a wind, and the pairings of an envelope, act one at a time, as cases of W or E do."""
        found = self._building.table.cases[case.sources[0]]
        kind = "E" if found.spectrum else Load().kind_as(found.parent)
        return kind if kind in ("W", "E") else None

    def doubts(self) -> Iterator[tuple[str, str]]:
        """A schedule asks only those that matter. The form cannot tell, since the section may yet change."""
        building = self._building
        if not building.cases.factored:
            found = (building.table.cases[case.sources[0]] for case in building.cases.all)
            kinds = (Load(kind=names.kind_in_words(case) or "L") for case in found)
            cases = tuple(case._replace(stated=kind) for case, kind in zip(building.cases.all, kinds, strict=True))
            with suppress(InputError):
                building = building.but(cases=Cases(building.table, cases, from_a_set(building, cases), False))
        for concern in (concern for finder in _FINDERS for concern in finder(building)):
            if not concern.slots or self._slot in concern.slots:
                yield concern.id, concern.question.replace("{who}", "this column")
        own = {self._block.text(line, "case").casefold() for line in self._block.members[self._member]}
        every = (self._block.text(line, "case") for line in self._block.lines if self._block.has_stations)
        if lacking := [name for name in dict.fromkeys(every) if name and name.casefold() not in own]:
            yield "cases_not_copied", f"The other columns have cases that this one lacks: {quoted(lacking)}."
