"""Doubts about the diagrams: where a peak lies, and their length."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.slenderness.diagram import Diagram, bowed, shear_fit
from calcs.errors import listed
from calcs.mechanics.geometry import AxisName
from calcs.member import AXES, Doubt, Member, Reading
from calcs.member.forces import bow_of
from calcs.units import MEMBER_LENGTH

FORCES = ("P", "Mx", "My", "Vx", "Vy")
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


def _span_of_zero(calculation: Calculation, axis: AxisName) -> Iterator[Doubt]:
    """A zero may be typed for "no load between the ends"."""
    forces = calculation.basis.forces
    M = forces.moments(axis)
    if forces.length or len(forces.at) != 3 or not (which := (M[:, 1] == 0) & (M[:, 0] * M[:, -1] > 0)).any():
        return

    def straight(member: Member) -> Member:
        M = member.forces.moments(axis)
        return member.with_forces(**{f"M{axis}": M - which[:, None] * bow_of(M, member.forces.at)})

    question = f"In {listed(forces.names_of(which))}, M{axis}_span is 0, between end moments of one sign."
    settle, reading = "Give the whole moment there, or leave it out.", Reading("With a straight diagram", straight)
    yield Doubt(f"zero_span_{axis}", f"The moment between the ends, about {axis}", question, settle, (reading,), axis)


def _continued(member: Member, length: float) -> Member:
    """With one more station, to which each moment runs straight on."""
    forces = member.forces
    share = (forces.length or length) / length
    before = int((forces.at < 1).sum()) - 1
    onward = (1 / share - 1) / (1 - forces.at[before])
    changes = {}
    for key in FORCES:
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
        yield from _stations_against_length(calculation, axis)
        yield from _between_stations(calculation, axis)
        yield from _span_of_zero(calculation, axis)
