"""Columns of the table that were not read, and may hold forces, lengths or a column's own properties."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import Any

import numpy as np

from calcs.errors import input_error, listed
from calcs.files.diagrams import Floats
from calcs.files.table_headers import COUNTS, SERIALS, Unread
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.lengths import at_least
from calcs.schedule.restating import with_settings
from calcs.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS

_PROPERTIES = {"b": "b", "width": "b", "h": "h", "depth": "h", "dia": "d", "diameter": "d", "fc": "fc", "fy": "fy"}
_DEEPEST = 2000.0  # mm: an h above it is a height
_PLACES = {"top": "top|upper|head", "bottom": "bot(tom)?|btm|lower|base|foot", "span": "span|mid(dle)?|sp$"}
_LETTERS = {"t": "top", "b": "bottom"}
_MOST_READINGS = 16
_CLEAR = 0.6  # of the length between floors: beams take less off it

Found = tuple[Unread, Floats]
Placed = list[tuple[str, Floats]]  # values, each with the role that it is tried in


def _by_member(building: Building, values: Floats) -> Floats:
    own = np.zeros(len(building.table.members))
    np.maximum.at(own, building.table.member, values)
    return own


def _is_count(other: Unread) -> bool:
    return bool(COUNTS.fullmatch(other.name) or SERIALS.fullmatch(other.name))


def quantities(building: Building) -> dict[Slot, int]:
    """How many columns a mark stands for, by a heading such as Qty."""
    counts: dict[Slot, int] = {}
    for other, values in (found for found in building.table.unread if _is_count(found[0])):
        own = _by_member(building, values)
        if not (SERIALS.fullmatch(other.name) and len(set(own)) == len(own)):
            counts |= {slot: round(own[slot.member]) for slot in building.slots if own[slot.member] > 1}
    return counts


def _is_property(other: Unread, values: Floats) -> bool:
    return other.kind is NUMBER or (other.name in _PROPERTIES and not (other.name == "h" and values.max() > _DEEPEST))


def _with_properties(building: Building, unread: Sequence[Found]) -> Building:
    changes: dict[Slot, dict[str, dict[str, Any]]] = defaultdict(lambda: defaultdict(dict))
    for other, values in unread:
        own = _by_member(building, values)
        for slot in (slot for slot in building.slots if own[slot.member]):
            value, settings = float(own[slot.member]), building.entry(slot).settings
            if other.kind is NUMBER:
                for axis in other.name[1:] or "xy":
                    sways = value > 1 or settings.get(axis, {}).get("sway")
                    changes[slot][axis] |= {"sway": True, "k_sway": value} if sways else {"k_nonsway": value}
            elif other.kind is STRESS:
                changes[slot]["materials"][other.name] = f"{value:.10g} MPa"
            elif (key := _PROPERTIES[other.name]) in settings["section"]:
                changes[slot]["section"][key] = f"{value:.10g} mm"
    return with_settings(building, changes)


def _stem_and_place(name: str) -> tuple[str, str]:
    """A moment's name without the word for its place, and that place, or "" if it could be either end."""
    for place, words in (*_PLACES.items(), ("", "(start|end)[ij12ab]?")):
        if (stem := re.sub(words, "", name)) != name:
            return stem, place
    if re.fullmatch(".+[tbaij12]", name) and not re.fullmatch("m[uf]?22|.*moment", name):
        return name[:-1], _LETTERS.get(name[-1], "")
    return name, ""


def _ways(building: Building, family: Sequence[tuple[str, Found]], axis: str) -> dict[str, Placed]:
    """How to place the headings of one moment. Unless they name both ends, each in turn is tried at both."""
    if building.table.has_stations:
        role = {"x": "M3", "y": "M2"}[axis] if building.table.exported else f"M{axis}"
        return {f"{other.heading} about {axis}": [(role, values)] for _, (other, values) in family}
    named = [(f"M{axis}_{place}", values) for place, (_, values) in family]
    ends = [(place, found) for place, found in family if place != "span"]
    if sorted(place for place, _ in ends) in ([], ["bottom", "top"]):
        return {f"{listed(other.heading for _, (other, _) in family)} about {axis}": named}
    spans = [pair for pair in named if pair[0].endswith("span")]
    return {
        f"{other.heading} at both ends about {axis}": [(f"M{axis}_top", values), (f"M{axis}_bottom", values), *spans]
        for _, (other, values) in ends
    }


def _placings(building: Building, moments: Sequence[Found]) -> dict[str, Placed]:
    """Each way to take the moments, by its words. Those that name no axis are dealt to x and y, and then to y and x."""
    families: dict[str, list[tuple[str, Found]]] = defaultdict(list)
    for found in moments:
        stem, place = _stem_and_place(found[0].name)
        families[stem].append((place, found))
    axes = {stem: "x" if match[1] in "x3" else "y" for stem in families if (match := re.search("m[uf]?([x3y2])", stem))}
    unsure, placings = [stem for stem in families if stem not in axes], {}
    for order in ("xy", "yx"):
        axes |= {stem: order[at % 2] for at, stem in enumerate(unsure)}
        ways: dict[str, dict[str, Placed]] = defaultdict(dict)
        for stem, family in families.items():
            ways[axes[stem]] |= _ways(building, family, axes[stem])
        for chosen in islice(product(*(found.items() for found in ways.values())), _MOST_READINGS + 1):
            placings[" and ".join(words for words, _ in chosen)] = [pair for _, placed in chosen for pair in placed]
    return placings


def _with_headings(building: Building, unread: Sequence[Found], moments: Placed, shear: str) -> Building:
    placed, heights, changes = list(moments), [], dict[str, Floats]()
    for other, values in unread:
        if np.isnan(values).any():
            raise input_error("", f'"{other.heading}" has no unit.')
        if other.kind is FORCE:
            placed.append((shear if _is_shear(other) else "P", values))
        elif other.kind is LENGTH and not _is_property(other, values):
            heights.append(_by_member(building, values))
    for role, values in placed:
        absent = np.nan if role in ("Vx", "Vy") or role.endswith("span") else 0.0
        now = changes.get(role, building.table.values.get(role, np.full(len(values), absent)))
        values = np.copysign(values, now) if role == "P" else values
        changes[role] = np.where(np.abs(values) > np.abs(np.nan_to_num(now)), values, now)
    building = building.but(cases=replace(building.cases, table=building.table.with_values(changes)))
    if heights:
        longest = np.max(heights, axis=0).tolist()
        building = at_least(building, {slot: longest[slot.member] for slot in building.slots})
    return _with_properties(building, [found for found in unread if _is_property(*found)])


def _is_shear(other: Unread) -> bool:
    return other.kind is FORCE and bool(re.match("v|.*shear", other.name))


def _unexplained(building: Building, other: Unread, values: Floats) -> Floats:
    """Beside a clear length, that between floors counts only where beams cannot make up the difference."""
    if other.kind is not LENGTH or not other.gross:
        return values
    read = np.full(len(building.table.members), np.inf)
    for slot in building.slots:
        read[slot.member] = min(building.length(slot, axis) or np.inf for axis in "xy")
    return np.where(_CLEAR * values > read[building.table.member], values, 0.0)


def unread_headings(building: Building) -> Iterator[Concern]:
    """A property with no unit, such as h, could be anything, and is only named in a warning."""
    if unread := [
        (other, values)
        for other, given in building.table.unread
        if (values := _unexplained(building, other, given)).any()
        if not _is_count(other) and not (_is_property(other, values) and np.isnan(values).any())
    ]:
        placings = _placings(building, [found for found in unread if found[0].kind is MOMENT])
        either = any(_is_shear(other) for other, _ in unread)
        shears = {", the shear as Vy": "Vy", ", the shear as Vx": "Vx"} if either else {"": "Vy"}
        readings = {
            "Read" + f", with {words}" * bool(words) + more: reading(_with_headings, unread, moments, shear)
            for (words, moments), (more, shear) in product(placings.items(), shears.items())
        }
        yield Concern(
            "heading_not_read",
            "Headings of the table",
            f"{listed(other.heading for other, _ in unread)} in the table may bear on the column, and were not read.",
            "Head each as P, Mx_top, Mx_bottom, My_top, My_bottom, Vx, Vy or lu; give it in a group; or delete it.",
            readings if len(placings) <= _MOST_READINGS else {},
        )
