"""Doubts about the diagrams: where a peak lies, the sign of the shears, the curvature, and the length."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.notes import is_seismic
from calcs.checks.slenderness.diagram import Diagram, bowed, shear_fit
from calcs.errors import listed
from calcs.mechanics.geometry import AxisName
from calcs.mechanics.section_model import Array
from calcs.member import AXES, Doubt, Member, Reading, across
from calcs.member.forces import NOISE
from calcs.units import MEMBER_LENGTH

_FORCES = ("P", "Mx", "My", "Vx", "Vy")
_ROUNDED = 15  # mm, times P: a bow under the least minimum moment, as a rounded shear gives
_SMALL_BOW = 0.02  # of the largest moment
OTHER_LENGTH = 0.7  # further than the depth of any beam parts two measures of one column


def _between_stations(calculation: Calculation, axis: AxisName) -> Iterator[Doubt]:
    """Moments alone cannot place a peak, nor tell a light transverse load from rounding."""
    forces = calculation.basis.forces
    M = forces.moments(axis)
    if not (bent := forces.used & forces.bowing[axis]).any():
        return
    typed = np.array([axis in case.transverse for case in forces.cases])
    # Shears that agree with the moments place the peak, or show that a small bow is no load.
    unsure = bent & ~shear_fit(forces, axis).agrees
    if forces.length:
        rows = bowed(Diagram(forces.at, forces.factors @ M), calculation.axial.P, _SMALL_BOW)
        settle = "Give more stations, or shears with their signs that agree with the moments."
    else:
        rows = forces.holding(~typed & (M[:, 0] != M[:, -1]))
        settle = f"Give M{axis}_span on every case, at the section where their sum is greatest."
    if not (rows & forces.holding(unsure)).any():
        return

    def spread(member: Member) -> Member:
        cases = zip(member.forces.cases, unsure, strict=False)
        loaded = tuple(replace(case, transverse=(*case.transverse, axis)) if it else case for case, it in cases)
        return member.with_forces(cases=loaded, spread=(*member.forces.spread, axis))

    question = f"About {axis} the moments bow between the ends, and their peak may lie away from where they are given."
    reading = Reading("Under a spread load", spread)
    yield Doubt(f"peak_{axis}", f"The moment between the ends, about {axis}", question, settle, (reading,), axis)


def _load_left_out(calculation: Calculation, axis: AxisName, excess: Array) -> Iterator[Doubt]:
    """`excess` is, for each case, its shear times the length, less what its end moments balance."""
    forces = calculation.basis.forces
    excess = excess * (excess / 4 > _ROUNDED * calculation.axial.P.max())
    # A shear may come from capacity design, or be the greatest of many beside end moments from one of them.
    meant = forces.whole | forces.bent(axis) | [is_seismic(case.name, case.kind) for case in forces.cases]
    question = f"V{across(axis)} is far more than the end moments about {axis} balance."
    settle = f"If a load acts between the ends, give M{axis}_span."
    if names := listed(forces.names_of(meant & (excess > 0))):
        calculation.record.warn(f"In {names}, {question} {settle}")
    if not (excess := excess * ~meant).any():
        return

    def spread(sign: float, member: Member) -> Member:
        if len(member.forces.at) == 2:
            middles = {key: getattr(member.forces, key) for key in _FORCES}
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
    if frame is None or not (steady := forces.used & ~forces.bowing[axis] & (V[:, 0] == V[:, -1])).any():
        return
    bottom, top = M[:, 0], M[:, -1]
    balanced = np.abs(V[:, 0]) * (forces.length or calculation.member.skipped.get(axis) or frame.l_u)
    misfit, other_misfit = np.abs(balanced - np.abs(top - bottom)), np.abs(balanced - np.abs(top + bottom))
    odd = steady & (misfit > 0.5 * np.maximum(np.abs(top), np.abs(bottom)) + NOISE)
    which = odd & (other_misfit < 0.25 * misfit)
    unheld = odd & ~which & (balanced > np.abs(top) + np.abs(bottom)) & calculation.member.typed
    unheld &= [axis not in case.transverse for case in forces.cases]
    if unheld.any():
        yield from _load_left_out(calculation, axis, np.where(unheld, misfit, 0.0))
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


def _continued(member: Member, length: float) -> Member:
    """With one more station, to which each moment runs straight on."""
    forces = member.forces
    share = (forces.length or length) / length
    before = int((forces.at < 1).sum()) - 1
    onward = (1 / share - 1) / (1 - forces.at[before])
    changes = {}
    for key in _FORCES:
        values = getattr(forces, key)
        end = values[:, -1] + (key[0] == "M") * onward * (values[:, -1] - values[:, before])
        changes[key] = np.column_stack([values, end])
    return member if share >= 1 else member.with_forces(at=np.append(forces.at * share, 1.0), length=length, **changes)


def _stations_against_length(calculation: Calculation, axis: AxisName) -> Iterator[Doubt]:
    span, frames = calculation.basis.forces.length, calculation.frames
    if not (span and axis in frames and calculation.member.typed):
        return
    l_u, l_c = frames[axis].l_u, frames[axis].given.l_c
    one_more = span * (2 - calculation.basis.forces.at[-2])
    if span < OTHER_LENGTH * l_u or (span < 0.95 * l_u and math.isclose(one_more, l_u, rel_tol=0.01)):
        reading = Reading("With the diagrams continued", lambda member: _continued(member, l_u))
    elif l_u < OTHER_LENGTH * span and l_c is None:
        reading = Reading("With the longer length", lambda member: member.with_frame(axis, l_u=span))
    else:
        return
    spanned, clear = (calculation.basis.show(length, MEMBER_LENGTH) for length in (span, l_u))
    question = f"The stations span {spanned}, but lu about {axis} is {clear}."
    settle = "Put right the one that is wrong. If it is braced between the stations, give the braces' spacing as lc."
    yield Doubt(f"stations_{axis}", f"The length about {axis}", question, settle, (reading,), axis)


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for axis in AXES:
        for finder in (_stations_against_length, _between_stations, _sign_of_shears, _moments_against_shear):
            yield from finder(calculation, axis)
        yield from _shear_on_the_wrong_axis(calculation, axis)
