"""A force table as each column's diagrams, in N and mm and with the signs of a column file."""

import copy
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from calcs.errors import input_error, listed
from calcs.files.diagrams import NOISE, Diagrams, Floats, Samples, diagrams_of
from calcs.files.table_gaps import asides, left_out, other_units, says_unfactored
from calcs.files.table_headers import PLAIN_STORY, name_and_unit
from calcs.files.table_rows import MOST_CASES, MOST_COLUMNS, Rows, Source
from calcs.units import LENGTH

_BOUNDS = {"max": 1, "min": 2}


class TableCase(NamedTuple):
    name: str
    type: str  # as the table gives it, in lower case
    envelope: bool
    spectrum: bool  # only a Max with no negative value, which acts with either sign
    parent: str  # the name without its step


def natural(name: str) -> list[tuple[str, int]]:
    """A key that sorts C2 before C10."""
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d*)", name.casefold())]


def _spellings(names: Sequence[str]) -> dict[str, str]:
    """One spelling for each name, whatever the order of the rows."""
    return {name.casefold(): name for name in sorted(names, key=lambda name: (name[1:].isupper(), name), reverse=True)}


class ForceTable:
    def __init__(
        self,
        source: Source,
        sheet: str | None,
        units: Mapping[str, str],
        compression: str | None,
        encoding: str | None = None,
    ) -> None:
        rows = Rows(source, sheet, units, encoding)
        self.place, self.warnings, self.exported = rows.header.place, rows.warnings, rows.header.exported
        self.has_stories = "story" in rows.header.at
        # Under a rarer heading, such as Lvl, a group may still give the story.
        self.fixes_stories = any(name_and_unit(cell)[0] in PLAIN_STORY for cell in rows.header.cells[:1000])
        self.questions, self.other_units = list(left_out(rows)), other_units(rows)
        self.says_unfactored, self.asides = says_unfactored(rows), list(asides(rows))
        self.length_unit = rows.sizes.get(LENGTH)
        self.in_US_units = rows.in_US_units
        self.has_stations = "station" in rows.values
        self.compression = compression or ("negative" if self.exported else "positive")
        self.values, self.unread, self.row = rows.values, rows.unread, rows.number
        self.member = self._name_members(rows)  # of each row
        self.case, self._bound = self._name_cases(rows)
        self._sort()

    def with_values(self, changes: Mapping[str, Floats]) -> Self:
        """The table with other numbers under some of its headings."""
        other = copy.copy(self)
        other.values = self.values | dict(changes)
        other._sort()
        return other

    def with_envelopes(self, pairs: Mapping[int, int], spectra: Sequence[int]) -> Self:
        """The table with each case of `pairs` as the Min of another, and with other cases as spectra."""
        other = copy.copy(self)
        other.cases, other.case, other._bound = list(self.cases), self.case.copy(), self._bound.copy()
        for low, high in pairs.items():
            other._bound[self.case == high], other._bound[self.case == low] = _BOUNDS.values()
            other.case[self.case == low] = high
        for at in (*pairs.values(), *spectra):
            other.cases[at] = self.cases[at]._replace(envelope=True, spectrum=at in spectra)
        other._sort()
        return other

    def are_bounds(self, one: int, other: int) -> bool:
        """Whether each force of one case is on the same side of the other's, everywhere."""
        first, second = (self._forces[self.case[self._source] == at, :3] for at in (one, other))
        return first.shape == second.shape and bool(
            ((first >= second).all(axis=0) | (first <= second).all(axis=0)).all()
        )

    def dips(self, case: int) -> bool:
        """Whether a moment falls and rises again along a column, as one in double curvature does without its sign."""
        rows = self.case[self._source] == case
        M, member = np.abs(self._forces[rows, 1:3]), self.member[self._source[rows]]
        dipping = (M[1:-1] + NOISE[1] < np.minimum(M[:-2], M[2:])).any(axis=1)
        return bool((dipping & (member[:-2] == member[2:])).any())

    def _sort(self) -> None:
        """Into an order that owes nothing to that of the rows."""
        source, station, forces = self._by_station()
        order = np.lexsort((*np.nan_to_num(forces.T[::-1]), station, self.case[source], self.member[source]))
        self._source, self._station, self._forces = source[order], station[order].round(3), forces[order]
        self._starts = np.searchsorted(self.member[self._source], np.arange(len(self.members) + 1))

    def _name_members(self, rows: Rows) -> NDArray[np.int64]:
        stories, columns = (_spellings(names) for names in zip(*rows.members, strict=True))
        named = [(stories[story.casefold()], columns[column.casefold()]) for story, column in rows.members]
        if len(set(named)) > MOST_COLUMNS:
            fix = "Split the building by stories."
            raise input_error(self.place, f"The table has more than the limit of {MOST_COLUMNS:,} columns. {fix}")
        self.members = sorted(set(named), key=lambda pair: (natural(pair[0]), pair[0], natural(pair[1]), pair[1]))
        index = {pair: at for at, pair in enumerate(self.members)}
        return np.array([index[pair] for pair in named])[rows.member]

    def _name_cases(self, rows: Rows) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        forces = [values for role, values in rows.values.items() if role not in ("station", "lu", "Vx", "Vy")]
        self.signed = signed = set(rows.case[np.any(np.array(forces) < 0, axis=0)].tolist())
        given = {name.casefold() for name, *_ in rows.cases}
        parts = []
        steps: dict[str, set[str]] = defaultdict(set)
        for at, (name, _, step, number) in enumerate(rows.cases):
            # Older versions put Max or Min after the name. Alone and signed, it is only a name.
            stem, _, word = name.rpartition(" ")
            paired = all(f"{stem.casefold()} {bound}" in given for bound in _BOUNDS)
            lone = word.casefold() == "max" and self.exported and at not in signed
            if stem and not step and word.casefold() in _BOUNDS and (paired or lone):
                name, step = stem, word
            bound = _BOUNDS.get(step.casefold(), 0)
            parts.append((name, "" if bound else number or step.casefold(), bound))
            steps[name.casefold()].add(parts[-1][1])
        spelled = _spellings([name for name, _, _ in parts])
        found: dict[str, list[int]] = defaultdict(list)
        for at, (name, step, _) in enumerate(parts):
            several = step and len(steps[name.casefold()]) > 1
            found[spelled[name.casefold()] + (f" step {step}" if several else "")].append(at)
        if len(found) > MOST_CASES:
            raise input_error(self.place, f"The table has more than the limit of {MOST_CASES:,} cases. Export fewer.")
        self.cases: list[TableCase] = []
        index = np.zeros(len(parts), dtype=np.int64)
        for name in sorted(found, key=natural):
            first, bounds = found[name][0], {parts[at][2] for at in found[name]}
            index[found[name]] = len(self.cases)
            spectrum = bounds == {1} and signed.isdisjoint(found[name])
            kind, parent = max(rows.cases[at][1].casefold() for at in found[name]), spelled[parts[first][0].casefold()]
            # A spectrum's results have no sign, even where the Step Type column is left out.
            spectrum |= "spec" in kind and signed.isdisjoint(found[name])
            self.cases.append(TableCase(name, kind, spectrum or bounds != {0}, spectrum, parent))
        return index[rows.case], np.array([bound for _, _, bound in parts])[rows.case]

    def _by_station(self) -> tuple[NDArray[np.int64], Floats, Floats]:
        """For each station of each row: the row's index, the station, and P, Mx, My, Vy and Vx."""
        values, source = self.values, np.arange(len(self.row))
        zero, blank = np.zeros(len(source)), np.full(len(source), np.nan)
        P = values["P"] * (-1 if self.compression == "negative" else 1)
        Vy, Vx = values.get("Vy", blank), values.get("Vx", blank)
        if self.exported:
            return source, values["station"], np.column_stack([P, values["M3"], -values["M2"], -Vy, Vx])
        if self.has_stations:
            moments = values.get("Mx", zero), values.get("My", zero)
            return source, values["station"], np.column_stack([P, *moments, Vy, Vx])
        bottom, top, span = (
            np.column_stack([P, *(values.get(f"M{axis}_{place}", absent) for axis in "xy"), Vy, Vx])
            for place, absent in (("bottom", zero), ("top", zero), ("span", blank))
        )
        between = ~np.isnan(span[:, 1:3]).all(axis=1)
        span = np.where(np.isnan(span), (bottom + top) / 2, span)[between]
        stations = np.concatenate([zero, zero + 1, zero[between] + 0.5])
        return np.concatenate([source, source, source[between]]), stations, np.concatenate([bottom, top, span])

    def loaded(self) -> NDArray[np.bool_]:
        """The cases that have any force."""
        return np.bincount(self.case[self._source], self._forces[:, :3].any(axis=1), len(self.cases)) > 0

    def cases_above(self, limits: Floats) -> set[int]:
        """The cases in which the size of a P, Mx or My passes its limit. `limits` has the three for each member."""
        above = (np.abs(self._forces[:, :3]) > limits[self.member[self._source]]).any(axis=1)
        return set(np.unique(self.case[self._source][above]).tolist())

    def cases_below(self, least: Floats, moment: Floats) -> set[int]:
        """The cases in which a member's P is under its least, where it has more than that moment."""
        member, forces = self.member[self._source], self._forces
        below = (forces[:, 0] < least[member]) & (np.abs(forces[:, 1:3]).max(axis=1) > moment[member])
        return set(np.unique(self.case[self._source][below]).tolist())

    def diagrams(self, member: int, cases: Sequence[int]) -> Diagrams:
        """Raises InputError where a case is missing, cut short or given twice."""
        slot = np.full(len(self.cases), -1)
        slot[list(cases)] = range(len(cases))
        rows = np.arange(*self._starts[member : member + 2])
        rows = rows[slot[self.case[self._source[rows]]] >= 0]
        source = self._source[rows]
        case = slot[self.case[source]]
        if not (counts := np.bincount(case, minlength=len(cases))).all():
            names = listed(f'"{self.cases[at].name}"' for at, count in zip(cases, counts, strict=True) if not count)
            fix = "Export every case for every column."
            raise input_error(self.place, f"There are no rows for the case {names}. {fix}")
        samples = Samples(self.row[source], case, self._bound[source], self._station[rows], self._forces[rows])
        found = diagrams_of(samples, [self.cases[at] for at in cases], self.place)
        if self.has_stations:
            return found
        for axis, name in enumerate(("Mx_span", "My_span")):
            if name in self.values:
                found.spanned[case[~np.isnan(self.values[name][source])], axis] = True
        lu = np.fmax.reduce(self.values["lu"][source]) if "lu" in self.values else np.nan
        return found._replace(length=None if np.isnan(lu) else float(lu))
