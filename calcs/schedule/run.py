"""Checking every column, in batches, and keeping what a summary needs of each."""

import gc
import json
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.procedure import check_sections, conclude, magnify
from calcs.files.diagrams import Floats
from calcs.model.column import Column
from calcs.phrases import lower_first
from calcs.results.figures import figures_of
from calcs.results.result import Result, calculation_of, check
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.doubts import Doubts
from calcs.schedule.members import Members
from calcs.schedule.notes import Notes
from calcs.schedule.parallel import Workers
from calcs.schedule.rows import Row, row_of, unchecked_figures, unchecked_row
from calcs.schedule.slips import Slips
from calcs.schedule.typed import column_of, direction_of, title_of

Progress = Callable[[int, int], object]  # the columns done, and all of them
_LONGEST = 2000  # of a question in a column file
_BATCH = 5000  # combinations solved together
_LEAST_SHARED = 20_000  # combinations; fewer are done before a worker has started


@contextmanager
def without_collection() -> Iterator[None]:
    """Searching millions of results for cycles takes a third of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class Checker(NamedTuple):
    doubts: Doubts
    notes: Notes

    def calculate(self, slots: Sequence[Slot], keep: bool) -> list[Calculation]:
        calculations, slips = [], Slips()
        for slot in slots:
            with slips.at(slot):
                member = self.doubts.member(slot, self.notes.of(slot))
                calculations.append(
                    magnify(replace(member, origins=self.doubts.members.origins(slot)) if keep else member, keep)
                )
        slips.stop()
        check_sections(calculations)
        for slot, calculation in zip(slots, calculations, strict=True):
            self.doubts.spare(slot, calculation)
        return conclude(calculations)

    def column(self, slot: Slot, calculation: Calculation) -> Column:
        """A file cannot try the schedule's other readings, so it lists those that matter as open. A reading
        that the column owes and fails is written in place of what was stated.

        It accepts the doubts that only typed values raise, since the schedule knows where each came from.
        """
        members, checks = self.doubts.members, calculation.record.checks
        found = [checks[doubt.id] for doubt in calculation.member.doubts if checks[doubt.id].state != "pass"]
        title = title_of(slot)
        failed = (
            (concern.id, words, change)
            for concern, _ in self.doubts.of(slot)
            if concern.certain and checks[concern.id].state == "fail"
            for words, change in concern.readings.items()
            if f"{words}, it FAILS" in checks[concern.id].reason
        )
        if owed := next(failed, None):
            id, words, change = owed
            members, found = self.doubts.under(change), [each for each in found if each.id != id]
            title, slot = title_of(slot, lower_first(words)), members.building.moved.get(slot, slot)
        doubts = {each.id: each.advice if each.state == "not_asked" else each.reason for each in found}
        short = {
            id: text if len(text) <= _LONGEST else f"{text[: _LONGEST - 500]} … {text[-490:]}"
            for id, text in doubts.items()
        }
        column = column_of(members.building, slot, members.member(slot), members.forces(slot)[1], short, title)
        unmade = {each.id for each in calculation_of(check(column)).in_state("not_made")}
        known = dict.fromkeys(sorted(unmade - checks.keys()), "As read in the schedule.")
        # In a file ΣPc is a number, which a doubt about k or the concrete no longer changes.
        lost = {
            id: doubt.question
            for id, doubt in calculation.doubts.items()
            if checks[id].state == "not_made" and id not in (*unmade, *doubts)
        }
        changes = {key: given for key, given in (("accept", known), ("doubts", lost)) if given}
        return column.replace(**changes) if changes else column


def column_dict(slot: Slot, figures: dict[str, Any]) -> dict[str, Any]:
    return {"story": slot.story, "column": slot.column, "group": slot.group, "title": title_of(slot), **figures}


@dataclass
class Digest:
    """What is kept of some columns. Their whole results would fill the memory, and are worked out again on request."""

    rows: dict[Slot, Row] = field(default_factory=dict)
    # By story and direction: for each combination the greatest δs, which is ∞ where the story buckles, and its ΣPc.
    sway: dict[tuple[str, str], Floats] = field(default_factory=dict)
    Q: dict[tuple[str, str], float] = field(default_factory=dict)
    texts: dict[Slot, bytes] = field(default_factory=dict)  # each column's JSON, packed
    ids: set[str] = field(default_factory=set)  # of every check

    def note(self, members: Members, slot: Slot, calculation: Calculation) -> None:
        building = members.building
        self.rows[slot] = row_of(slot, calculation)
        self.ids.update(calculation.record.checks)
        for axis, frame in calculation.frames.items():
            key, sway = (slot.story, direction_of(building, slot, axis)), calculation.bending[axis].sway
            if frame.Q is not None:
                self._note_Q(key, frame.Q)
            if frame.sway:
                # The pairings of an envelope share their combination's ΣP, so the first stands for them all.
                origins = members.forces(slot)[2] if building.cases.enveloped else None
                rows = np.unique(origins, return_index=True)[1] if origins else slice(len(building.cases.combinations))
                self._note_sway(
                    key, np.array([np.where(np.isnan(sway.delta_s), np.inf, sway.delta_s)[rows], sway.sum_Pc[rows]])
                )

    def add(self, other: "Digest") -> None:
        self.rows |= other.rows
        self.texts |= other.texts
        self.ids |= other.ids
        for key, Q in other.Q.items():
            self._note_Q(key, Q)
        for key, sway in other.sway.items():
            self._note_sway(key, sway)

    def _note_Q(self, key: tuple[str, str], Q: float) -> None:
        self.Q[key] = max(Q, self.Q.get(key, Q))

    def _note_sway(self, key: tuple[str, str], sway: Floats) -> None:
        worst = self.sway.get(key, sway)
        self.sway[key] = np.where(sway[0] > worst[0], sway, worst)


def _digest(checker: Checker, as_json: bool, slots: Sequence[Slot]) -> Digest:
    digest = Digest()
    with without_collection():
        for slot, calculation in zip(slots, checker.calculate(slots, False), strict=True):
            digest.note(checker.doubts.members, slot, calculation)
            if as_json:
                text = json.dumps(column_dict(slot, figures_of(calculation)), allow_nan=False)
                digest.texts[slot] = zlib.compress(text.encode(), 1)
    return digest


class Run(Digest):
    """With `as_json` it keeps each column's JSON, so that printing it needs no second check."""

    def __init__(self, building: Building, pool: Workers, progress: Progress | None, as_json: bool = False) -> None:
        super().__init__()
        self.building, self.members, slips = building, Members(building), Slips()
        for slot in building.slots:
            with slips.at(slot):
                self.members.own_Pc(slot)
        slips.stop()
        with without_collection():
            self.checker = Checker(Doubts(self.members), Notes(self.members))
        # Columns of one group share a section, and so a batch of the solver.
        batches = self._batches(sorted(building.slots, key=lambda slot: slot.group))
        if len(building.slots) * building.checks_each >= _LEAST_SHARED:
            pool.start()
        for digest in pool.map(partial(_digest, self.checker, as_json), batches):
            self.add(digest)
            if progress:
                progress(len(self.rows), len(building.slots))
        self.rows |= {slot: unchecked_row(slot, why) for slot, why in building.unchecked.items()}
        in_order = (self.rows[slot] for slot in (*building.slots, *building.unchecked))
        self.worst_first = sorted(in_order, key=lambda row: row.severity, reverse=True)

    def _batches(self, slots: Sequence[Slot]) -> list[Sequence[Slot]]:
        """They shrink toward the end, so that the processes finish together."""
        most, batches = min(max(_BATCH // self.building.checks_each, 1), 200), []
        while slots:
            size = min(most, max(len(slots) // 3, most // 4, 1))
            batches.append(slots[:size])
            slots = slots[size:]
        return batches

    def results(self, slots: Sequence[Slot]) -> list[Result]:
        """With their steps, for a sheet."""
        found = zip(slots, self.checker.calculate(slots, True), strict=True)
        return [Result(calculation, partial(self.checker.column, slot, calculation)) for slot, calculation in found]

    def _unchecked_dict(self, slot: Slot) -> dict[str, Any]:
        return column_dict(slot, unchecked_figures(self.building.file, self.building.unchecked[slot]))

    def dicts(self) -> list[dict[str, Any]]:
        found = {slot: self._unchecked_dict(slot) for slot in self.building.unchecked}
        for batch in self._batches(self.building.slots):
            with without_collection():
                figures = map(figures_of, self.checker.calculate(batch, False))
                found.update(zip(batch, map(column_dict, batch, figures), strict=True))
        return [found[row.slot] for row in self.worst_first]

    def json_texts(self) -> Iterator[str]:
        for slot in (row.slot for row in self.worst_first):
            yield (
                zlib.decompress(self.texts[slot]).decode()
                if slot in self.texts
                else json.dumps(self._unchecked_dict(slot))
            )

    @cached_property
    def governing(self) -> dict[str, Row]:
        """The worst column of each group, among those that could be checked."""
        worst = {row.slot.group: row for row in reversed(self.worst_first) if row.slot not in self.building.unchecked}
        return {group: worst[group] for group in self.building.coverage.groups if group in worst}
