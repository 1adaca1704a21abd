"""A column of the building in the words of a column file: to check its settings by the same rules, and to save it."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from calcs.files.diagrams import NOISE
from calcs.member import AXES, Combination, Forces, Member, across
from calcs.model.base import merged
from calcs.model.column import Column
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot, is_across
from calcs.units import FORCE, LENGTH, MOMENT, Kind, System, internal

_LONGEST = 200  # of a title
_NEXT_TO_NONE = "4-4mm"  # for the stiffness of a column that awaits its bars
_STRAIGHT = NOISE[1] / 20  # nearer to a straight line than any table prints


def bare(value: float, kind: Kind, system: System) -> float:
    """As a column file has it. Twelve figures drop the noise of the trip through N and mm."""
    return float(f"{kind.shown(value, system):.12g}") + 0.0


def _length(value: float, system: System) -> str:
    return f"{bare(value, LENGTH, system):.12g} {LENGTH.unit(system).label}"


def title_of(slot: Slot, *more: str) -> str:
    return ", ".join((slot.story, slot.column, *more))[:_LONGEST]


def direction_of(building: Building, slot: Slot, axis: Any) -> str:
    """The story's axis that is nearest to one of the column's."""
    return across(axis) if is_across(building.entry(slot).angle) else axis


def _flexibility(story: Mapping[str, Any]) -> float:
    """Of a model's story, whose values have their units."""
    return internal(story["drift"], LENGTH, "SI") / internal(story["shear"], FORCE, "SI")


def _stated_story(building: Building, slot: Slot, name: str) -> dict[str, Any]:
    """What the schedule file says of the story, for one of a column's axes."""
    direction = direction_of(building, slot, name)
    default = getattr(getattr(building.file, direction), "story", None)
    stated = {
        **(default.to_dict() if default else {}),
        **building.entry(slot).own.get(name, {}).get("story", {}),
        **building.coverage.stories[slot.story].get(direction, {}),
    }
    return {key: value for key, value in stated.items() if key != "added_Pc"}


def has_typed_drift(building: Building, slot: Slot, name: str) -> bool:
    return "drift" in _stated_story(building, slot, name)


def _axis(building: Building, slot: Slot, name: str) -> dict[str, Any]:
    entry, direction = building.entry(slot), direction_of(building, slot, name)
    axis = dict(entry.settings[name])
    if axis.get("skip"):
        return axis
    stated = _stated_story(building, slot, name)
    if "lc" in stated:
        axis["lc"] = stated.pop("lc")
    drifts = building.story_facts(slot.story).sway
    softest = max(drifts.values(), key=_flexibility) if drifts and building.is_weakened(slot) else None
    story = {
        **(softest or drifts.get(direction.upper(), {})),
        **entry.facts.settings.get(name, {}).get("story", {}),
        **stated,
    }
    if (softer := story.pop("drift_times", None)) and "drift" in story:
        story["drift"] = _length(softer * internal(story["drift"], LENGTH, building.file.units), building.file.units)
    restrained = "k_sway" in axis or (axis.get("top"), axis.get("bottom")) != ("pinned", "pinned")
    if name in entry.facts.leans and not restrained and "sway" not in entry.own.get(name, {}):
        return {key: value for key, value in axis.items() if key in ("lu", "lc", "transverse_load")} | {"sway": False}
    # The model states sway only for want of a drift, so what the file gives to decide it takes over.
    decided = "drift" in story or axis.keys() & {"bracing_ratio", "moment_growth"}
    said = "sway" in entry.own.get(name, {}) or getattr(getattr(building.file, name), "sway", None) is not None
    if decided and not said and not building.stands_alone(slot, name):
        axis.pop("sway", None)
    return merged(axis, {"story": None}) | ({"story": story} if story else {})


def settings_of(building: Building, slot: Slot) -> dict[str, Any]:
    """All but its loads, its lengths in the table and the story's totals."""
    settings = dict(building.entry(slot).settings)
    if changes := building.designed.get(slot.group):
        settings["section"] = {
            key: value for key, value in (settings["section"] | changes).items() if value is not None
        }
    elif slot in building.unchecked:
        settings["section"] = settings["section"] | {"bars": _NEXT_TO_NONE}
    return settings | {name: _axis(building, slot, name) for name in AXES if name in settings}


def _common(building: Building, with_set: bool) -> dict[str, Any]:
    file = building.file
    options = merged(file.options.to_dict(), {} if with_set else {"SDS": None, "light_live_load": None})
    given = {"format": file.format, "code": file.code, "units": file.units, "project": file.project.to_dict()}
    return {key: value for key, value in (given | {"options": options}).items() if value}


def pattern_of(building: Building, settings: Mapping[str, Any], measured: bool) -> Column:
    """Stands for every column with these settings. Where the table will give a figure, it holds a placeholder."""
    data = dict(settings)
    for name in AXES:
        if name in data and not data[name].get("skip"):
            story = {} if data[name].get("sway") is False else {"story": {"Pc_ratio": 1}}
            data[name] = merged({"lu": "3 m"} if measured else {}, merged(data[name], story))
    cases = building.cases.all
    if building.cases.factored and not any("shear_by_case" in data.get(name, {}).get("story", {}) for name in AXES):
        cases = tuple({(case.kind, case.stated): case for case in cases}.values())
    loads = {case.name: case.stated.to_dict() | {"story_P": 1} for case in cases}
    used = [case.name for case in building.cases.used if case.name in loads] or list(loads)
    return Column(**_common(building, False), **data, loads=loads, combinations=used, stations=["0 m", "3 m"])


def load_of(forces: Forces, at: int, system: System) -> dict[str, Any]:
    """One case's forces: the values at the ends where they tell all, and otherwise its diagrams."""
    load, whole = dict[str, Any](), {}
    for key in ("P", "Mx", "My", "Vx", "Vy"):
        values, kind = getattr(forces, key)[at], MOMENT if key[0] == "M" else FORCE
        shown = [bare(value, kind, system) for value in values]
        spanned = kind is MOMENT and key[1] in forces.cases[at].transverse
        if np.isnan(values).any() or (kind is MOMENT and not spanned and not values.any()):
            continue
        line = values[0] + (values[-1] - values[0]) * forces.at if kind is MOMENT else values[0]
        if forces.length and np.abs(values - line).max() > (_STRAIGHT if kind is MOMENT else 1e-3):
            whole[key] = shown
        else:
            load[key] = [shown[-1], shown[0]] if kind is MOMENT else shown[0]
            load |= {f"{key}_span": shown[len(shown) // 2]} if spanned and not forces.length else {}
    return load | ({"at_stations": whole} if whole else {})


def stations_of(forces: Forces, loads: Iterable[Mapping[str, Any]]) -> list[float]:
    """Their heights. Where no case has diagrams, the ends are enough."""
    shares = forces.at if any("at_stations" in load for load in loads) else (0.0, 1.0)
    return [share * forces.length for share in shares] if forces.length else []


def column_of(
    building: Building, slot: Slot, member: Member, sources: tuple[int, ...], doubts: Mapping[str, str], title: str
) -> Column:
    """`sources` has the load case that each of the member's cases stands for."""
    forces, system, cases, data = member.forces, member.system, building.cases, settings_of(building, slot)
    for name, frame in member.frames.items():
        lu = building.length(slot, name)
        if "lu" not in data[name] or (lu == building.read(slot).length and not building.table.has_stations):
            data[name]["lu"] = _length(frame.l_u, system)
        shears = {case: bare(V, FORCE, system) for case, V in frame.story.shear_by_case}
        story = {
            "shear_by_case": shears or None,
            "sum_Pc": frame.story.sum_Pc and bare(frame.story.sum_Pc, FORCE, system),
        }
        if story := merged(data[name].get("story", {}), story):
            data[name]["story"] = story
    loads = {}
    for at, (case, source) in enumerate(zip(forces.cases, sources, strict=True)):
        stated = cases.all[source] if case.name == cases.names[source] else cases.all[source].renamed(case.name)
        story_P = {"story_P": bare(case.story_P or 0, FORCE, system)}
        loads[case.name] = load_of(forces, at, system) | story_P | stated.stated.to_dict()
    as_given = bool(cases.entries) and forces.combinations is cases.combinations
    written = [
        factors[0][0] if factors == ((name, 1.0),) else Combination.factored(dict(factors)).name
        for name, factors, _ in ([] if as_given else forces.combinations)
    ]
    if heights := stations_of(forces, loads.values()):
        data["stations"] = [_length(height, system) for height in heights]
    data |= {key: value for key, value in (("doubts", doubts), ("accept", member.accepted)) if value}
    return Column(
        **_common(building, as_given),
        title=title,
        **data,
        loads=loads,
        combinations=written or list(cases.entries),
    )
