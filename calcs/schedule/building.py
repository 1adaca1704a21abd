"""The building as the schedule file, its table and its model give it, with the load on each story.

Another reading of the input is another `Building`, made with `but`.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calcs.errors import InputError, Problem, input_error, listed
from calcs.files.cells import folded
from calcs.files.diagrams import Diagrams, Floats
from calcs.files.force_table import ForceTable
from calcs.member import AXES
from calcs.model.values import unknown
from calcs.schedule.cases import Cases, cases_of
from calcs.schedule.coverage import SKIPPED, Coverage, Entry, Slot
from calcs.schedule.description import Description, read_description, table_path
from calcs.schedule.facts import ModelFacts, StoryFacts
from calcs.schedule.runs import Run, joined
from calcs.schedule.slips import Slips
from calcs.units import FORCE, MEMBER_LENGTH, internal

MOST_CHECKS = 2_000_000
MOST_VALUES = 4_000_000  # columns by cases by stations
_LARGE = 500_000  # bytes of a table, or about 300 columns
Reshaping = Callable[["Building"], Diagrams]


@dataclass(frozen=True, eq=False)
class Building:
    inputs: tuple[Path, ...]
    file: Description
    facts: ModelFacts
    cases: Cases
    coverage: Coverage
    designed: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # by group, the keys of its section
    undesigned: Mapping[str, str] = field(default_factory=dict)  # the groups that no bars fit, and why
    # What another reading changes:
    changed: Mapping[Slot, Entry] = field(default_factory=dict)
    reshaped: Mapping[Slot, Reshaping] = field(default_factory=dict)
    counts: Mapping[Slot, int] = field(default_factory=dict)  # how many times a member counts in its story
    idle: Collection[tuple[Slot, str]] = ()  # the axes that add nothing to ΣPc
    more_P: Mapping[tuple[str, str], Mapping[str, float]] = field(default_factory=dict)  # by story and doubt, and case
    moved: Mapping[Slot, Slot] = field(default_factory=dict)  # a column, as it stands in another story that it crosses
    level: bool = False  # whether an envelope that swings is also tried with equal end moments
    weakest: bool = False  # whether a column at a skew takes its story's weaker direction about both axes

    def but(self, **changes: Any) -> "Building":
        for name in changes.keys() & {"changed", "reshaped", "counts", "more_P"}:
            changes[name] = {**getattr(self, name), **changes[name]}
        other = replace(self, **changes)
        if other.cases is self.cases:
            vars(other)["_read"] = self._read
        return other

    def __getstate__(self) -> dict[str, Any]:
        return {part.name: getattr(self, part.name) for part in fields(self)} | {"_read": self._read}

    @property
    def table(self) -> ForceTable:
        return self.cases.table

    def entry(self, slot: Slot) -> Entry:
        return self.changed.get(slot) or self.coverage.entries[slot]

    @cached_property
    def unchecked(self) -> dict[Slot, str]:
        """The columns that cannot be checked, and why."""
        reason = "The model has only placeholders for its bars. Give its bars in a group, or choose them with --design."
        entries = self.coverage.entries
        bare = [
            slot for slot in entries if entries[slot].facts.settings and "bars" not in entries[slot].settings["section"]
        ]
        return self.coverage.unchecked | {
            slot: self.undesigned.get(slot.group, reason)
            for slot in bare
            if slot.group not in self.designed and not entries[slot].settings["section"].get("steel")
        }

    @cached_property
    def slots(self) -> list[Slot]:
        return [slot for slot in self.coverage.slots if slot not in self.unchecked]

    @cached_property
    def stories(self) -> dict[str, list[Slot]]:
        found: dict[str, list[Slot]] = defaultdict(list)
        for slot in self.slots:
            found[slot.story].append(slot)
        return dict(found)

    @cached_property
    def checks_each(self) -> int:
        enveloped = set(self.cases.enveloped)
        return sum(1 if enveloped.isdisjoint(dict(found.factors)) else 9 for found in self.cases.combinations)

    @cached_property
    def _read(self) -> dict[int, Diagrams]:
        return {}

    def read(self, slot: Slot) -> Diagrams:
        """A member's diagrams as the table has them."""
        if slot.member not in self._read:
            self._read[slot.member] = self.cases.diagrams(slot.member)
        return self._read[slot.member]

    @cached_property
    def lateral(self) -> NDArray[np.bool_]:
        return np.array([case.lateral for case in self.cases.all])

    @cached_property
    def ends(self) -> dict[str, Floats]:
        """For each story, the size of each force: by column, case, end (the bottom first) and force."""

        def sizes(diagrams: list[Floats]) -> Floats:
            return np.abs([values[:, :: values.shape[1] - 1] for values in diagrams])

        found = {story: sizes([self.read(slot).high for slot in slots]) for story, slots in self.stories.items()}
        for story, slots in self.stories.items() if self.cases.enveloped else ():
            found[story] = np.maximum(found[story], sizes([self.read(slot).low for slot in slots]))
        return found

    @cached_property
    def _by_name(self) -> dict[tuple[str, str], Slot]:
        slots = (slot for slot in (*self.coverage.slots, *self.unchecked) if slot.member >= 0)
        return {(folded(self.table.members[slot.member][0]), folded(slot.column)): slot for slot in slots}

    def diagrams(self, slot: Slot) -> Diagrams:
        """Those that a column is checked for."""
        if slot in self.reshaped:
            return self.reshaped[slot](self)
        runs = {}
        for axis, pieces in self.entry(slot).facts.runs.items():
            if lost := [
                f"{story}/{label}" for story, label, _ in pieces if (folded(story), folded(label)) not in self._by_name
            ]:
                raise input_error(
                    "forces", f"A column runs on through {listed(lost)}, which has no forces or is skipped."
                )
            found = [(self._by_name[folded(story), folded(label)], base) for story, label, base in pieces]
            runs[axis] = [(piece, base + self.read(piece).stations[0]) for piece, base in found]
        return self.joined(slot, runs) if runs else self.read(slot)

    def joined(self, slot: Slot, runs: Mapping[str, Run]) -> Diagrams:
        return joined(
            self.read(slot), {axis: [(self.read(piece), z) for piece, z in run] for axis, run in runs.items()}
        )

    def length(self, slot: Slot, axis: str) -> float | None:
        """lu: a group's, a plain table's, the default or the model's, or the span of the stations."""
        entry, span = self.entry(slot), self.read(slot).length
        stated = entry.settings.get(axis, {}).get("lu")
        if stated is None or (span and not self.table.has_stations and "lu" not in entry.own.get(axis, {})):
            return span
        return internal(stated, MEMBER_LENGTH, self.file.units)

    def story_facts(self, story: str) -> StoryFacts:
        return self._story_facts.get(story.casefold(), StoryFacts())

    @cached_property
    def _story_facts(self) -> dict[str, StoryFacts]:
        return {folded(name): facts for name, facts in self.facts.stories.items()}

    @cached_property
    def table_P(self) -> dict[str, Floats]:
        """For each story and case. What cannot be checked, or is no concrete column, still bears its load."""
        totals = {story: np.zeros(len(self.lateral)) for story in self.coverage.stories}
        others = [slot for why, slots in self.coverage.left_out.items() for slot in slots if why != SKIPPED]
        sure, spelled = set(self.slots), {story.casefold(): story for story in totals}
        for slot in dict.fromkeys([*self.slots, *self.unchecked, *others, *self.counts]):
            try:
                found = self.read(slot) if slot.story in totals and slot.member >= 0 else None
            except InputError:
                if slot in sure:
                    raise
                continue
            if found:
                # A lateral envelope lifts some columns as it loads others, so its extremes do not add.
                high, low = found.high[:, :, 0], found.low[:, :, 0]
                P = self.counts.get(slot, 1) * np.where(self.lateral, (high + low)[:, 0] / 2, high.max(axis=1))
                crossed = self.counts_in(slot) if slot in self.coverage.entries else (slot.story.casefold(),)
                for story in filter(None, map(spelled.get, crossed)):
                    totals[story] += P
        return totals

    def counts_in(self, slot: Slot) -> tuple[str, ...]:
        """The stories, in lower case, whose ΣPc holds a column."""
        stories = self.entry(slot).facts.Pc_in
        return (slot.story.casefold(),) if stories is None else tuple(map(folded, stories))

    @cached_property
    def added_P(self) -> dict[str, Floats]:
        added = {story: self._added_P(story) for story in self.table_P}
        for (story, _), more in self.more_P.items():
            added[story] += [more.get(name, 0.0) for name in self.cases.names]
        return added

    def _added_P(self, story: str) -> Floats:
        added, names = self.coverage.stories[story].get("added_P", {}), self.cases.names
        if strays := [name for name in added if name not in names]:
            raise InputError(*(Problem("stories.added_P", unknown("load case", name, names)) for name in strays))
        facts = self.story_facts(story)
        totals = {folded(name): P for name, P in (facts.total_P or facts.pier_P).items()}
        loads = np.array([internal(added.get(name, 0), FORCE, self.file.units) for name in names], float)
        for at, case in enumerate(self.cases.all):
            if loads[at] < 0 and not case.lateral:
                raise input_error("stories.added_P", "A gravity load is negative. Here compression is always positive.")
            known = (
                [totals.get(self.table.cases[source].name.casefold()) for source in case.sources] if totals else [None]
            )
            if case.name not in added and None not in known:
                rest = sum(filter(None, known)) - self.table_P[story][at] * bool(facts.total_P)
                loads[at] = rest if case.lateral else max(rest, 0.0)
        return loads

    def is_weakened(self, slot: Slot) -> bool:
        return self.weakest and bool((self.entry(slot).angle or 0.0) % 90)

    def stands_alone(self, slot: Slot, axis: str) -> bool:
        """Whether nothing holds its top, in the model, and no group says otherwise."""
        entry = self.entry(slot)
        return axis in entry.facts.alone and not entry.own.get(axis, {}).keys() & {"sway", "top", "lu"}

    def stiffens(self, slot: Slot, axis: str) -> bool:
        """Whether its Pc counts in the story's."""
        entry = self.entry(slot)
        propped = axis in entry.facts.propped and not entry.own.get(axis, {}).keys() & {"k_sway", "top", "bottom"}
        return not (propped or self.stands_alone(slot, axis) or (slot, axis) in self.idle)

    def added_Pc(self, story: str, direction: str) -> float:
        return internal(self.coverage.stories[story].get(direction, {}).get("added_Pc", 0), FORCE, self.file.units)


def _facts(file: Description, inputs: tuple[Path, ...], table: ForceTable) -> ModelFacts:
    if file.model is None:
        return ModelFacts()
    from calcs.schedule.modelled import facts_of

    return facts_of(
        inputs[2:], inputs[1], file.code, file.units, names=list(dict.fromkeys(s for s, _ in table.members))
    )


def read_building(path: Path, if_large: Callable[[], None] | None = None) -> Building:
    """Raises InputError. Sizes are checked before what they would fill."""
    file = read_description(path)
    inputs = (path, *(table_path(path, name) for name in (file.forces, *(file.model or ()))))
    with suppress(OSError):
        if if_large and inputs[1].stat().st_size > _LARGE:
            if_large()
    table = ForceTable(inputs[1], file.sheet, file.table_units.to_dict(), file.compression, file.encoding)
    facts = _facts(file, inputs, table)
    if facts.second_order and "delta_s" not in file.options.model_fields_set:
        file = file.model_copy(update={"options": file.options.replace(delta_s="analysis")})
    if facts.adding and file.combinations is None and not any(case.type.startswith("non") for case in table.cases):
        why = "The model analyses every case with the stiffness under its P-delta load, so the cases add."
        file = file.model_copy(update={"accept": {f"superposed_{axis}": why for axis in AXES} | file.accept})
    building = Building(inputs, file, facts, cases_of(file, table, facts), Coverage(file, table, facts))
    slots, values, slips = building.coverage.slots, 0, Slips()
    if building.checks_each * len(slots) > MOST_CHECKS:
        size = f"{len(slots):,} columns by {building.checks_each:,} combinations"
        raise input_error("forces", f"{size} is past the limit of {MOST_CHECKS:,} checks. Split it by stories.")
    for slot in slots:
        with slips.at(slot):
            values += building.read(slot).high[:, :, 0].size
        if values > MOST_VALUES:
            limit = f"Columns by cases by stations is past the limit of {MOST_VALUES:,}."
            raise input_error("forces", f"{limit} Export fewer stations, or split it by stories.")
    slips.stop()
    if file.compression is None and sum(P[~building.lateral].sum() for P in building.table_P.values()) < 0:
        raise input_error(
            "compression",
            f"P in this kind of table is taken as {table.compression} in compression, which puts the "
            'building in tension. State the table\'s sign with compression = "positive" or "negative".',
        )
    return building
