"""Typed moments or lengths that the shears show to be far too small."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.doubts.diagrams import OTHER_LENGTH
from calcs.checks.doubts.ends import is_free
from calcs.checks.slenderness.frame import Slenderness
from calcs.errors import listed
from calcs.mechanics.geometry import AxisName
from calcs.mechanics.section_model import Array
from calcs.member import Doubt, Member, Reading, across
from calcs.member.forces import NOISE, bow_of
from calcs.units import MEMBER_LENGTH

_SLIPS = np.array([10, 12, 100, 1000])  # a lost digit, or a smaller unit
_CLOSE = 0.04
_LONGEST = 4  # times lu


def _with_moments(axis: AxisName, times: Array, more: Array, member: Member) -> Member:
    """`more` has, for each case, a moment to add at the bottom and one at the top."""
    at, M = member.forces.at, member.forces.moments(axis)
    return member.with_forces(**{f"M{axis}": M * times[:, None] + more[:, :1] * (1 - at) + more[:, 1:] * at})


def _moments(calculation: Calculation, frame: Slenderness, V: Array) -> Iterator[Doubt]:
    forces, axis = calculation.basis.forces, frame.axis
    M, whole = forces.moments(axis), V * (forces.length or frame.l_u)
    rise, bow = np.abs(M[:, -1] - M[:, 0]), np.abs(bow_of(M, forces.at)).max(axis=1)
    # A load between the ends is spread, or at the middle.
    ratios = np.nan_to_num(whole / np.array([rise + 4 * bow, rise + 2 * bow]), posinf=0)
    times = (_SLIPS * (np.abs(ratios[..., None] / _SLIPS - 1) < _CLOSE)).max(axis=(0, 2)).clip(1)
    times = np.where(whole > 4 * np.abs(M).max(axis=1), times, 1)  # or a small rise might fit by chance
    lost = whole * (frame.sway & ~M.any(axis=1) & np.array([case.lateral for case in forces.cases]))
    ends = np.outer(lost, (1, 0) if is_free(frame) else (0.5, -0.5))
    if names := listed(forces.names_of((times > 1) | (lost > 0))):
        words, signs = "With the moments that it gives", (1, -1) if lost.any() else (1,)
        yield Doubt(
            f"short_moments_{axis}",
            f"The moments about {axis}",
            f"In {names}, V{across(axis)} has no moment to go with it, or one that is short by a digit or a unit.",
            f"Give M{axis} in full.",
            tuple(Reading(words, partial(_with_moments, axis, times, s * ends)) for s in signs),
            axis,
            quiet=True,
        )


def _length(calculation: Calculation, frame: Slenderness, V: Array) -> Iterator[Doubt]:
    """One case may fit a length by chance, so two must."""
    forces, axis = calculation.basis.forces, frame.axis
    rise = np.abs(np.diff(forces.moments(axis)[:, [0, -1]])[:, 0])
    telling = (V > 0) & (rise > NOISE) & ~forces.bowing[axis]
    lengths = rise[telling] / V[telling]
    if forces.length or len(set(rise[telling].tolist())) < 2 or np.ptp(lengths) > 2 * _CLOSE * lengths.min():
        return
    length = float(lengths.min())
    if max(frame.l_u, frame.given.l_c or 0) < OTHER_LENGTH * length and length < _LONGEST * frame.l_u:
        shown = calculation.basis.show(length, MEMBER_LENGTH, 3)
        yield Doubt(
            f"shear_length_{axis}",
            f"The length about {axis}",
            f"The shears balance the moments about {axis} over a length of {shown}, which is far more than lu.",
            "Put lu right. If the column is braced between its ends, give the moments of one part.",
            (Reading("With that length", partial(Member.with_frame, axis=axis, l_u=length)),),
            axis,
        )


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    forces = calculation.basis.forces
    for frame in calculation.frames.values() if calculation.member.typed or not forces.length else ():  # not an export
        steady = forces.used & ~forces.changing_shear[frame.axis]
        if (V := np.nan_to_num(np.abs(forces.shears(frame.axis)[:, 0])) * steady).any():
            yield from _moments(calculation, frame, V)
            yield from _length(calculation, frame, V)
