"""Columns that the model hinges at both ends, but that its forces bend as the story sways."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calcs.member import AXES
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.typed import direction_of

_ECCENTRIC = 1.0  # mm: a lateral case's moment over the gravity load, up to which it is rounding
_STATED = {"sway", "k_sway", "top", "bottom"}


def _swaying(building: Building, axes: Mapping[Slot, Sequence[str]]) -> Building:
    changed = {}
    for slot, bent in axes.items():
        entry, story = building.entry(slot), building.story_facts(slot.story)
        settings = dict(entry.settings)
        for axis in bent:
            way = direction_of(building, slot, axis).upper()
            sway = {} if way in story.sway else {"sway": way not in story.braced}
            kept = {key: value for key, value in settings[axis].items() if key not in ("top", "bottom")}
            settings[axis] = sway | kept | {"k_sway": 1.0}
        leans = tuple(axis for axis in entry.facts.leans if axis not in bent)
        facts = replace(entry.facts, leans=leans, propped=(*entry.facts.propped, *bent))
        changed[slot] = entry._replace(settings=settings, facts=facts)
    return building.but(changed=changed)


def bent_leaning_columns(building: Building) -> Iterator[Concern]:
    """A partial fixity, a slab or an earlier analysis gives such moments, and they owe δs."""
    if building.cases.factored or building.file.options.delta_s == "analysis" or not building.lateral.any():
        return
    axes = defaultdict[Slot, list[str]](list)
    for story, slots in building.stories.items() if building.facts.columns else ():
        framed = {
            direction_of(building, slot, axis)
            for slot in slots
            for axis in AXES
            if axis not in building.entry(slot).facts.leans and building.stiffens(slot, axis)
        }
        for at, slot in enumerate(slots):
            entry = building.entry(slot)
            for axis in (axis for axis in entry.facts.leans if not _STATED & entry.own.get(axis, {}).keys()):
                ends = building.ends[story][at]
                moment = ends[building.lateral, :, 1 + AXES.index(axis)].max()
                if moment > _ECCENTRIC * ends[~building.lateral, 0, 0].sum():
                    axes[slot] += [axis] * (direction_of(building, slot, axis) in framed)
    if bent := {slot: found for slot, found in axes.items() if found}:
        yield Concern(
            "leaning_moments",
            "Sway moments on a leaning column",
            "The model leaves {who} pinned at both ends, so it is taken as braced, but lateral load bends it.",
            "Export the model and the forces from one analysis, or give its joints or sway = false in a group.",
            {"With the story's δs": reading(_swaying, bent)},
            bent,
        )
