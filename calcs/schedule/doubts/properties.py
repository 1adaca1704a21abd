"""A column's size, bars, strengths and frame, where the table has them and they differ from the schedule file's."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from calcs.files.diagrams import Floats
from calcs.files.unread import Unread
from calcs.member import AXES
from calcs.model.bars import bar_size, counted_bars
from calcs.model.base import merged
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.doubts.restraint import with_hinge
from calcs.units import LENGTH, STRESS, Kind, MPa, System, inch, internal, kgf, ksi, metre, psi

PROPERTIES = (
    *("b", "h", "d", "size", "shape", "cover", "bars", "bar count", "bar size"),
    *("grade", "fc", "fy", "k", "sway", "base"),
)
_SIZES = {"US": (inch, 1.0), "SI": (1.0, 10.0, metre)}
_STRENGTHS = (ksi, psi, MPa, kgf / 100)
_PLAUSIBLE = {"fc": (10.0, 140.0), "fy": (200.0, 850.0)}  # MPa: other numbers are a class, a mix or a volume
_SAME = 0.02  # as 400 mm is 16 in, and 35 MPa is 5 ksi
_CANTILEVER = 2.0
_THICKEST_BAR = 60.0  # mm
_SIDE = r"(\d+(?:\.\d+)?) ?(mm|cm|m|in|\")?"
_RECTANGLE = re.compile(rf"{_SIDE} ?(?:[x×*/]|by) ?{_SIDE}")
_CIRCLE = re.compile(rf"(?:ø|⌀|dia\.?) ?{_SIDE}|{_SIDE} ?(?:ø|⌀|dia|round)")
_SQUARE = re.compile(rf"{_SIDE} ?sq|^{_SIDE}$")
_BARS = re.compile(r"\(?\d+\)?[ -]*#\d+|\d+-\d\dM")
_CONCRETE = re.compile(r"(\d+(?:\.\d+)?) ?(ksi|psi|mpa)")
_GRADE = re.compile(r"[cm](\d\d)(/\d\d)?")
_STEEL_SHAPE = re.compile(r"(w|hp|hss|uc|ub|shs|rhs) ?\d")

Changes = dict[str, dict[str, Any]]


def by_member(building: Building, values: Floats) -> Floats:
    own = np.zeros(len(building.table.members))
    np.maximum.at(own, building.table.member, values)
    return own


def _agrees(value: float, stated: float) -> bool:
    return abs(value - stated) <= _SAME * stated


def _nearest(value: float, stated: float, kind: Kind, system: System) -> float:
    """A bare number, in the unit that brings it nearest to what is stated."""
    if kind is LENGTH and _agrees(value * inch, stated):
        return value * inch
    units = _SIZES[system] if kind is LENGTH else _STRENGTHS
    return min((value * unit for unit in units), key=lambda size: abs(math.log(size / stated)))


def _section(sizes: Mapping[str, float], stated: Mapping[str, float]) -> Changes:
    if all(_agrees(size, stated.get(key, 0.0)) for key, size in sizes.items()):
        return {}
    shape = "circle" if "d" in sizes else "rectangle"
    return {"section": {"shape": shape} | {key: f"{size:.10g} mm" for key, size in sizes.items()}}


def _sized(text: str, unit: float | None, stated: Mapping[str, float], system: System) -> Changes:
    """From `14x20`, `C400X600` or `24 dia`. Which side is b is not said, so the longer goes with the longer."""
    text = re.sub("[”″]", '"', text)
    match = _RECTANGLE.search(text) or _CIRCLE.search(text) or _SQUARE.search(text)
    if not match or _STEEL_SHAPE.match(text):
        return {}
    numbers = sorted(float(number) for number in match.groups()[::2] if number)
    if numbers[0] < (0.1 if match.re is _RECTANGLE else 8):  # or it is only the number of a type
        return {}
    unit = next((LENGTH.size_of(own) for own in match.groups()[1::2] if own), unit)
    unit = unit or _nearest(numbers[0], min(stated.values()), LENGTH, system) / numbers[0]
    keys = ["d"] if match.re is _CIRCLE else sorted("bh", key=lambda key: stated.get(key, 0.0))
    return _section({key: unit * number for key, number in zip(keys, numbers * 2, strict=False)}, stated)


def _barred(text: str, stated: Any) -> Changes:
    """`text` may leave the {count} or the {size} as it is stated."""
    if isinstance(stated, str):
        own = counted_bars(stated)
    elif isinstance(stated, Mapping):
        own = 2 * (stated["along_b"] + stated["along_h"]) - 4, bar_size(stated["size"])
    else:
        own = len(stated), bar_size(stated[0]["size"])
    text = text.strip().replace("{count}", str(own[0])).replace("{size}", own[1].name)
    with suppress(ValueError):
        count, size = counted_bars(re.sub(r"(?i) ?[tyø⌀φ](\d\d)$", r" \1mm", text))
        if count != own[0] or not _agrees(size.area, own[1].area):
            return {"section": {"bars": f"{count}-{size.name}"}}
    return {}


def _strength(key: str, given: float, bare: bool, settings: Mapping[str, Any], system: System) -> Changes:
    if not (given and (typed := settings.get("materials", {}).get(key))):
        return {}
    own, (least, most) = internal(typed, STRESS, system), _PLAUSIBLE[key]
    value = _nearest(given, own, STRESS, system) if bare else given
    return {"materials": {key: f"{value:.10g} MPa"}} if least < value < most and not _agrees(value, own) else {}


def _framed(other: Unread, given: Any, settings: Mapping[str, Any]) -> Changes:
    """With no axis named, sway about either one agrees with the table."""
    named = re.findall("^[xy]|(?<!swa)[xy]$", other.name) or "xy"
    frames = {axis: settings[axis] for axis in named if axis in settings and not settings[axis].get("skip")}
    braced = all(frame.get("sway") is False for frame in frames.values())
    if other.meaning == "k":
        keys = {a: "k_sway" if f.get("sway") or (given > 1 and braced) else "k_nonsway" for a, f in frames.items()}
        return {
            axis: {key: given} | ({"sway": True} if key == "k_sway" else {})
            for axis, key in keys.items()
            if given != frames[axis].get(key) and (given >= 1 if key == "k_sway" else given <= 1)
        }
    yes, no = ("yes", "y", "true", "1", "1.0"), ("no", "n", "false", "0", "0.0")
    agreeing = () if "frame" in other.name[:5] else no if re.match("[xy]?(no|brac)", other.name) else yes
    if braced and given.strip().casefold() in ("sway", "unbraced", "sway frame", *agreeing):
        return {axis: {"sway": True, "k_sway": frame.get("k_sway", _CANTILEVER)} for axis, frame in frames.items()}
    return {}


def _changes(building: Building, slot: Slot, other: Unread, given: Any, earlier: Changes) -> Changes:
    entry, system, key = building.entry(slot), building.file.units, other.meaning
    section = entry.settings["section"]
    bars = slot.group not in building.designed and earlier.get("section", {}).get("bars", section.get("bars"))
    if key in ("k", "sway"):
        return _framed(other, given, entry.settings)
    if key == "base":
        pinned = re.match("(?i) *(pin|hinge)", given)
        return {axis: found for axis in AXES if pinned and (found := with_hinge(entry, axis, "bottom", "top"))}
    if key.startswith("bar"):
        text = f"{given:g}-{{size}}" if key == "bar count" else f"{{count}}-{given}" if key == "bar size" else given
        return _barred(text, bars) if bars else {}
    if key in ("fc", "fy"):
        return _strength(key, given, other.bare, entry.settings, system)
    stated = {side: internal(section[side], LENGTH, system) for side in "bhd" if section.get(side)}
    if key == "shape":
        is_round = re.match("(?i) *(round|circ)", given) and stated and not entry.facts.settings
        return _section({"d": min(stated.values())}, stated) if is_round else {}
    if key in ("size", "grade"):
        if entry.facts.settings:  # a model's section is what it is, whatever it is called
            return {}
        text = given.strip().casefold()
        fc = float(grade[1]) if key == "grade" and (grade := _GRADE.fullmatch(text)) else 0.0
        fc = float(named[1]) * STRESS.size_of(named[2]) if (named := _CONCRETE.search(text)) else fc
        sized = key == "size" and stated and not (other.name.endswith("type") and "x" not in text)
        found = _sized(text, other.unit, stated, system) if sized else {}
        found = merged(found, _barred(cage[0], bars) if bars and (cage := _BARS.search(given)) else {})
        return found | _strength("fc", fc, False, entry.settings, system)
    if key == "cover":
        own = internal(section.get("cover", 0), LENGTH, system)
        cover = _nearest(given, own, LENGTH, system) if other.bare and own else given
        return {"section": {"cover": f"{cover:.10g} mm"}} if cover > own > 0 and not _agrees(cover, own) else {}
    if not stated or (key not in stated and (key != "d" or other.name == "d")):  # a lone d may be any depth
        return {}
    if key not in stated and (internal(given, LENGTH, system) if other.bare else given) < _THICKEST_BAR:
        return {}
    own = stated.get(key, min(stated.values()))
    return _section({key: _nearest(given, own, LENGTH, system) if other.bare else given}, stated)


def contradictions(building: Building, unread: Sequence[Unread]) -> tuple[dict[Slot, Changes], list[str]]:
    """The settings that the table would give each column, and the headings that give them."""
    changes: dict[Slot, Changes] = defaultdict(lambda: defaultdict(dict))
    headings: dict[str, None] = {}
    for other in unread:
        own: dict[int, Any] = dict(enumerate(by_member(building, other.values).tolist())) if not other.texts else {}
        own |= {at: text for at, text in zip(building.table.member.tolist(), other.texts, strict=False) if text.strip()}
        known: dict[tuple[int, Any, str], Changes] = {}
        for slot in (slot for slot in building.slots if own.get(slot.member)):
            earlier = changes.get(slot, {})
            if (key := (id(building.entry(slot)), own[slot.member], repr(earlier))) not in known:
                with suppress(ValueError):  # a slip in the schedule file is told when the column is built
                    known[key] = _changes(building, slot, other, own[slot.member], earlier)
            for part, given in known.get(key, {}).items():
                changes[slot][part] |= given
                headings[other.heading] = None
    return dict(changes), list(headings)
