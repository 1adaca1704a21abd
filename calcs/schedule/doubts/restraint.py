"""Moments that contradict the frame as it is stated: hinges, members that add no stiffness, and the axis that sways."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from calcs.checks.doubts.ends import REAL_PIN
from calcs.files.diagrams import NOISE, Floats
from calcs.mechanics.effective_length import effective_length_factor, psi_of
from calcs.member import AXES
from calcs.schedule.building import Building
from calcs.schedule.coverage import Entry, Slot, is_across, may_sway
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.restating import with_settings
from calcs.schedule.typed import direction_of, has_typed_drift

_NONE, _BENT = NOISE[1] / 10, 200 * NOISE[1]  # a moment printed as zero, and one too large to be rounded to it
_LEAST_K = {"k_sway": 2.0, "k_nonsway": 0.699}  # of a column with one hinge
_SLIGHT, _LIKE = 0.2, 0.5  # of another moment
Changes = dict[Slot, dict[str, dict[str, Any]]]


def _is_analysed(building: Building, story: str) -> bool:
    """A table typed by hand has zeros where nothing was worked out. A program's export has its shears too."""
    return building.table.exported and bool((building.ends[story][..., 3:] > 0).any())


def _by_direction(building: Building, story: str) -> Floats:
    """The greater end moment, by column, by case, and for sway along X and along Y."""
    moments = building.ends[story][..., 1:3].max(axis=2)
    turned = np.array([is_across(building.entry(slot).angle) for slot in building.stories[story]])
    return np.where(turned[:, None, None], moments[..., ::-1], moments)


def _unbent(building: Building, story: str) -> Iterator[tuple[Slot, str]]:
    """The axes that no case bends, of columns that stand straight under a lateral case that bends their neighbours."""
    if not (building.lateral.any() and (building.ends[story][..., 1:3].max(axis=(1, 2)) <= _NONE).any()):
        return
    moments = _by_direction(building, story)
    lateral = moments[:, building.lateral]
    for at, direction in enumerate(AXES):
        pushed = lateral[:, lateral[..., at].max(axis=0).argmax()]
        straight = (moments[..., at].max(axis=1) <= _NONE) & (pushed.max(axis=1) < _BENT)
        for place in np.flatnonzero(straight & (pushed[:, at].max() > _BENT)):
            slot = building.stories[story][place]
            yield slot, direction_of(building, slot, direction)


def _stated(entry: Entry, axis: str) -> dict[str, Any]:
    """What the schedule file says of an axis. A model knows its own hinges."""
    known = entry.facts.settings.get(axis, {})
    frame = {} if axis in entry.facts.runs else entry.settings.get(axis, {})
    return {} if frame.get("skip") else {key: value for key, value in frame.items() if known.get(key) != value}


def _holds(joint: Any) -> bool:
    return joint < REAL_PIN if isinstance(joint, int | float) else joint not in (None, "pinned")


def with_hinge(entry: Entry, axis: str, end: str, other: str) -> dict[str, Any]:
    """What changes if an end is a hinge. The other keeps the ψ that a stated k stands for."""
    stated = _stated(entry, axis)
    changes: dict[str, Any] = {
        key: round(effective_length_factor(psi_of(stated[key], key == "k_sway"), math.inf, key == "k_sway"), 3)
        for key, least in _LEAST_K.items()
        if stated.get(key, least) < least and (key != "k_sway" or may_sway(entry, axis))
    }
    if _holds(stated.get(end)) and entry.settings[axis].get(other) != "pinned":
        return {key: stated[key] for key in _LEAST_K if key in stated} | changes | {end: "pinned"}
    return changes


def hinges(building: Building) -> Iterator[Concern]:
    changes: Changes = defaultdict(dict)
    for story, slots in building.stories.items():
        if not _is_analysed(building, story):
            continue
        # Gravity may bend the free end of a cantilever, which lateral load does not.
        for cases in (every := slice(None), building.lateral):
            most = building.ends[story][:, cases, :, 1:3].max(axis=1, initial=0)
            for place, end, at in np.argwhere((most <= _NONE) & (most[:, ::-1] > _BENT)):
                entry, axis = building.entry(slots[place]), AXES[at]
                names = ("top", "bottom") if end else ("bottom", "top")
                if (cases is every or may_sway(entry, axis)) and (found := with_hinge(entry, axis, *names)):
                    changes[slots[place]][axis] = found
        for slot, name in _unbent(building, story):
            stated = _stated(building.entry(slot), name)
            if stated.get("k_nonsway", 1 - any(_holds(stated.get(end)) for end in ("top", "bottom"))) < 1:
                changes[slot][name] = {"k_nonsway": 1.0}
    if changes:
        yield Concern(
            "hinged_end",
            "Hinges in the analysis",
            "The moments of {who} show a hinge at an end, which the k or the joint given for it does not allow.",
            'Give it a group with that end "pinned", or with the k of such a column: at least 2 in sway.',
            {"With the hinge": reading(with_settings, changes)},
            changes,
        )


def _beams(building: Building, story: str) -> Iterator[tuple[Slot, str]]:
    """A table of frames holds them too. Gravity gives them more shear than axial load."""
    if not building.table.has_stories:
        most = np.nan_to_num(building.ends[story][:, ~building.lateral]).max(axis=(1, 2), initial=0)
        for place in np.flatnonzero(most[:, 0] < most[:, 3:].max(axis=1)):
            yield from ((building.stories[story][place], axis) for axis in AXES)


def idle_members(building: Building) -> Iterator[Concern]:
    idle = {
        (slot, axis): None
        for story in building.stories
        if _is_analysed(building, story)
        for slot, axis in (*_unbent(building, story), *_beams(building, story))
        if may_sway(entry := building.entry(slot), axis) and not entry.facts.settings
    }
    if idle:
        yield Concern(
            "no_stiffness",
            "Members that do not resist sway",
            "ΣPc counts {who}, whose forces are those of a leaning column or of a beam.",
            "Give leaning columns a group with sway = false, and beams one with skip = true.",
            {"Without their Pc": reading(Building.but, idle=idle)},
            dict.fromkeys(slot for slot, _ in idle),
            totals_only=True,
        )


def _sway_by_direction(entry: Entry) -> list[bool | None]:
    stated = [None if (frame := entry.settings.get(axis, {})).get("skip") else frame.get("sway") for axis in AXES]
    return stated[::-1] if is_across(entry.angle) else stated


def _pushed_though_braced(building: Building, story: str) -> Iterator[tuple[int, int, int, int, float | None]]:
    """The place and direction of each such column, those of a column that sways, and the skew that would explain it."""
    stated = np.array([_sway_by_direction(building.entry(slot)) for slot in building.stories[story]], float)
    sways, braced = stated == 1, stated == 0
    if not (sways.any() and braced.any()):
        return
    moments = _by_direction(building, story)[:, building.lateral]
    most = moments.max(axis=1)
    for at in np.flatnonzero(braced.any(axis=0)).tolist():
        way = at if sways[:, at].any() else 1 - at
        peers, bent = np.flatnonzero(sways[:, way]), braced[:, at] & (most[:, at] > _BENT)
        usual, skews = np.median(most[peers, way]), {}
        if way == at:  # a story sways as a whole
            bent &= most[:, at] > _LIKE * usual
        elif most[peers, way].max() >= _SLIGHT * most[braced[:, at], at].mean():
            # Lateral load bends both ways, as is ordinary. But a case along the sway may bend a few columns across it.
            pushed = moments[:, moments[peers, :, way].sum(axis=0).argmax()]
            square = _is_analysed(building, story) and np.median(pushed[:, at]) < _SLIGHT**2 * usual
            bent &= square & (pushed[:, at] > _LIKE * usual) & (pushed[:, way] > _SLIGHT * pushed[:, at])
            skews = dict(enumerate(np.degrees(np.arctan2(pushed[:, at], pushed[:, way])).round().tolist()))
        for place in np.flatnonzero(bent).tolist():
            yield place, at, place if sways[place, way] else int(peers[0]), way, skews.get(place)


def _swaying(building: Building, changes: Changes, angles: Mapping[Slot, float]) -> Building:
    building = with_settings(building, changes)
    return building.but(changed={slot: building.entry(slot)._replace(angle=angle) for slot, angle in angles.items()})


def _as_in_sway(own: Mapping[str, Any], peer: Mapping[str, Any]) -> dict[str, Any]:
    """With its own restraint where that serves in sway, and otherwise with that of an axis that sways."""
    restrained = "k_sway" in own or any(own.get(end, "pinned") != "pinned" for end in ("top", "bottom"))
    keys = () if restrained else ("k_sway",) if "k_sway" in peer else ("top", "bottom", "lc")
    return {key: peer[key] for key in keys if key in peer} | {"sway": True}


def braced_axes(building: Building) -> Iterator[Concern]:
    changes: Changes = defaultdict(dict)
    angles: dict[Slot, float] = {}
    for story, slots in building.stories.items() if building.lateral.any() else ():
        for place, at, peer, way, skew in _pushed_though_braced(building, story):
            slot, entry = slots[place], building.entry(slots[place])
            axis = direction_of(building, slot, AXES[at])
            own, model = entry.settings[axis], building.entry(slots[peer]).settings
            shown = own.keys() & {"bracing_ratio", "moment_growth"} or has_typed_drift(building, slot, axis)
            if not shown and "sway" in _stated(entry, axis) and not building.story_facts(story).sway:
                changes[slot][axis] = _as_in_sway(own, model[direction_of(building, slots[peer], AXES[way])])
                angles |= {slot: skew} if skew and entry.angle is None else {}
    if changes:
        yield Concern(
            "braced_axis",
            "The axis that sways",
            "The story sways, and lateral load bends {who} about an axis that is stated not to.",
            "Set sway = true about that axis (x is M3, and y is M2), or show that it is braced with bracing_ratio or "
            "the story's drift.",
            {"Swaying about it": reading(_swaying, changes, angles)},
            changes,
        )
