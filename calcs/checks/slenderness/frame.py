"""The steps about one axis that no combination changes: sway or nonsway, k, the slenderness and the story."""

from typing import NamedTuple

import numpy as np

from calcs.checks.basis import Basis
from calcs.checks.slenderness.restraint import Joints, length_factor
from calcs.checks.slenderness.stiffness import Flexure, flexure_of, radius_of_gyration, refined_share
from calcs.checks.slenderness.story import Drift, gives_story_load, story_critical_load
from calcs.checks.slenderness.sway import refuse_light_story, stability_index, sways
from calcs.codes import aci318, common, duties
from calcs.codes.edition import SLENDER, STOCKY
from calcs.errors import InputError, input_error
from calcs.mechanics.geometry import AxisName
from calcs.member import Frame
from calcs.record import Quantity, Record
from calcs.units import MEMBER_LENGTH, show_ratio

CHART_READING = 0.95  # the least that a k read from the chart may be, over the solved one


class Slenderness(NamedTuple):
    axis: AxisName
    given: Frame
    sway: bool
    Q: float | None
    drift: Drift | None
    psi: tuple[float, float] | None
    k_sway: float | None
    k_nonsway: float
    l_u: float
    r: float
    klu_r: float
    neglected: bool  # a sway column too stocky to magnify
    flexure: Flexure
    sum_Pc: float | None  # with no sustained load


def _column_share(record: Record, basis: Basis, axis: AxisName) -> float:
    if basis.options.inertia == "uniform":
        record.say(
            common.K_NONSWAY, "Half of the gross inertia may serve for drift, but k rests on the cracked inertias."
        )
    if basis.options.inertia != "refined":
        return common.CRACKED_SHARES["column"]
    forces = basis.forces
    P = (forces.factors @ forces.P).max(axis=1)
    M = np.abs(forces.factors @ forces.moments(axis)[:, [0, -1]]).max(axis=1)
    if not (P > 0).any():
        return common.CRACKED_SHARES["column"]
    record.say(
        aci318.refined_column_share,
        "The columns take the greatest refined inertia of any combination, which gives the greatest ψ.",
    )
    row = np.where(P > 0, refined_share(Record(keep=False), basis, axis, P, M), 0).argmax()
    return refined_share(record, basis, axis, float(P[row]), float(M[row]))


def _length_factor(record: Record, frame: Frame, axis: AxisName, psi: tuple[float, float] | None, sway: bool) -> float:
    k, solved = length_factor(record, psi, frame.k_sway if sway else frame.k_nonsway, sway)
    if solved is not None and k < CHART_READING * solved:
        key = "k_sway" if sway else "k_nonsway"
        record.warn(f"About {axis}, the given {key} = {k:g} is well under the {solved:.3f} that the joints give.")
    if k == np.inf:
        raise input_error(axis, "A sway column pinned at both ends is a mechanism. Restrain one end.")
    return k


def _limit_slenderness(record: Record, basis: Basis, klu_r: float, l_u: float) -> None:
    if (limit := basis.edition.greatest_slenderness) is None:
        return

    def explain(row: int) -> tuple[str, str]:
        longest = basis.show(l_u * limit.value / klu_r, MEMBER_LENGTH, 3)
        return (
            f"k lu/r = {show_ratio(klu_r, limit.value)} is past the method's limit of {limit.value}.",
            f"Deepen the section, brace it to about {longest}, or use a nonlinear second-order analysis.",
        )

    test = Quantity("slenderness", klu_r), "≤", Quantity("", limit.value)
    record.hold(duties.SLENDERNESS, *test, "the method does not apply", "the method applies", explain)


def _sway_neglected(record: Record, basis: Basis, klu_r: float) -> bool:
    limit = basis.edition.sway_neglect
    if limit is None:
        record.say(common.sway_moment, "In a sway frame, slenderness is always considered.")
        return False
    if record.exceeds(limit.provision, Quantity("slenderness", klu_r), Quantity("", limit.value), SLENDER, STOCKY):
        return False
    if basis.options.always_magnify:
        record.say(None, "The engineer chooses to magnify all the same.")
    return not basis.options.always_magnify


def slenderness_about(record: Record, basis: Basis, axis: AxisName) -> Slenderness:
    frame = basis.member.frames[axis]
    steps = record.topic("sway", "Sway or nonsway", "slenderness", axis)
    Q, drift = stability_index(steps, basis, frame) or (None, None)
    sway = sways(steps, basis, frame, axis, Q)
    if sway and frame.lacks_for_sway:
        raise InputError(*frame.lacks_for_sway)
    loaded = gives_story_load(basis.forces, frame.story)
    if loaded and (sway or drift):
        refuse_light_story(basis, frame, axis)

    steps = record.topic("stiffness", "Stiffness of the section", "slenderness", axis, ["section"])
    flexure = flexure_of(steps, basis.member.section, axis)
    r = radius_of_gyration(steps, basis, flexure, axis)

    steps = record.topic("length", "Effective length", "slenderness", axis, [f"sway_{axis}", f"stiffness_{axis}"])
    if frame.l_u < 2 * flexure.h:
        record.warn(f"About {axis}, lu is under twice the section's depth. Check its unit.")
    if frame.l_c is not None and frame.l_c < frame.l_u * (1 - 1e-9):
        record.warn(f"About {axis}, lc is shorter than lu, though it runs between the centres of the joints.")
    joints = Joints(basis, axis, _column_share(steps, basis, axis))
    psi = joints.psi(steps, frame.top, frame.bottom, flexure.I_g)
    if psi and 0 in psi:
        record.warn(f"About {axis}, an end is taken as fixed. A real base is seldom stiffer than ψ = 1.")
    k_nonsway = _length_factor(steps, frame, axis, psi, sway=False)
    k_sway = _length_factor(steps, frame, axis, psi, sway=True) if sway else None
    klu_r = steps.apply(common.slenderness_ratio, k_sway or k_nonsway, frame.l_u, r)
    _limit_slenderness(steps, basis, klu_r, frame.l_u)
    neglected = sway and _sway_neglected(steps, basis, klu_r)

    sum_Pc = None
    if k_sway and loaded and (basis.options.delta_s == "sum_Pc" or basis.edition.gravity_stability):
        steps = record.topic("story", "Story", "slenderness", axis, [f"length_{axis}"])
        sum_Pc = story_critical_load(steps, joints, flexure, k_sway)
    return Slenderness(
        axis, frame, sway, Q, drift, psi, k_sway, k_nonsway, frame.l_u, r, klu_r, neglected, flexure, sum_Pc
    )
