"""Columns of the table that were not read, and may hold forces, lengths or a column's own properties."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

import numpy as np

from calcs.errors import listed
from calcs.files.diagrams import Floats
from calcs.files.unread import Unread, as_story_height, differs_by_case
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.lengths import at_least
from calcs.schedule.doubts.properties import PROPERTIES, Changes, by_member, contradictions
from calcs.schedule.doubts.repeats import is_repeat
from calcs.schedule.doubts.shares import with_shares
from calcs.schedule.restating import with_settings, with_values
from calcs.units import LENGTH, internal

_DEEPEST = 2000.0  # mm: an h above it is a height
_LENGTHS = ("floors", "height", "lu", "length")
_LOADS = ("moment", "shear", "axial", "force", "added", "factor")
_PLACES = {"top": "top|upper|head", "bottom": "bot(tom)?|btm|lower|base|foot", "span": "span|mid(dle)?|sp$"}
_LETTERS = {"t": "top", "b": "bottom"}
_LEAST = re.compile("min|uplift|tension")
_MOST_READINGS = 16
_CLEAR = 0.6  # of the length between floors: beams take less off it
_TYPED_CLEAR = 0.8  # the same, beside a default lu, which may not have been meant for this column

Placed = list[tuple[str, Floats]]  # values, each with the role that it is tried in


def quantities(building: Building) -> dict[Slot, int]:
    """How many columns a mark stands for, by a heading such as Qty."""
    counts: dict[Slot, int] = {}
    for other in (other for other in building.table.unread if other.meaning in ("count", "serial")):
        own = by_member(building, other.values)
        if other.meaning == "count" or len(set(own)) < len(own):
            counts |= {slot: round(own[slot.member]) for slot in building.slots if own[slot.member] > 1}
    return counts


def _stem_and_place(name: str) -> tuple[str, str]:
    """A moment's name without the word for its place, and that place, or "" if it could be either end."""
    for place, words in (*_PLACES.items(), ("", "(start|end)[ij12ab]?")):
        if (stem := re.sub(words, "", name)) != name:
            return stem, place
    if re.fullmatch(".+[tbaij12]", name) and not re.fullmatch("m[uf]?22|.*moment", name):
        return name[:-1], _LETTERS.get(name[-1], "")
    return name, ""


def _ways(building: Building, family: Sequence[tuple[str, Unread]], axis: str) -> dict[str, Placed]:
    """How to place the headings of one moment. Unless they name both ends, each in turn is tried at both."""
    if building.table.has_stations:
        role = {"x": "M3", "y": "M2"}[axis] if building.table.exported else f"M{axis}"
        return {f"{other.heading} about {axis}": [(role, other.values)] for _, other in family}
    named = [(f"M{axis}_{place}", other.values) for place, other in family]
    ends = [(place, found) for place, found in family if place != "span"]
    if sorted(place for place, _ in ends) in ([], ["bottom", "top"]):
        return {f"{listed(other.heading for _, other in family)} about {axis}": named}
    spans = [pair for pair in named if pair[0].endswith("span")]
    return {
        f"{other.heading} at both ends about {axis}": [(f"M{axis}_{end}", other.values) for end in ("top", "bottom")]
        + spans
        for _, other in ends
    }


def _placings(building: Building, moments: Sequence[Unread]) -> dict[str, Placed]:
    """Each way to take the moments, by its words. Those that name no axis are dealt to x and y, and then to y and x."""
    families: dict[str, list[tuple[str, Unread]]] = defaultdict(list)
    for found in moments:
        stem, place = _stem_and_place(found.name)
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


def _with_loads(building: Building, unread: Sequence[Unread], moments: Placed, shear: str) -> Building:
    roles = {"shear": shear, "axial": "P", "force": "P"}
    values, rows = dict(building.table.values), len(building.table.row)
    for role, given in (*moments, *((roles[it.meaning], it.values) for it in unread if it.meaning in roles)):
        now = values.get(role, np.full(rows, np.nan if role in ("Vx", "Vy") or role.endswith("span") else 0.0))
        given = np.copysign(given, now) if role == "P" else given
        values[role] = np.where(np.abs(given) > np.abs(np.nan_to_num(now)), given, now)
    for other in unread:
        if other.meaning == "added":
            values["P"] = values["P"] + np.copysign(other.values, values["P"])
        elif other.meaning == "factor":
            values |= {role: values[role] * np.maximum(other.values, 1) for role in values if role[0] in "PMV"}
    return with_values(building, values)


def _shares(building: Building, other: Unread) -> dict[str, float]:
    """For each case, the greatest sustained share that the table gives a column, where it is over the file's."""
    table, found = building.table, {}
    P = np.abs(table.values["P"])
    shares = other.values if other.bare else np.abs(other.values) / np.where(P > 0, P, np.inf)
    for case in building.cases.used:
        share = min(float(shares[np.isin(table.case, case.sources)].max()), 1.0)
        stated = float(case.kind == "D") if case.stated.sustained is None else case.stated.sustained
        if share > stated + 0.01 and not case.lateral:
            found[case.name] = share
    return found


def _with_headings(
    building: Building, unread: Sequence[Unread], moments: Placed, shear: str, changes: Mapping[Slot, Changes]
) -> Building:
    for other in unread:
        if other.meaning == "sustained":
            building = with_shares(building, _shares(building, other))
    if any(other.meaning in _LOADS for other in unread):
        building = _with_loads(building, unread, moments, shear)
    if heights := [by_member(building, np.abs(other.values)) for other in unread if other.meaning in _LENGTHS]:
        longest = np.max(heights, axis=0).tolist()
        building = at_least(building, {slot: longest[slot.member] for slot in building.slots})
    return with_settings(building, changes)


def _depth_or_height(building: Building, other: Unread) -> Iterator[Unread]:
    """With neither a unit, a width nor a length beside it, an h that is not the section's is tried as both."""
    table = building.table
    alone = not (table.values.keys() & {"lu", "station"} or any(it.meaning in ("b", *_LENGTHS) for it in table.unread))
    if not other.bare:
        if other.values.max() <= _DEEPEST:
            yield other
        elif other.name == "h":
            yield other._replace(meaning="lu")
    elif not alone:
        yield other
    else:
        system, depths = building.file.units, np.zeros(len(table.members))
        for slot in building.slots:
            depth = building.entry(slot).settings["section"].get("h", 0)
            depths[slot.member] = LENGTH.shown(internal(depth, LENGTH, system), system)
        odd = np.where(np.isclose(other.values, depths[table.member]), 0.0, other.values)
        heights = as_story_height(odd, None, table.in_US_units)
        yield other._replace(meaning="length", values=heights, bare=False)
        deep = (odd > depths[table.member] / 2) & (odd < depths[table.member])
        yield other._replace(values=np.where(deep, odd, 0.0))


def _understood(building: Building) -> Iterator[Unread]:
    table = building.table
    for other in table.unread:
        if other.meaning == "h":
            yield from _depth_or_height(building, other)
        elif other.meaning == "eccentricity":
            yield other._replace(meaning="moment", values=other.values * np.abs(table.values["P"]))
        # A capacity may differ from one combination to the next, but a load case has none.
        elif not other.unsure or (not building.cases.factored and differs_by_case(other.values, table.member)):
            yield other


def _unexplained(building: Building, other: Unread) -> Unread | None:
    """Beside a clear length, that between floors counts only where beams cannot make up the difference."""
    if other.meaning in _LOADS:
        return None if is_repeat(building, other) else other
    if other.meaning not in _LENGTHS:
        return other if other.meaning == "sustained" and _shares(building, other) else None
    if re.search("^kl|effective", other.name):  # it holds k
        effective = np.zeros(len(building.table.members))
        for slot, axis in product(building.slots, "xy"):
            k = building.entry(slot).settings.get(axis, {}).get("k_sway") or 1
            effective[slot.member] = max(effective[slot.member], k * (building.length(slot, axis) or 0))
        other = other._replace(values=other.values * (other.values > 1.01 * effective[building.table.member]))
    measured = bool(building.table.values.keys() & {"lu", "station"})
    if other.meaning == "floors" or (other.meaning == "height" and measured):
        read = np.full(len(building.table.members), np.inf)
        for slot in building.slots:
            read[slot.member] = min(building.length(slot, axis) or np.inf for axis in "xy")
        longer = (_CLEAR if measured else _TYPED_CLEAR) * other.values > read[building.table.member]
        other = other._replace(values=np.where(longer, other.values, 0.0))
    return other if other.values.any() else None


def _with_least_P(building: Building, other: Unread) -> Building:
    table = building.table
    tension = np.abs(other.values) * (-1 if table.compression == "positive" else 1)
    P = np.where(other.values == 0, table.values["P"], other.values if "min" in other.name else tension)
    return with_values(building, {"P": P})


def unread_headings(building: Building) -> Iterator[Concern]:
    every = list(_understood(building))
    unread = [found for other in every if (found := _unexplained(building, other))]
    # A paste has no schedule file to contradict.
    changes, named = contradictions(building, [it for it in every if it.meaning in PROPERTIES and building.inputs])
    least = [it for it in every if it.meaning == "axial" and building.cases.factored and _LEAST.search(it.name)]
    if not (unread or changes or least):
        return
    placings = _placings(building, [other for other in unread if other.meaning == "moment"])
    either = any(other.meaning == "shear" for other in unread)
    shears = {", the shear as Vy": "Vy", ", the shear as Vx": "Vx"} if either else {"": "Vy"}
    readings = {
        "Read" + f", with {words}" * bool(words) + more: reading(_with_headings, unread, moments, shear, changes)
        for (words, moments), (more, shear) in product(placings.items(), shears.items())
    }
    readings |= {f"With {other.heading} as P": reading(_with_least_P, other) for other in least}
    headings = dict.fromkeys([*(other.heading for other in (*unread, *least)), *named])
    yield Concern(
        "heading_not_read",
        "Headings of the table",
        f"{listed(headings)} in the table may bear on the column, and were not read.",
        "Head each as P, Mx_top, Mx_bottom, My_top, My_bottom, Vx, Vy or lu; give it in a group; or delete it.",
        readings if len(placings) <= _MOST_READINGS else {},
        None if unread or least else changes,
    )
