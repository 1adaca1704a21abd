"""Units that the table's own numbers contradict."""

from collections.abc import Iterator, Mapping

import numpy as np

from calcs.files.diagrams import NOISE, Floats
from calcs.schedule.building import Building
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.restating import with_values
from calcs.units import LENGTH, foot, inch, internal, metre

_LENGTHS, _MOMENTS = ("station", "lu"), ("M2", "M3", "Mx", "My")
_UNIT_RATIOS = np.array([metre / foot, foot / inch, metre / inch, inch, foot, 10, 100, 1000])
_SAMPLE = 20  # columns
_STORY = 2 * metre, 12 * metre
_SIDES = ("b", "h", "d")


def scaled(building: Building, times: Mapping[str, float | Floats]) -> Building:
    """`times` is by role."""
    table = building.table
    changes = {role: times[role] * values for role, values in table.values.items() if role in times}
    return with_values(building, changes)


def _stubby(building: Building) -> Iterator[Concern]:
    """A plain table in inches or millimetres may have some of its lengths in feet or metres."""
    table, size = building.table, building.table.length_unit
    if "lu" not in table.values or not size or size >= foot:
        return
    unit, times = ("feet", foot / size) if size == inch else ("metres", metre / size)
    slots = []
    for slot in building.slots:
        if _STORY[0] <= (lu := building.read(slot).length or 0.0) * times <= _STORY[1]:
            section = building.entry(slot).settings.get("section", {})
            sides = [internal(section[key], LENGTH, building.file.units) for key in _SIDES if section.get(key)]
            slots += [slot] if lu < 2 * max(sides, default=metre / 2) else []
    if slots:
        rows = np.isin(table.member, [slot.member for slot in slots])
        yield Concern(
            "length_unit",
            "The unit of the table's lengths",
            "The lu of {who} is under twice its depth, so it may be in another unit.",
            "Put the length right in the table, or give lu in a group.",
            {f"In {unit}": reading(scaled, {"lu": np.where(rows, times, 1.0)})},
            slots,
        )


def length_unit(building: Building) -> Iterator[Concern]:
    if 0 < (longest := max((building.read(slot).length or 0.0 for slot in building.slots), default=0.0)) < metre:
        unit, times = ("feet", foot / inch) if building.table.in_US_units else ("metres", 1000.0)
        unit, times = ("centimetres", 10.0) if unit == "metres" and longest > 100 else (unit, times)
        yield Concern(
            "length_unit",
            "The unit of the table's lengths",
            "No column of the table is as long as a story, so its lengths may be in another unit.",
            "Put the unit right in the table, or in table_units.",
            {f"In {unit}": reading(scaled, dict.fromkeys(_LENGTHS, times))},
        )
    else:
        yield from _stubby(building)


def _imbalance(building: Building) -> float | None:
    """V·L over the change of moment, if it is one number throughout. In equilibrium it is 1."""
    ratios, rises = [], set()
    for found in map(building.read, building.slots[:_SAMPLE]):
        rise = np.abs(found.high[:, -1, 1:3] - found.high[:, 0, 1:3])
        steady = (found.high == found.low)[:, 0, 1:3] & (np.ptp(found.high[:, :, 3:], axis=1) <= NOISE[3:])
        telling = steady & (rise > 0.1 * rise.max())
        ratios += (np.abs(found.high[:, 0, 3:])[telling] * (found.length or 0) / rise[telling]).tolist()
        rises.update(rise[telling].tolist())
    ratio = float(np.median(ratios)) if len(rises) > 1 else 0.0  # one row and its copies may fit by chance
    return ratio if ratio and np.mean(np.abs(np.divide(ratios, ratio) - 1) < 0.03) > 0.8 else None


def out_of_balance(building: Building) -> Iterator[Concern]:
    """Either unit may be the wrong one. The reading that makes the column worse is tried."""
    if not (building.table.has_stations and (ratio := _imbalance(building))):
        return
    times = max(ratio, 1 / ratio)
    relative = ratio < 0.5 and building.read(building.slots[0]).length == metre  # from 0 to 1
    if relative or (np.abs(times / _UNIT_RATIOS - 1) < 0.02).any():
        what, roles = ("moments", _MOMENTS) if ratio > 1 else ("lengths", _LENGTHS)
        yield Concern(
            "table_units",
            "The table's units",
            f"Throughout the table, the shear times the length is {ratio:.3g} times the change of moment.",
            "Put the units right in the table, or in table_units.",
            {f"With the {what} {times:.3g} times as great": reading(scaled, dict.fromkeys(roles, times))},
        )
