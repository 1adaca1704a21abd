"""Doubts about sway: moments that could escape δs, and a frame taken as nonsway with input that says otherwise."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.doubts.ends import is_free
from calcs.checks.slenderness.diagram import NOISE_ECCENTRICITY
from calcs.checks.slenderness.frame import Slenderness
from calcs.checks.slenderness.moments import swaying_cases
from calcs.checks.slenderness.sway import FLEXIBLE_Q
from calcs.checks.slenderness.sway_magnifier import sustained_shear_share
from calcs.codes import common
from calcs.errors import listed
from calcs.member import Doubt, Member, Reading
from calcs.member.forces import EARTH_OR_WATER
from calcs.record import Record


def _gravity_as_sway(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    forces, axis = calculation.basis.forces, frame.axis
    swaying, bent, M = swaying_cases(forces, frame), forces.bent(axis), forces.moments(axis)
    unsure = bent & ~swaying & ["sway" not in case.stated for case in forces.cases]
    question = f"The frame sways about {axis}, but there is no sway moment about it for δs to magnify."
    sway_moment = np.abs(forces.factors @ (M * swaying[:, None])).max()
    if sway_moment > NOISE_ECCENTRICITY * max(calculation.axial.P.max(), 0):
        # On a cantilever, gravity's moment runs down to the base without changing sign.
        ends = M[swaying][:, [0, -1]]
        held = (ends.prod(axis=1) < -0.25 * (ends**2).max(axis=1)).any()  # sway bends it in double curvature
        free = (is_free(frame) or frame.given.story.column_count == 1) and not held
        unsure &= free & (M[:, 0] * M[:, -1] >= 0) & (2 * np.abs(M[:, 0]) >= np.abs(M[:, -1]))
        question = (
            f"About {axis} the column bends as a cantilever, but gravity's moments are not taken as sway moments."
        )
    elif not unsure.any():
        calculation.record.warn(question)
    if names := forces.names_of(unsure):
        yield Doubt(
            f"sway_moments_{axis}",
            f"Sway moments about {axis}",
            question,
            f"Give sway = true or false on {listed(names)}, or add the lateral load.",
            (Reading("With them all as sway moments", lambda member: member.with_frame(axis, gravity_sways=True)),),
            axis,
            tuple("\n".join(f'loads."{name}".sway = {answer}' for name in names) for answer in ("false", "true")),
        )


def _borrowed_kinds(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    forces, axis = calculation.basis.forces, frame.axis
    if not any(case.borrowed for case in forces.cases):
        return
    unsure = {}  # for each case, whether it may be sustained: by its name, or as a lateral load that never reverses
    for case, bent, least in zip(forces.cases, forces.bent(axis), forces.factors.min(axis=0), strict=True):
        lasting = bool(EARTH_OR_WATER.search(case.name)) or (case.sways and least >= 0)
        lasting |= not (case.sways or calculation.member.typed)  # a table's case has lost its name in the mapping
        asked = lasting and "sustained" not in case.stated if case.sways else "sway" not in case.stated
        if bent and case.borrowed and asked:
            unsure[case.name] = lasting

    def swaying(member: Member) -> Member:
        """Earth and water are sustained too. With no story shears given, this column's own stand in for them."""
        cases = tuple(
            replace(
                case,
                sways=True,
                sustained=1.0 if unsure[case.name] and "sustained" not in case.stated else case.sustained,
            )
            if case.name in unsure
            else case
            for case in member.forces.cases
        )
        member = member.with_forces(cases=cases)
        return (
            member.with_story(axis, shear_by_case=member.forces.sway_shears(axis)) if any(unsure.values()) else member
        )

    if unsure:
        yield Doubt(
            f"borrowed_kind_{axis}",
            f"Cases of a borrowed kind, about {axis}",
            f"The kind of {listed(unsure)} does not follow from the name, so the load may cause sway or be sustained.",
            f"Give sway = true or false, and the sustained share, on {listed(unsure)}.",
            (Reading("As causing sway", swaying),),
            axis,
            ("\n".join(f'loads."{name}".sway = false' for name in unsure),) * (not any(unsure.values())),
        )


def _as_first_order(frame: Slenderness) -> Reading:
    method = "sum_Pc" if frame.given.story.gives_sum_Pc or not frame.drift else "Q"
    return Reading("As first-order moments", lambda m: replace(m, options=replace(m.options, delta_s=method)))


def _no_growth(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    forces, axis = calculation.basis.forces, frame.axis
    ends = forces.moments(axis)[:, [-1, 0]]
    first = np.array([case.first_order.get(axis, own) for case, own in zip(forces.cases, ends, strict=True)])
    given = forces.bent(axis) & [axis in case.first_order for case in forces.cases]
    if not given.any() or (np.abs(ends).max(axis=1) > np.abs(first).max(axis=1)).any():
        return
    if (equal := (first == ends).all()) and not (frame.given.story.gives_sum_Pc or frame.drift):
        calculation.record.warn(f"The frame sways about {axis}, but its second-order moments are the first-order ones.")
        return

    def exchanged(member: Member) -> Member:
        forces, (top, bottom) = member.forces, (first - ends).T[:, :, None]
        cases = tuple(
            replace(case, first_order={**case.first_order, axis: tuple(own)}) if it else case
            for case, own, it in zip(forces.cases, ends.tolist(), given, strict=True)
        )
        M = forces.moments(axis) + bottom * (1 - forces.at) + top * forces.at
        return member.with_forces(cases=cases, **{f"M{axis}": M})

    yield Doubt(
        f"second_order_{axis}",
        f"Second-order moments about {axis}",
        f"The frame sways about {axis}, but no M{axis} is greater than its M{axis}_first_order.",
        f"Give the second-order moments as M{axis}, and the first-order ones as M{axis}_first_order.",
        (_as_first_order(frame) if equal else Reading("With the two exchanged", exchanged),),
        axis,
    )


def _superposed(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    forces, axis = calculation.basis.forces, frame.axis
    alone = (np.count_nonzero(forces.factors, axis=1) == 1) & (forces.factors.sum(axis=1) == 1)
    if (~alone & forces.holding(forces.bent(axis))).any():
        yield Doubt(
            f"superposed_{axis}",
            f"Second-order moments added, about {axis}",
            "Moments from a second-order analysis are factored and added, which holds only if every case was analysed "
            "with the full factored gravity load in place.",
            'Give the results of whole combinations, each as one case, or remove delta_s = "analysis".',
            (_as_first_order(frame),),
            axis,
        )


def _taken_as_nonsway(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    given, axis = frame.given, frame.axis
    swaying = (Reading("As a sway frame", lambda member: member.with_frame(axis, sway=True)),)
    if "sway" in calculation.member.stated_doubts:
        return
    if (given.moment_growth, given.bracing_ratio) != (None, None):
        if (frame.Q or 0) > FLEXIBLE_Q and not given.lacks_for_sway:
            question = f"About {axis} the frame is nonsway by its bracing or its analysis, but Q is {frame.Q:.2f}."
            settle = "Check the story's figures, or set sway = true."
            yield Doubt(f"unused_sway_{axis}", f"Sway input about {axis}", question, settle, swaying, axis)
    elif frame.Q is None and (given.k_sway or given.story.gives_sum_Pc or frame.k_nonsway > 1):
        if given.lacks_for_sway:
            # A column that sways alone has its greatest moment magnified in full, whatever its curvature.
            k = max(given.k_sway or 0, frame.k_nonsway)
            changes = {"k_nonsway": k, "transverse_load": k > 1 or given.transverse_load}
            swaying = (Reading(f"With k = {k:g}" + " and Cm = 1" * (k > 1), lambda m: m.with_frame(axis, **changes)),)
        signs = {"k_sway": given.k_sway, "story": given.story.gives_sum_Pc, "k_nonsway": frame.k_nonsway > 1}
        keys = [key for key in signs if signs[key]]
        question = f"About {axis} the frame is nonsway, but its {keys[0]} is that of a frame that sways."
        settle = f"Remove {' and '.join(f'{axis}.{key}' for key in keys)}, or set sway = true."
        yield Doubt(f"unused_sway_{axis}", f"Sway input about {axis}", question, settle, swaying, axis)
    elif frame.Q is not None:
        beta = sustained_shear_share(Record(keep=False), calculation.basis.forces, given).max()
        if frame.Q <= common.NONSWAY_Q < frame.Q * (1 + beta):
            question = f"About {axis}, Q makes the story nonsway, but not if its drift grows by 1 + βds."
            settle = "Set sway = true, or accept this if the drift already allows for creep."
            title, lines = f"Sustained drift about {axis}", (f"{axis}.sway = true",)
            yield Doubt(f"sustained_drift_{axis}", title, question, settle, swaying, axis, lines)


def _growth_of_analysis(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    axis, growth, limit = frame.axis, frame.given.moment_growth, calculation.basis.edition.growth
    if growth and limit and growth > limit.value:
        question = f"About {axis}, moment_growth is {growth:g}, which is past the limit of {limit.value}."
        settle = 'Give the moments of that analysis, with delta_s = "analysis".'
        yield Doubt(f"second_order_{axis}", f"Second-order moments about {axis}", question, settle, axis=axis)


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for frame in calculation.frames.values():
        yield from _growth_of_analysis(calculation, frame)
        if not frame.sway:
            yield from _taken_as_nonsway(calculation, frame)
        elif frame.neglected:
            continue
        elif calculation.basis.options.delta_s == "analysis":
            yield from _superposed(calculation, frame)
            yield from _no_growth(calculation, frame)
        else:
            yield from _gravity_as_sway(calculation, frame)
            yield from _borrowed_kinds(calculation, frame)
