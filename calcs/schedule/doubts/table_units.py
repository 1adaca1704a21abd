"""Units that the table's own numbers contradict."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calcs.files.diagrams import NOISE
from calcs.schedule.building import Building
from calcs.schedule.doubts.concern import Concern, reading
from calcs.units import foot, inch, metre

_LENGTHS, _MOMENTS = ("station", "lu"), ("M2", "M3", "Mx", "My")
_UNIT_RATIOS = np.array([metre / foot, foot / inch, metre / inch, inch, foot, 10, 100, 1000])
_SAMPLE = 20  # columns


def _scaled(building: Building, roles: Sequence[str], times: float) -> Building:
    table = building.table
    changes = {role: times * values for role, values in table.values.items() if role in roles}
    return building.but(cases=replace(building.cases, table=table.with_values(changes)))


def length_unit(building: Building) -> Iterator[Concern]:
    if 0 < (longest := max((building.read(slot).length or 0.0 for slot in building.slots), default=0.0)) < metre:
        unit, times = ("feet", foot / inch) if building.table.in_US_units else ("metres", 1000.0)
        unit, times = ("centimetres", 10.0) if unit == "metres" and longest > 100 else (unit, times)
        yield Concern(
            "length_unit",
            "The unit of the table's lengths",
            "No column of the table is as long as a story, so its lengths may be in another unit.",
            "Put the unit right in the table, or in table_units.",
            {f"In {unit}": reading(_scaled, _LENGTHS, times)},
        )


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
            {f"With the {what} {times:.3g} times as great": reading(_scaled, roles, times)},
        )
