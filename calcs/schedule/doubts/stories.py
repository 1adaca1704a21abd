"""Entries of [[stories]] that are lost, and load that the input shows to be missing from ΣP."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise

import numpy as np

from calcs.files.diagrams import Floats
from calcs.member import AXES, across
from calcs.schedule.building import Building
from calcs.schedule.coverage import ONLY_STORY, Entry, Slot, is_named, overrun
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.restating import with_story_entries
from calcs.schedule.typed import has_typed_drift

_SETTLE = "Give that load, or 0, with added_P in [[stories]]."


def _standing(building: Building, stories: Iterable[str]) -> dict[Slot, None]:
    return {slot: None for story in stories for slot in building.stories.get(story, ())}


def overridden_entries(building: Building) -> Iterator[Concern]:
    """A general entry may be followed by its exceptions. Of any other two, the earlier is tried last."""
    coverage, entries = building.coverage, building.file.stories
    reach = [{story for story, numbers in coverage.story_entries.items() if n in numbers} for n in range(len(entries))]
    strays = [overrun(entry.names, coverage.stories) for entry in entries]
    others = {}
    for story, numbers in coverage.story_entries.items():
        ranks = {
            n: (sum(reach[n] < reach[other] for other in numbers), is_named(story, entries[n].names), -n)
            for n in numbers
            if story not in strays[n]
        }
        order = sorted(ranks, key=ranks.__getitem__)
        if coverage.of_story(order) != coverage.stories[story]:
            others[story] = order
    if slots := _standing(building, others):
        yield Concern(
            "stories_overlap",
            "Entries of [[stories]] that overlap",
            "An entry of [[stories]] that may be meant for other stories sets the values for {who}.",
            "Narrow its names, or put the general entry first and its exceptions after it.",
            {"With that entry overruled": reading(with_story_entries, others)},
            slots,
        )


def unused_drift(building: Building) -> Iterator[Concern]:
    """A story's drift decides nothing about an axis that is left out."""
    changed: dict[Slot, Entry] = {}
    for slot in building.slots if building.file.stories else ():
        entry = building.entry(slot)
        for axis in AXES:
            other = entry.settings.get(across(axis))
            if other and axis not in entry.settings and has_typed_drift(building, slot, axis):
                length = building.length(slot, across(axis))
                frame = {"lc": f"{length:.10g} mm"} if length else {}
                frame |= {key: other[key] for key in ("lu", "lc", "k_sway") if key in other}
                changed[slot] = entry._replace(settings={**entry.settings, axis: frame})
    if changed:
        yield Concern(
            "unused_drift",
            "A drift that is not used",
            "[[stories]] gives a drift for an axis of {who} that is not described.",
            "Describe that axis in [x] or [y].",
            {"With Q deciding whether it sways": reading(Building.but, changed=changed)},
            changed,
        )


def _lacking(building: Building, loads: Mapping[str, Floats], id: str, question: str, settle: str) -> Iterator[Concern]:
    more = {
        (story, id): dict(zip(building.cases.names, gravity.tolist(), strict=True))
        for story, P in loads.items()
        if (gravity := np.where(building.lateral, 0, P.clip(0))).any()
    }
    if slots := _standing(building, (story for story, _ in more)):
        readings = {"With that load": reading(Building.but, more_P=more)}
        yield Concern(id, "Load that ΣP may lack", question, settle, readings, slots, totals_only=True)


def omitted_cases(building: Building) -> Iterator[Concern]:
    """What bears dead load mostly bears live load too, and the reverse. It bears load in every combination."""
    cases, loads = building.cases, {}
    kinds = cases.names if cases.factored else [case.kind for case in cases.all]
    owed = {case.name for case in cases.used if cases.factored or case.kind in ("D", "L")}
    for story, stated in building.coverage.stories.items():
        given = np.array([name in stated.get("added_P", ()) for name in cases.names]) & ~building.lateral
        if given.any() and (beside := building.table_P[story][given].sum()) > 0:
            told = {kind for kind, known in zip(kinds, given, strict=True) if known}
            omitted = [name in owed and kind not in told for name, kind in zip(cases.names, kinds, strict=True)]
            added = building.added_P[story]
            loads[story] = building.table_P[story] * omitted * (added == 0) * added[given].sum() / beside
    question = "added_P leaves out a load that {who} carries, and that the other members may carry in proportion."
    yield from _lacking(building, loads, "added_P_cases", question, _SETTLE)


def load_from_above(building: Building) -> Iterator[Concern]:
    """Load goes down. A story is under the next by name, or the next by weight, if its columns carry more."""
    loads: dict[str, Floats] = {}
    gravity, table_P = ~building.lateral, building.table_P
    stories = [] if building.facts.columns else list(reversed(building.stories))
    by_name = list(pairwise(stories))
    for above, below in (*by_name, *pairwise(sorted(stories, key=lambda story: table_P[story][gravity].sum()))):
        added = building.added_P[above] + loads.get(above, 0)
        vanishes = table_P[above][gravity].sum() > table_P[below][gravity].sum()
        if below in loads or "added_P" in building.coverage.stories[below] or not (vanishes or added[gravity].any()):
            continue
        upper, lower = (
            {slot.column: P for slot, P in zip(building.stories[story], building.ends[story][:, :, 0, 0], strict=True)}
            for story in (above, below)
        )
        shared = upper.keys() & lower.keys()
        growth = sum((lower[column] - upper[column])[gravity].sum() for column in shared)
        if growth > 0 if shared else not vanishes and (above, below) in by_name:
            loads[below] = added + vanishes * sum(P for column, P in upper.items() if column not in shared)
    question = "The story above {who} has load on walls or columns that its own story does not list."
    yield from _lacking(building, loads, "load_from_above", question, _SETTLE)


def unplaced_members(building: Building) -> Iterator[Concern]:
    """Those that no group places may stand in any story, and those that two groups name in either."""
    groups, spelled = building.file.groups, {story.casefold(): story for story in building.stories}
    unplaced = building.table_P.get(ONLY_STORY, np.zeros(len(building.lateral)))
    loads = {story: unplaced for story in building.stories if story != ONLY_STORY}
    for story, slots in building.stories.items() if any(group.story for group in groups) else ():
        for slot, P in zip(slots, building.ends[story][:, :, 0, 0], strict=True):
            naming = [groups[n] for n in building.entry(slot).groups if is_named(slot.column, groups[n].columns)]
            for other in {spelled.get((group.story or "").casefold(), story) for group in naming} & loads.keys():
                loads[other] = loads[other] + P * (other != story)
    question = "Some members are given no story, or two, and may stand in that of {who}."
    yield from _lacking(building, loads, "unplaced_members", question, 'Give each one story = "…" in [[groups]].')
