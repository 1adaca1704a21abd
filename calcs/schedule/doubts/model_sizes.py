"""Columns that the schedule file makes less stiff than those that gave the model its drifts."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress

from calcs.errors import InputError
from calcs.member import AXES
from calcs.model.layout import concrete_of
from calcs.model.section import Section
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.model_frame import as_first_order, takes_sway
from calcs.schedule.facts import Settings
from calcs.schedule.restating import with_settings
from calcs.schedule.typed import direction_of, has_typed_drift
from calcs.units import STRESS, System, internal

_SOFTER = 1.1


def _rigidities(settings: Settings, units: System) -> dict[str, float]:
    """In proportion to Ec Ig, about each axis. Empty if that is not known."""
    with suppress(InputError, KeyError, ValueError):
        concrete = concrete_of(Section(**settings["section"]), units)
        modulus = math.sqrt(internal(settings["materials"]["fc"], STRESS, units))
        return {axis: modulus * concrete.inertia(axis) for axis in AXES}
    return {}


def _softening(building: Building, slots: list[Slot]) -> dict[str, float]:
    """By direction, the columns' stiffness in the model over that in the check. The drift grows by no more."""
    analysed, checked, known = defaultdict[str, float](float), defaultdict[str, float](float), {}
    for slot in slots:
        entry = building.entry(slot)
        if (key := (slot.group, entry.groups)) not in known:
            known[key] = [_rigidities(it, building.file.units) for it in (entry.facts.settings, entry.settings)]
        for axis in AXES if all(known[key]) and entry.facts.length else ():
            if building.stiffens(slot, axis) and axis not in entry.facts.leans:
                for total, rigidities in zip((analysed, checked), known[key], strict=True):
                    total[direction_of(building, slot, axis)] += rigidities[axis] / (entry.facts.length or 1) ** 3
    return {way: analysed[way] / checked[way] for way in checked}


def _drifting(building: Building, softer: Mapping[Slot, Mapping[str, float]]) -> Building:
    def story(slot: Slot, axis: str) -> Settings:
        already = building.entry(slot).own.get(axis, {}).get("story", {}).get("drift_times", 1.0)
        return {"story": {"drift_times": already * softer[slot][axis]}}

    other = with_settings(building, {slot: {axis: story(slot, axis) for axis in softer[slot]} for slot in softer})
    return as_first_order(other) if building.file.options.delta_s == "analysis" else other


def softer_than_analysed(building: Building) -> Iterator[Concern]:
    """Where walls or braces carry the story, its columns have little part in its drift."""
    second_order, softer = building.file.options.delta_s == "analysis", defaultdict[Slot, dict[str, float]](dict)
    for story, slots in building.stories.items() if building.facts.columns else ():
        facts = building.story_facts(story)
        for way, times in _softening(building, slots).items():
            if times > _SOFTER and way.upper() not in facts.braced and (second_order or way.upper() in facts.sway):
                for slot, axis in ((s, a) for s in slots for a in AXES if direction_of(building, s, a) == way):
                    typed = has_typed_drift(building, slot, axis)
                    if takes_sway(building, slot, axis) and (second_order or not typed):
                        softer[slot][axis] = 1.0 if typed else times
    if softer:
        yield Concern(
            "resized",
            "Columns that are not those analysed",
            "The schedule file makes the story's columns less stiff than in the model, whose sway it still takes.",
            "Analyse the model with these sections"
            + ("." if second_order else ", or give the story's shear and drift in [[stories]]."),
            {"With the sway scaled for the lost stiffness": reading(_drifting, dict(softer))},
            set(softer),
        )
