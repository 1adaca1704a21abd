"""Doubts about a column's ends: moments that its joints could not give, and braces between the stations."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.doubts.diagrams import OTHER_LENGTH
from calcs.checks.slenderness.frame import Slenderness
from calcs.checks.slenderness.moments import swaying_cases
from calcs.errors import listed
from calcs.mechanics.effective_length import effective_length_factor
from calcs.mechanics.geometry import AxisName
from calcs.member import Doubt, Member, Reading, across

_FLAGPOLE_K = 2.0
_FREE_PSI = 20
REAL_PIN = 10  # the customary ψ of a pinned base


def is_free(frame: Slenderness) -> bool:
    """Whether next to nothing holds the top from turning."""
    return frame.psi[0] >= _FREE_PSI if frame.psi else (frame.k_sway or 0) >= _FLAGPOLE_K


def _unsigned(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    """Sway bends a column that is held at both ends in double curvature, which has the greater shear."""
    forces, axis = calculation.basis.forces, frame.axis
    M, lateral = forces.moments(axis), forces.used & ~forces.whole & [case.lateral for case in forces.cases]
    which = lateral & (M[:, 0] * M[:, -1] > 0) & np.isnan(forces.shears(axis)[:, 0]) & ~forces.bowing[axis]
    if which.any() and calculation.member.section.tie_spacing and not is_free(frame):
        turned = Reading(
            "In double curvature", lambda m: m.with_forces(**{f"M{axis}": m.forces.in_other_curvature(axis, which)})
        )
        yield Doubt(
            f"sway_curvature_{axis}",
            f"The curvature in sway, about {axis}",
            f"The end moments of {listed(forces.names_of(which))} have one sign, though both ends are held.",
            "Give them opposite signs for double curvature, or give the shear.",
            (turned,),
            axis,
            quiet=True,
        )


def _hinged(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    """A zero may stand for a moment that was not looked up, so it counts only at a fixed end, or beside a shear."""
    forces, axis = calculation.basis.forces, frame.axis
    swaying = swaying_cases(forces, frame) & forces.bent(axis)
    if not swaying.any() or round(frame.k_sway or 0, 2) >= _FLAGPOLE_K:
        return
    top, bottom = frame.psi or (0.0, 0.0)
    sheared = np.nan_to_num(forces.shears(axis)[swaying]).any()
    for end, station, own, other in (("top", -1, top, bottom), ("bottom", 0, bottom, top)):
        held = getattr(frame.given, end) == 0 or (sheared and own < REAL_PIN)
        if held and not forces.moments(axis)[swaying, station].any():
            k = max(effective_length_factor(math.inf, other, True), _FLAGPOLE_K)
            yield Doubt(
                f"hinge_{axis}",
                f"The restraint about {axis}",
                f"Sway puts no moment about {axis} on the {end}, as if it were pinned, but k takes it as held.",
                f'Give the moment there, or {end} = "pinned".',
                (Reading("With it pinned", partial(Member.with_frame, axis=axis, k_sway=k)),),
                axis,
            )
            return


def _flagpole(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    """With nothing to hold the top, a moment there runs down to the base."""
    forces, axis = calculation.basis.forces, frame.axis
    M, lateral = forces.moments(axis), np.array([case.lateral for case in forces.cases])
    shown = frame.psi or (M[lateral, 0].any() and not M[lateral, -1].any())  # a k of 2 may be for a pinned base
    if frame.given.story.column_count != 1 or not (is_free(frame) and shown):
        return
    lost = M[:, -1] * (forces.used & ~lateral & ~forces.whole & (M[:, 0] == 0))

    def carried_down(member: Member) -> Member:
        moments = member.forces.moments(axis) + lost[:, None] * (1 - member.forces.at)
        return member.with_forces(**{f"M{axis}": moments}).with_frame(axis, gravity_sways=True)

    if lost.any():
        yield Doubt(
            f"base_moment_{axis}",
            f"The moment at the base, about {axis}",
            f"About {axis} the column stands alone, but gravity's moment at its top does not reach its base.",
            "Give that moment at both ends.",
            (Reading("With it at the base too", carried_down),),
            axis,
        )


def _part(axis: AxisName, start: float, share: float, member: Member) -> Member:
    """The diagrams of a part of the length stand for the whole."""
    forces = member.forces
    places, keys = start + share * forces.at, (f"M{axis}", f"V{across(axis)}")
    changes = {key: np.array([np.interp(places, forces.at, row) for row in getattr(forces, key)]) for key in keys}
    return member.with_forces(**changes)


def _braced_between(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    """A part of a diagram in double curvature is not, so it is magnified more."""
    forces, axis = calculation.basis.forces, frame.axis
    if not forces.length or frame.l_u >= OTHER_LENGTH * forces.length or not forces.bent(axis).any():
        return
    share = min(frame.given.l_c or frame.l_u, OTHER_LENGTH * forces.length) / forces.length
    starts = {"lowest": 0.0, "highest": 1 - share, "middle": (1 - share) / 2}
    yield Doubt(
        f"braced_part_{axis}",
        f"The moments between braces, about {axis}",
        f"About {axis}, lu is only a part of what the stations span, whose end moments are not its own.",
        "Check each length between braces as a column of its own.",
        tuple(
            Reading(f"With the moments of the {which} part", partial(_part, axis, starts[which], share))
            for which in list(starts)[: 2 + (share < 0.4)]
        ),
        axis,
        quiet=True,
    )


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for frame in calculation.frames.values():
        yield from _braced_between(calculation, frame)
        if frame.sway and calculation.member.typed:
            for finder in (_hinged, _unsigned, _flagpole):
                yield from finder(calculation, frame)
