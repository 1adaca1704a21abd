"""What the schedule says of its input. Each column's record repeats what concerns it, so that no output loses it."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from calcs.errors import InputError, listed
from calcs.member import AXES
from calcs.schedule.building import Building
from calcs.schedule.coverage import ONLY_STORY, SKIPPED, Slot
from calcs.schedule.members import Members
from calcs.schedule.names import looks_unfactored
from calcs.units import FORCE, show

_NET_LATERAL = 0.02  # of the gravity load
_OFF_CENTRE = 1000.0  # mm: an eccentricity past which a member is a beam
_SHORT = 0.75  # of the length between joints, which is more than beams usually take off it


def _of_the_forces(building: Building) -> Iterator[str]:
    file, table, cases = building.file, building.table, building.cases
    yield from table.warnings
    if cases.factored:
        whole = [case.name for case in cases.all if case.stated.sustained == 1 != file.sustained]
        others = f", and all of it in {listed(whole)}" * bool(whole)
        yield f"The table's forces are taken as factored, with {file.sustained:g} of each P sustained{others}."
        if plain := list(filter(looks_unfactored, cases.names)):
            yield f"These combinations look unfactored: {listed(plain)}. Strength needs factored loads."
    read = [table.cases[at] for case in cases.used for at in case.sources]
    if not cases.factored and (again := [case.name for case in read if case.type.startswith("comb")]):
        yield (
            f"These are combinations in the table, but are used as load cases: {listed(again)}. "
            "Check that they are not factored twice, and that no sway moment is taken as nonsway."
        )
    if spectra := [case.name for case in read if case.spectrum]:
        yield f"These cases have no signs, so each force is taken both ways: {listed(spectra)}."
    if cases.enveloped:
        yield (
            f"Max and Min rows are envelopes, whose P and M did not occur together: {listed(cases.enveloped)}. "
            "The worst pairings of P and of the moments at each end are checked, which is conservative."
        )
    if repeats := [table.cases[at].name for at in cases.repeats]:
        yield f"These envelopes only repeat the table's other combinations, and are left out: {listed(repeats)}."
    if file.skip_cases:
        yield f"Left out by skip_cases: {listed(file.skip_cases, 30)}."
    if "lu" in table.values and any(getattr(getattr(file, axis), "lu", None) for axis in AXES):
        yield "The table's lu is used in place of the default lu, where it gives one."


def _of_a_story(members: Members, story: str) -> Iterator[str]:
    """Where its ΣP sets δs or Q."""
    building = members.building
    if story == ONLY_STORY and not building.table.has_stories:
        yield (
            "The table has no stories, so ΣP and ΣPc take its columns as one story. "
            'If they stand in several, the result is wrong: give each its story = "…" in [[groups]].'
        )
    totals = list(zip(building.cases.all, members.story_P(story), strict=True))
    gravity = sum(P for case, P in totals if not case.lateral)
    if net := [(case.name, P) for case, P in totals if case.lateral and abs(P) > _NET_LATERAL * gravity]:
        loads = listed(f"{show(P, FORCE, building.file.units, 4)} from {name}" for name, P in net)
        yield (
            f"{story} has a net vertical load of {loads}. "
            "If walls or other columns carry load, add it with added_P in [[stories]]."
        )


def _of_the_skipped(building: Building) -> Iterator[str]:
    """A pattern that is meant for beams may take a column, which then has no row of its own to say so."""
    loaded = []
    for slot in building.coverage.left_out.get(SKIPPED, ()):
        with suppress(InputError):
            if slot.member >= 0:
                most = np.nan_to_num(np.abs(building.read(slot).high[~building.lateral])).max(axis=(0, 1), initial=0)
                loaded += [slot] * bool(most[0] > max(*most[3:], *most[1:3] / _OFF_CENTRE))
    if loaded:
        yield f"These carry load as columns do, but are skipped and not checked: {listed(loaded, 30)}."


class Notes:
    def __init__(self, members: Members) -> None:
        self._building = building = members.building
        self._general = (*_of_the_forces(building), *building.facts.notes, *map(str, building.coverage.misses))
        self._general += tuple(_of_the_skipped(building))
        summed = building.file.options.delta_s != "analysis"
        self._stories = {
            story: tuple(_of_a_story(members, story))
            for story, slots in building.stories.items()
            if summed and any(map(members.uses_totals, slots))
        }
        self.whole = list(self._general)
        for why, slots in building.coverage.left_out.items():
            how = f"{why}, and not counted in ΣP" if why == SKIPPED else f"({why.rstrip('.')})"
            self.whole.append(f"Left out {how}: {listed(slots, 30)}.")
        self.whole += [note for notes in self._stories.values() for note in notes]
        self.whole += [
            f"{story}: added_Pc about {axis} is not used, since no δs there comes from ΣPc."
            for story in building.stories
            for at, axis in enumerate(AXES)
            if building.added_Pc(story, axis) and not (summed and members.table_Pc(story)[at, at])
        ]

    def of(self, slot: Slot) -> tuple[str, ...]:
        building, own = self._building, self._building.entry(slot).own
        short = (
            f"About {axis}, the lu given is under {_SHORT:.0%} of the length in the table."
            for axis in AXES
            if "lu" in own.get(axis, {})
            and (building.length(slot, axis) or 0) < _SHORT * (building.read(slot).length or 0)
        )
        designed = ["These bars were designed, and are not those of the file."] * (slot.group in building.designed)
        return (*self._general, *self._stories.get(slot.story, ()), *short, *designed)
