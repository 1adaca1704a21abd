"""Whether a case's forces show it to be a combination of the load cases."""

import numpy as np

from calcs.errors import InputError
from calcs.files.diagrams import NOISE
from calcs.schedule.building import Building
from calcs.schedule.cases import LoadCase

_SAMPLE = 12  # columns
_MISFIT = np.array([0.02, 0.25, 0.25])  # of P, Mx and My; a second-order analysis changes the moments
_LEAST_DEAD = 0.85  # factor, or 0.55 against a lateral load


def is_sum_of_cases(building: Building, at: int) -> bool:
    """Any gravity load is nearly in proportion to the others, so the sum must also hold the dead load."""
    cases, slots = building.cases, building.slots
    dead, lateral = np.array([(case.kind == "D", case.lateral) for case in cases.all]).T
    if not slots or not dead.any():
        return False
    sample = slots[:: -(-len(slots) // _SAMPLE)]
    both = cases.adding([LoadCase("", cases.all[0].stated, (at,))])
    try:
        forces = np.concatenate([both.diagrams(slot.member).high[:, :, :3] for slot in sample], axis=1)
    except InputError:
        return False
    allowed = _MISFIT * np.abs(forces[-1]).max(axis=0) + 50 * NOISE[:3]
    scaled = (forces / allowed).reshape(len(forces), -1)
    parts, whole = scaled[:-1], scaled[-1]
    if (np.abs(cases.factors @ parts - whole).max(axis=1) < 0.1).any():
        return True
    factors = np.linalg.lstsq(parts.T, whole, rcond=1e-4)[0]
    weights = np.abs(forces[:-1, :, 0]).sum(axis=1) * dead
    least = 0.55 if (np.abs(factors[lateral]) > 0.3).any() else _LEAST_DEAD
    # A few columns fit almost any case, so there the factors must be such as people write.
    telling = len(sample) > len(parts) or np.abs(factors * 20 - np.round(factors * 20)).max() < 0.1
    combined = (np.abs(factors[~dead]) > 0.1).any() or factors @ weights > 1.2 * weights.sum()
    fits = np.abs(factors @ parts - whole).max() < 1
    return bool(fits and telling and combined and factors @ weights >= least * weights.sum())
