"""Axes that the input does not describe: the one left out, and the weak principal axis."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calcs.checks.basis import Basis
from calcs.checks.calculation import Calculation
from calcs.checks.doubts.diagrams import OTHER_LENGTH
from calcs.checks.doubts.ends import is_free
from calcs.checks.doubts.story import own_critical_load
from calcs.checks.slenderness.diagram import NOISE_ECCENTRICITY
from calcs.checks.slenderness.frame import Slenderness
from calcs.checks.slenderness.stiffness import stiffness_method
from calcs.codes.common import reinforced_stiffness
from calcs.mechanics.geometry import AxisName, Point
from calcs.member import AXES, Doubt, Frame, Member, Reading, across
from calcs.units import MEMBER_LENGTH

_WEAKER = 0.95
_INCLINED = 1e-3  # the product of inertia, over the mean of the two inertias


def _left_out(calculation: Calculation, axis: AxisName) -> Doubt:
    other, forces = across(axis), calculation.basis.forces
    spanned = forces.length or 0.0
    # A length far under that of the stations is between braces, which need not act both ways.
    whole = spanned if calculation.frames[other].l_u < OTHER_LENGTH * spanned else None
    length = calculation.basis.show(whole or calculation.frames[other].l_u, MEMBER_LENGTH, 10)

    def braced(member: Member) -> Member:
        return replace(
            member, frames={axis: Frame(max(whole or 0, member.frames[other].l_u), sway=False), **member.frames}
        )

    question = f"The frame about {axis} is not described."
    readings: tuple[Reading, ...] = (
        Reading(f"Braced about {axis}, with {'its whole' if whole else 'the same'} length and k = 1", braced),
    )
    if calculation.frames[other].sway and calculation.frames[other].given.story.column_count == 1:
        alike = _with_its_k(calculation, calculation.frames[other])
        words = f"Standing alone about {axis} too"
        readings += (Reading(words, lambda member: replace(member, frames={axis: alike, **member.frames})),)
    sway_moment = np.abs(forces.factors @ (forces.moments(axis) * [[case.sways] for case in forces.cases])).max()
    if calculation.frames[other].sway and sway_moment > NOISE_ECCENTRICITY * max(calculation.axial.P.max(), 0):
        question, readings = f"{question} It sways about {other}, and has moments from a sway load about {axis}.", ()
    settle = f"Describe it in [{axis}], or put skip = true there."
    lines = (f'{axis} = {{ lu = "{length}", sway = false }}', f"{axis}.skip = true")
    return Doubt(f"axis_{axis}", f"Slenderness about {axis}", question, settle, readings, axis, lines)


def _turned(member: Member, angle: float) -> Member:
    """The same column and forces, described on axes turned by an angle."""
    cos, sin, geometry, forces = math.cos(angle), math.sin(angle), member.geometry, member.forces

    def turn(x: float, y: float) -> Point:
        return x * cos + y * sin, y * cos - x * sin

    rings = tuple(tuple(turn(*corner) for corner in ring) for ring in geometry.rings)
    bars = tuple(bar._replace(x=turn(bar.x, bar.y)[0], y=turn(bar.x, bar.y)[1]) for bar in geometry.bars)
    cases = tuple(replace(case, transverse=AXES if case.transverse else (), first_order={}) for case in forces.cases)
    Vx, Vy = np.nan_to_num(forces.Vx), np.nan_to_num(forces.Vy)
    member = member.with_forces(
        cases=cases,
        My=forces.My * cos + forces.Mx * sin,
        Mx=forces.Mx * cos - forces.My * sin,
        Vx=Vx * cos + Vy * sin,
        Vy=Vy * cos - Vx * sin,
    )
    geometry = replace(geometry, rings=rings, bars=bars)
    section = replace(member.section, shape="polygon" if rings else "circle", geometry=geometry)
    return replace(member, section=section, options=replace(member.options, r="exact"))


def _with_its_k(calculation: Calculation, frame: Slenderness) -> Frame:
    """Joints and the story's groups belong to x and y, so what they gave stands in for them."""
    given, story = frame.given, frame.given.story
    if story.columns and frame.sum_Pc:
        story = replace(story, Pc_ratio=frame.sum_Pc / own_critical_load(calculation, frame), columns=())
    given = replace(given, gravity_sways=given.gravity_sways or (is_free(frame) and given.story.column_count == 1))
    return replace(given, top=None, bottom=None, k_sway=frame.k_sway, k_nonsway=frame.k_nonsway, story=story)


def _inclination(basis: Basis) -> tuple[float, bool] | None:
    """The turn of the principal axes, and whether it is the concrete's. Bars can weaken a diagonal, through EI."""
    geometry = basis.geometry
    I_x, I_y, I_xy = geometry.inertia("x"), geometry.inertia("y"), geometry.product_of_inertia
    if abs(I_xy) > _INCLINED * math.sqrt(I_x * I_y):
        return math.atan2(2 * I_xy, I_y - I_x) / 2, True
    if any(map(geometry.mirrored_by, AXES)) or stiffness_method(basis) not in ("reinforced", "larger"):
        return None
    x, y, area, _ = np.array(geometry.bars).T
    of_bars = np.array([area @ y**2, area @ x**2, area @ (x * y)])
    EI_x, EI_y, EI_xy = reinforced_stiffness.array(basis.E_c, np.array([I_x, I_y, I_xy]), basis.E_s, of_bars, 0)
    weakest = (EI_x + EI_y) / 2 - math.hypot((EI_x - EI_y) / 2, EI_xy)
    return (math.atan2(2 * EI_xy, EI_y - EI_x) / 2, False) if weakest < _WEAKER * min(EI_x, EI_y) else None


def _principal(calculation: Calculation, angle: float, of_concrete: bool) -> Doubt:
    frames = list(calculation.frames.values())
    alike = len(frames) == 2 and len({(f.sway, round(f.k_nonsway * f.l_u, 6)) for f in frames}) == 1

    def with_frame(frame: Slenderness) -> Reading:
        words = "About the principal axes" + f", with the frame of {frame.axis}" * (not alike or frame.sway)
        both = dict.fromkeys(AXES, _with_its_k(calculation, frame))
        return Reading(words, lambda member: replace(_turned(member, angle), frames=both))

    if calculation.member.section.steel:  # its shape is described on x and y, and cannot be turned
        frames = []
    certain = of_concrete and alike and bool(frames) and not frames[0].sway
    return Doubt(
        "principal_axes",
        "Slenderness about the principal axes",
        f"The section's principal axes are turned {abs(math.degrees(angle)):.1f}° from x and y.",
        "Describe the section, its frame and its moments on the principal axes.",
        tuple(map(with_frame, frames[:1] if certain else frames)),
        certain=certain,
        ignores=("shear", "detailing"),
    )


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    if not calculation.frames:
        return
    for axis in AXES:
        if axis not in calculation.frames and axis not in calculation.member.skipped:
            yield _left_out(calculation, axis)
    if inclined := _inclination(calculation.basis):
        yield _principal(calculation, *inclined)
