"""Doubts that the shears raise, where they and the moments are not in equilibrium."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.doubts.diagrams import FORCES
from calcs.checks.notes import is_seismic
from calcs.checks.slenderness.diagram import shear_fit
from calcs.errors import listed
from calcs.mechanics.geometry import AxisName
from calcs.mechanics.section_model import Array
from calcs.member import AXES, Doubt, Forces, Member, Reading, across
from calcs.member.forces import NOISE, bow_of

_ROUNDED = 15  # mm, times P: a bow under the least minimum moment, as a rounded shear gives
_FAR_MORE = 4  # a point load between stations makes the shears' bow up to a few times the true one


def _lacking_bow(forces: Forces, axis: AxisName) -> Array:
    """For each case whose shear changes, four times the bow that it gives and that the moments lack."""
    loaded, V = forces.used & forces.changing_shear[axis], forces.shears(axis) * (forces.length or 0.0)
    if not loaded.any():
        return np.zeros(len(loaded))
    summed = np.pad(((V[:, 1:] + V[:, :-1]) / 2 * np.diff(forces.at)).cumsum(axis=1), ((0, 0), (1, 0)))
    due, given = (np.abs(bow_of(M, forces.at)).max(axis=1) for M in (summed, forces.moments(axis)))
    unsigned = ~shear_fit(forces, axis).agrees & ~forces.bowing[axis] & (V[:, 0] * V[:, -1] > 0)
    opposed = np.abs(V[:, 0] + V[:, -1]) / 2 - np.ptp(forces.moments(axis), axis=1)
    return np.where(loaded, np.where(unsigned, opposed, 4 * (due - given) * (due > _FAR_MORE * given)), 0.0)


def _load_left_out(calculation: Calculation, axis: AxisName, excess: Array) -> Iterator[Doubt]:
    """`excess` is, for each case, its shear times the length, less what its end moments balance."""
    forces = calculation.basis.forces
    excess = excess * (excess / 4 > _ROUNDED * calculation.axial.P.max())
    # A shear may come from capacity design, or be the greatest of many beside end moments from one of them.
    meant = forces.whole | forces.bent(axis) | [is_seismic(case.name, case.kind) for case in forces.cases]
    # A spread load gives a fifth of V·L at the fixed end of a propped column, and a sixth at both of a fixed one.
    ends, whole = forces.moments(axis)[:, [0, -1]], excess + np.ptp(forces.moments(axis), axis=1)
    shares = np.where(ends.all(axis=1), 6, 5) * np.abs(ends).max(axis=1) * (ends.prod(axis=1) >= 0)
    meant &= ~forces.changing_shear[axis] & (forces.whole | ~np.isclose(shares, whole, rtol=0.02))
    question = f"V{across(axis)} is far more than the end moments about {axis} balance."
    settle = f"If a load acts between the ends, give M{axis}_span."
    if names := listed(forces.names_of(meant & (excess > 0))):
        calculation.record.warn(f"In {names}, {question} {settle}")
    if not (excess := excess * ~meant).any():
        return

    def spread(sign: float, member: Member) -> Member:
        if len(member.forces.at) == 2:
            middles = {key: getattr(member.forces, key) for key in FORCES}
            middles = {key: np.insert(ends, 1, ends.mean(axis=1), axis=1) for key, ends in middles.items()}
            member = member.with_forces(at=np.array([0.0, 0.5, 1.0]), **middles)
        at, M = member.forces.at, member.forces.moments(axis)
        bowed = {f"M{axis}": M + sign * excess[:, None] * at * (1 - at)}
        return member.with_forces(spread=(*member.forces.spread, axis), **bowed)

    yield Doubt(
        f"span_{axis}",
        f"The moment between the ends, about {axis}",
        f"In {listed(forces.names_of(excess > 0))}, {question}",
        f"{settle} If not, give the end moments.",
        tuple(Reading("Under a spread load that gives that shear", partial(spread, sign)) for sign in (1, -1)),
        axis,
    )


def _moments_against_shear(calculation: Calculation, axis: AxisName) -> Iterator[Doubt]:
    """Many programs give end moments as they act on the joints, with opposite signs in single curvature."""
    forces, frame = calculation.basis.forces, calculation.frames.get(axis) or calculation.frames.get(across(axis))
    M, V = forces.moments(axis), forces.shears(axis)
    if frame is None or np.isnan(V).all():
        return
    steady = forces.used & ~forces.bowing[axis] & (V[:, 0] == V[:, -1])
    bottom, top = M[:, 0], M[:, -1]
    balanced = np.abs(V[:, 0]) * (forces.length or calculation.member.skipped.get(axis) or frame.l_u)
    misfit, other_misfit = np.abs(balanced - np.abs(top - bottom)), np.abs(balanced - np.abs(top + bottom))
    odd = steady & (misfit > 0.5 * np.maximum(np.abs(top), np.abs(bottom)) + NOISE)
    which = odd & (other_misfit < 0.25 * misfit)
    if calculation.member.typed:
        unheld = odd & ~which & (balanced > np.abs(top) + np.abs(bottom))
        unheld &= [axis not in case.transverse for case in forces.cases]
        yield from _load_left_out(calculation, axis, np.where(unheld, misfit, _lacking_bow(forces, axis)))
    if not which.any():
        return

    def reversed_at_bottom(member: Member) -> Member:
        return member.with_forces(**{f"M{axis}": member.forces.in_other_curvature(axis, which)})

    names = listed(forces.names_of(which))
    question = f"In {names}, the shear balances the end moments about {axis} only in the other curvature."
    settle = "Give the two end moments the same sign for single curvature, as on a moment diagram."
    reading = Reading("In that curvature", reversed_at_bottom)
    yield Doubt(f"curvature_{axis}", f"The curvature about {axis}", question, settle, (reading,), axis)


def _sign_of_shears(calculation: Calculation, axis: AxisName) -> Iterator[Doubt]:
    forces = calculation.basis.forces
    loaded = forces.used & forces.changing_shear[axis]
    if loaded.any() and not shear_fit(forces, axis).told[loaded].all():
        key = f"V{across(axis)}"
        yield Doubt(
            f"shear_sign_{axis}",
            f"The sign of {key}",
            f"{key} shows a load between the ends, but the moments do not tell which way it acts.",
            "Give a station between the ends, with its moment.",
            (Reading("With it acting the other way", lambda m: m.with_forces(**{key: -m.forces.shears(axis)})),),
            axis,
        )


def _shear_on_the_wrong_axis(calculation: Calculation, axis: AxisName) -> Iterator[Doubt]:
    """Vy goes with Mx, which invites the slip of typing Vx beside it."""
    forces, other = calculation.basis.forces, across(axis)
    if not (lacking := np.isnan(forces.shears(axis)).all(axis=1)).any():
        return
    if not (stray := forces.used & lacking & (np.abs(forces.shears(other)) > 0).any(axis=1)).any():
        return
    bent, bent_across = forces.bent(axis), forces.bent(other)
    if not (which := stray & ~bent_across & (bent | (bent.any() and not bent_across.any()))).any():
        return
    typed, meant = f"V{axis}", f"V{other}"

    def swapped(member: Member) -> Member:
        Vx, Vy = member.forces.Vx, member.forces.Vy
        return member.with_forces(Vx=np.where(which[:, None], Vy, Vx), Vy=np.where(which[:, None], Vx, Vy))

    names = listed(forces.names_of(which))
    question = f"In {names}, {typed} is given with no M{other}. The shear that goes with M{axis} is {meant}."
    settle = f"Give it as {meant}. If {typed} is meant, give {meant} too, even if it is 0."
    reading = Reading(f"With {typed} as {meant}", swapped)
    yield Doubt(f"shear_axis_{axis}", f"The direction of {typed}", question, settle, (reading,), axis)


def _moments_on_the_wrong_axes(calculation: Calculation) -> Iterator[Doubt]:
    """Mx may have been meant as the moment in the x direction."""
    forces = calculation.basis.forces
    if not calculation.frames or np.isnan(forces.Vx).all() or np.isnan(forces.Vy).all():
        return
    length = forces.length or next(iter(calculation.frames.values())).l_u
    rises = np.abs([M[:, -1] - M[:, 0] for M in (forces.Mx, forces.My)]) * forces.used
    shears = np.abs([V.mean(axis=1) for V in (forces.Vy, forces.Vx)]) * length
    own, other = (np.nansum(np.abs(each - rises) * forces.used) for each in (shears, shears[::-1]))
    if own > 0.3 * rises.sum() + NOISE and other < 0.25 * own:
        yield Doubt(
            "moment_axes",
            "The axes of the moments",
            "Vx balances Mx, and Vy balances My. But Mx is about x, and goes with Vy.",
            "Exchange the moments, or the shears.",
            (
                Reading("With the moments exchanged", lambda m: m.with_forces(Mx=m.forces.My, My=m.forces.Mx)),
                Reading("With the shears exchanged", lambda m: m.with_forces(Vx=m.forces.Vy, Vy=m.forces.Vx)),
            ),
        )


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    yield from _moments_on_the_wrong_axes(calculation)
    for axis in AXES:
        for finder in (_sign_of_shears, _moments_against_shear, _shear_on_the_wrong_axis):
            yield from finder(calculation, axis)
