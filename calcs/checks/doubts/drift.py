"""Doubts about the story's drift: a number in another form or unit, or none at all."""

import math
from collections.abc import Iterator

import numpy as np

from calcs.checks.basis import Basis
from calcs.checks.calculation import Calculation
from calcs.checks.slenderness.frame import Slenderness
from calcs.mechanics.effective_length import effective_length_factor
from calcs.member import Doubt, Reading
from calcs.units import FORCE, LENGTH, foot, inch, metre, mm

_GREATEST_DRIFT_RATIO = 0.025
_USUAL_DRIFT_RATIO = 0.01
_LEAST_DRIFT_RATIO = 1e-4
_OF_BENDING = 0.6  # allows for a drift under service loads
_GREATEST_K = 2.0  # a cantilever's; a column that leans on the others has no k
_OTHER_UNITS = {"US": {"In feet": foot}, "SI": {"In centimetres": 10 * mm, "In inches": inch}}


def _drift_of_bending(basis: Basis, frame: Slenderness) -> float:
    """About what the lateral moments sway this column by, if nothing cracks. Its story drifts further."""
    shear = FORCE.shown(frame.given.story.shear or 1, basis.system)
    if math.isclose(shear, 10 ** round(math.log10(shear))):  # a trial load, which the cases have nothing to do with
        return 0.0
    k = frame.given.k_sway or (effective_length_factor(*frame.psi, True) if frame.psi else 1.0)
    length = min(k, _GREATEST_K) * frame.l_u
    M, by_kind = basis.forces.moments(frame.axis), dict[str | None, float]()
    for case, rise in zip(basis.forces.cases, np.abs(M[:, -1] - M[:, 0]).tolist(), strict=True):
        if case.lateral and case.kind and rise:
            by_kind[case.kind] = max(rise, by_kind.get(case.kind, 0.0))
    return min(by_kind.values(), default=0.0) * length**2 / (12 * basis.E_c * frame.flexure.I_g)


def _in_another_form(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    axis, story, basis = frame.axis, frame.given.story, calculation.basis
    if not (story.drift_typed and story.drift and frame.drift) or (frame.given.sway and basis.options.delta_s != "Q"):
        return
    (number, has_unit), height = story.drift_typed, frame.drift.l_c
    tiny, why = story.drift < _LEAST_DRIFT_RATIO * height, "very small"
    least = _OF_BENDING * _drift_of_bending(basis, frame) if not basis.member.modelled else 0.0
    if 0 < least <= story.drift:  # its moments bear it out, as beside shear walls
        return
    if number <= _GREATEST_DRIFT_RATIO and (tiny or not has_unit):
        words, size = "As a drift ratio", height
    elif has_unit:
        return
    elif tiny and basis.system == "SI" and number < 0.1:
        words, size = "In metres", metre
    elif tiny or (least and (not frame.given.lacks_for_sway or (frame.given.k_sway and not basis.member.typed))):
        forms = sorted((_OTHER_UNITS[basis.system] | {"As a percentage": height / 100}).items(), key=lambda f: f[1])
        words, size = [forms[0], *(form for form in forms if number * form[1] <= _USUAL_DRIFT_RATIO * height)][-1]
        why = why if tiny else "less than the lateral moments bend this column by"
    else:
        return
    given, other = (basis.show(value, LENGTH) for value in (story.drift, number * size))
    meant = "accept this" if tiny else f'write drift = "{given}"'
    yield Doubt(
        f"drift_{axis}",
        f"The story's drift, about {axis}",
        f"A drift of {given} is {why}, and {number:g} may be in another form.",
        f'Write drift = "{other}" if it is, or {meant} if not.',
        (Reading(words, lambda member: member.with_story(axis, drift=number * size)),),
        axis,
        tuple(f'{axis}.story.drift = "{value}"' for value in (given, other)[tiny:]),
    )


def _no_drift(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    axis, by_Q = frame.axis, frame.sway and calculation.basis.options.delta_s == "Q"
    if frame.Q == 0 and frame.given.story.drift == 0 and (by_Q or frame.given.sway is None):
        readings = () if by_Q else (Reading("As a sway frame", lambda member: member.with_frame(axis, sway=True)),)
        question, settle = "The story's drift is zero, so Q says nothing.", "Give the drift, or sway = false."
        yield Doubt(f"drift_{axis}", f"The story's drift, about {axis}", question, settle, readings, axis)


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for frame in calculation.frames.values():
        if frame.drift:
            yield from _in_another_form(calculation, frame)
            yield from _no_drift(calculation, frame)
