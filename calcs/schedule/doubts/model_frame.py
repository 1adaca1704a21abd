"""What a model leaves in doubt about the sway of its stories, and the lengths of its columns."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from calcs.errors import listed
from calcs.files.cells import folded
from calcs.files.diagrams import Diagrams
from calcs.member import AXES
from calcs.schedule.building import Building, Reshaping
from calcs.schedule.coverage import Slot, layered, settings_of
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.facts import Settings
from calcs.schedule.restating import with_loads, with_settings
from calcs.schedule.runs import extended

_SHORT = 0.95  # of the clear length
_RESTRAINT = {"k_sway", "k_nonsway", "top", "bottom"}
_PLUMB = 0.005  # a story's thrust over its load, up to which it is no more than a notional load
_SQUARE = 5.0  # degrees off the global axes


def as_first_order(building: Building) -> Building:
    options = building.file.options.replace(delta_s="sum_Pc")
    return building.but(file=building.file.model_copy(update={"options": options}))


def not_second_order(building: Building) -> Iterator[Concern]:
    """Load cases have the core's doubt about adding them. Whole combinations do not."""
    why = building.cases.factored and building.file.options.delta_s == "analysis" and building.facts.lacks_p_delta
    if why and (slots := [s for s in building.slots if any(takes_sway(building, s, axis) for axis in AXES)]):
        yield Concern(
            "p_delta",
            "Second-order moments",
            f"δs is taken as 1. {why}",
            "Analyse the model with P-delta under the combinations' gravity load, or export the load cases.",
            {"As first order": as_first_order},
            slots,
        )


def _carried_on(building: Building, slot: Slot) -> Diagrams:
    own = building.read(slot)
    return extended(own, own.stations[0], own.stations[0] + building.entry(slot).facts.clear)


def shorter_than_the_model(building: Building) -> Iterator[Concern]:
    """The model was exported again after a story was made taller, and the forces were not."""
    reshaped: dict[Slot, Reshaping] = {
        slot: partial(_carried_on, slot=slot)
        for slot in (building.slots if building.facts.columns and building.table.has_stations else ())
        if not (facts := building.entry(slot).facts).runs
        and 0 < (building.read(slot).length or 0) < _SHORT * facts.clear
    }
    if reshaped:
        yield Concern(
            "other_forces",
            "The length",
            "The stations of {who} span less than its clear length in the model, so the two exports may differ.",
            "Export the model and the forces again, from one analysis.",
            {"With its diagrams carried on to that length": lambda building: building.but(reshaped=reshaped)},
            reshaped,
        )


def load_on_walls(building: Building) -> Iterator[Concern]:
    """Where Q or δs rests on a ΣP that may lack it."""
    gravity = [case for case in building.cases.used if building.cases.factored or not case.lateral]
    coverage, slots = building.coverage, []
    others = (*coverage.unchecked, *(slot for found in coverage.left_out.values() for slot in found))
    unloaded = {slot.story.casefold() for slot in others if slot.member < 0}
    for story, standing in building.stories.items():
        facts, stated = building.story_facts(story), building.coverage.stories[story]
        bear = facts.others_bear or story.casefold() in unloaded
        if bear and "added_P" not in stated and building.file.options.delta_s != "analysis":
            known = set(map(folded, facts.total_P))
            if any(building.table.cases[at].name.casefold() not in known for case in gravity for at in case.sources):
                drifts = facts.sway or any("drift" in stated.get(axis, {}) for axis in AXES)
                slots += [s for s in standing if drifts or any(_sways(building, s, axis) for axis in AXES)]
    if slots:
        yield Concern(
            "walls",
            "The load on walls and braces",
            "The story has walls, braces or columns with no forces, and ΣP lacks their load.",
            'Export the table "Story Forces" for every load case, or give added_P in [[stories]].',
            {},
            slots,
        )


def _sways(building: Building, slot: Slot, axis: str) -> bool:
    return bool(building.entry(slot).settings.get(axis, {}).get("sway")) and not building.stands_alone(slot, axis)


def takes_sway(building: Building, slot: Slot, axis: str) -> bool:
    entry = building.entry(slot)
    return axis not in entry.facts.leans and entry.settings.get(axis, {"sway": False}).get("sway") is not False


def skew_columns(building: Building) -> Iterator[Concern]:
    """Sway along X or along Y bends such a column about both of its axes."""
    skew = [s for s in building.slots if _SQUARE < (building.entry(s).angle or 0.0) % 90 < 90 - _SQUARE]
    if skew := [slot for slot in skew if any(takes_sway(building, slot, axis) for axis in AXES)]:
        yield Concern(
            "skew",
            "Columns at a skew",
            "The story's stiffness is taken along each axis of {who}, which stands at a skew to X and Y.",
            "Accept this if the frame, too, runs along the column's axes.",
            {"With the story's weaker direction about both": lambda building: building.but(weakest=True)},
            skew,
        )


def _thrust(building: Building, slots: Sequence[Slot]) -> float:
    """What the gravity load of sloping columns pushes their story sideways with."""
    gravity = ~building.lateral
    pushes = [
        np.multiply(slope, building.read(slot).high[gravity, 0, 0].sum())
        for slot in slots
        if any(slope := building.entry(slot).facts.slope)
    ]
    return float(np.hypot(*np.sum(pushes, axis=0))) if pushes else 0.0


def _gravity_sways(building: Building, names: Sequence[str], slots: Sequence[Slot]) -> Building:
    building = with_loads(building, {name: {"sway": True} for name in names})
    return with_settings(building, {slot: {axis: {"beta_ds": 1.0} for axis in AXES} for slot in slots})


def sloping_columns(building: Building) -> Iterator[Concern]:
    """Unless their slopes balance, gravity sways the story, and for good."""
    if building.cases.factored or building.file.options.delta_s == "analysis" or not building.facts.columns:
        return
    said = {name for name, load in building.file.loads.items() if load.sway is not None}
    names = [case.name for case in building.cases.used if not case.lateral and case.name not in said]
    slots = [
        slot
        for story, standing in (building.stories.items() if names else ())
        if _thrust(building, standing) > _PLUMB * building.table_P[story][~building.lateral].sum() > 0
        for slot in standing
        if any(takes_sway(building, slot, axis) for axis in AXES)
    ]
    if slots:
        yield Concern(
            "sloping",
            "Sway under gravity",
            "Sloping columns push the story sideways under gravity, whose moments are not taken as sway moments.",
            f"In [loads], give {listed(names, 30)} sway = false. Or give them sway = true, and x and y a beta_ds.",
            {"As sustained sway moments": reading(_gravity_sways, names, slots)},
            slots,
        )


def _with_joints(building: Building, joints: Mapping[Slot, Settings]) -> Building:
    entries = ((slot, building.entry(slot)) for slot in joints)
    return building.but(changed={s: e._replace(settings=layered([e.settings, joints[s]])) for s, e in entries})


def default_restraint(building: Building) -> Iterator[Concern]:
    """One k cannot suit every joint. It may be left from before the file had a model."""
    defaults, joints = settings_of(building.file), defaultdict[Slot, dict[str, Any]](dict)
    for axis in (axis for axis in AXES if building.facts.columns and _RESTRAINT & defaults.get(axis, {}).keys()):
        for slot in building.slots:
            facts, own = (entry := building.entry(slot)).facts, entry.own.get(axis, {})
            answers = any(f"{axis}.k_sway" in question.settled_by for question in facts.questions)
            if "top" in (read := facts.settings.get(axis, {})) and not (answers or _RESTRAINT & own.keys()):
                joints[slot][axis] = {end: read[end] for end in ("top", "bottom")}
    if joints:
        yield Concern(
            "default_k",
            "The effective length",
            "A default k or joint overrules the joints that the model gives {who}.",
            "Remove it, or give it in a group.",
            {"With the model's joints": reading(_with_joints, dict(joints))},
            set(joints),
        )


def _each_by_itself(building: Building, axes: Mapping[Slot, Sequence[str]]) -> Building:
    changed = {}
    for slot, free in axes.items():
        entry = building.entry(slot)
        settings = layered([entry.settings, {axis: {"sway": True} for axis in free}])
        changed[slot] = entry._replace(settings=settings, facts=replace(entry.facts, alone=(*entry.facts.alone, *free)))
    return building.but(changed=changed)


def detached_parts(building: Building) -> Iterator[Concern]:
    """A story's Q and ΣPc hold only where one floor ties its columns together."""
    file, axes = building.file, dict[Slot, Sequence[str]]()
    for slot in building.slots if building.facts.columns and file.options.delta_s != "analysis" else ():
        facts, stated = (entry := building.entry(slot)).facts, layered([settings_of(file), entry.own])
        if free := [axis for axis in facts.detached if stated.get(axis, {}).get("sway") is not False]:
            axes[slot] = free
    if axes:
        yield Concern(
            "detached",
            "A floor in several parts",
            "No beam or slab ties an end of {who} to the rest of the story, whose Q and ΣPc it takes.",
            "Check each part from a model of its own, or give sway = false to the columns that are braced.",
            {"With each such column swaying by itself": reading(_each_by_itself, axes)},
            axes,
        )


def _in_story(building: Building, slots: Sequence[Slot], story: str) -> Building:
    moved = {slot: slot._replace(story=story) for slot in slots}
    changed = {other: building.entry(slot) for slot, other in moved.items()}
    return building.but(changed=changed, moved={**building.moved, **moved})


def other_stories(building: Building) -> Iterator[Concern]:
    """ETABS files a column under its top story, but it owes the sway of each story that it crosses."""
    spelled, crossing = {story.casefold(): story for story in building.stories}, defaultdict(list)
    for slot in building.slots:
        if others := [spelled[s] for s in building.counts_in(slot) if spelled.get(s, slot.story) != slot.story]:
            crossing[tuple(others)].append(slot)
    for stories, slots in crossing.items():
        yield Concern(
            "other_stories",
            "The other stories that it crosses",
            "The column stands in more than one story.",
            "Divide it at each story in the model, to see each on a sheet.",
            {f"With the sway of {story}": reading(_in_story, slots, story) for story in stories},
            slots,
            certain=True,
        )
