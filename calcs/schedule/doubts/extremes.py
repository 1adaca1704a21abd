"""The extremes of what is checked, against which other cases and other readings are measured."""

import numpy as np

from calcs.files.diagrams import Floats
from calcs.schedule.building import Building


def extremes(building: Building) -> tuple[Floats, Floats]:
    """For each member, over all combinations: the greatest size of P, Mx and My, and the least P."""
    factors, count = building.cases.factors, len(building.table.members)
    adding, taking = np.maximum(factors, 0), np.minimum(factors, 0)
    greatest, least = np.full((count, 3), np.inf), np.full(count, -np.inf)
    for slot in building.slots:
        found = building.read(slot)
        high, low = (bound[:, :, :3].reshape(len(bound), -1) for bound in (found.high, found.low))
        both = np.vstack([adding @ high + taking @ low, adding @ low + taking @ high]).reshape(-1, 3)
        greatest[slot.member], least[slot.member] = np.abs(both).max(axis=0), both[:, 0].min()
    return greatest, least
