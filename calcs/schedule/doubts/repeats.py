"""A column of the table that only repeats, bounds or factors those that are read tells nothing more."""

import re
from collections import defaultdict

import numpy as np

from calcs.files.diagrams import Floats
from calcs.files.unread import Unread
from calcs.schedule.building import Building

_ROUNDING = 0.01
_ROUNDED_ECCENTRICITY = 0.06
_FACTORED = re.compile(r"[pnmv][uf]([xy]|max)?|.*(factored|ult).*")
_GREATEST = re.compile(r".*(max|gov|design|peak|abs).*")
_AXES = {"x": re.compile("m[uf]?(x|33)|strong|major"), "y": re.compile("m[uf]?(y|22)|weak|minor")}


def _factors(building: Building) -> Floats:
    """For each row, the factors that the combinations put on its case, with 1 to fill up."""
    by_name: dict[str, set[float]] = defaultdict(set)
    for combination in building.cases.combinations:
        for name, factor in combination.factors:
            by_name[name].add(abs(factor))
    found = np.ones((len(building.table.cases), 1 + max(map(len, by_name.values()), default=0)))
    for case in building.cases.used:
        found[list(case.sources), : len(by_name[case.name])] = sorted(by_name[case.name])
    return found[building.table.case]


def _read(building: Building, other: Unread) -> list[Floats]:
    """The sizes of the forces that it could repeat. A moment that names an axis repeats only that one's."""
    values = {role: np.abs(np.nan_to_num(given)) for role, given in building.table.values.items()}
    if other.meaning != "moment":
        return [values[role] for role in values if role[0] == ("V" if other.meaning == "shear" else "P")]
    axes = {axis: [values[r] for r in values if r[:2] in roles] for axis, roles in (("x", "MxM3"), ("y", "MyM2"))}
    if named := [axis for axis, pattern in _AXES.items() if pattern.search(other.name)]:
        return axes[named[0]]
    if re.search("m[uf]?z", other.name):
        return []
    greatest = [np.max(found, axis=0) for found in axes.values() if found]
    resultants = [np.hypot(x, y) for x, y in zip(*axes.values(), strict=False)]
    return [*axes["x"], *axes["y"], *resultants, np.linalg.norm(greatest, axis=0)]


def is_repeat(building: Building, other: Unread) -> bool:
    """Rows of the cases that are not checked have no say."""
    table, factors = building.table, _factors(building)
    used = np.isin(table.case, [at for case in building.cases.used for at in case.sources])
    given = np.abs(other.values) * used
    if other.meaning == "factor":
        return bool(((given <= 1) | np.isclose(factors, given[:, None]).any(axis=1)).all())
    if other.meaning == "added" or not (read := _read(building, other)):
        return False
    greatest = np.max(read, axis=0)
    if _FACTORED.fullmatch(other.name) and not building.cases.factored:
        totals = np.zeros((len(table.members), len(table.cases)))
        np.maximum.at(totals, (table.member, table.case), greatest * factors.max(axis=1) * used)
        return bool((given <= (1 + _ROUNDING) * totals.sum(axis=1)[table.member]).all())
    slack = _ROUNDED_ECCENTRICITY if other.name.startswith("e") else _ROUNDING
    near = slack * given + _ROUNDING * given.max() / 5
    bounded = other.meaning != "moment" or _GREATEST.fullmatch(other.name)
    explained = given <= (greatest + near if bounded else 0.0)
    for values in read:
        explained |= (np.abs(values[:, None] * factors - given[:, None]) <= near[:, None]).any(axis=1)
    return bool(explained.all())
