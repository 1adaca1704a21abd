"""Doubts about the story's figures: values in the wrong form or unit, and values that disagree."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.slenderness.frame import Slenderness
from calcs.checks.slenderness.story import story_load, sway_critical_load
from calcs.checks.slenderness.sway_magnifier import sustained_shear_share
from calcs.codes import common
from calcs.errors import listed
from calcs.mechanics.geometry import AxisName
from calcs.member import Doubt, Member, Reading, across
from calcs.member.forces import EARTH_OR_WATER
from calcs.record import Record
from calcs.units import FORCE

_STIFFEST_STORY = 1000  # ΣPc over ΣP
_LIGHTER_COLUMNS = 3  # how many may stand for each that the figures imply
_HEAVIEST = 5  # one column's load, over the mean of the story's columns
_SOFTEST = 20  # Pc_ratio, over ΣP in multiples of this column's load
_NOTABLE_Q = 0.1
_LEAST_Q = 0.002  # no story has a thousand times more


def _with_story(axis: AxisName, changes: dict[str, float], member: Member) -> Member:
    return member.with_story(axis, **changes)


def own_critical_load(calculation: Calculation, frame: Slenderness) -> float:
    return sway_critical_load(Record(keep=False), calculation.basis, frame.flexure, frame.k_sway or 1, frame.l_u)


def on_the_story_too(calculation: Calculation, words: str, change: Callable[[Member], Member]) -> Reading:
    """A reading that alters this column's Pc. A schedule's ΣPc rests on like input, and so alters in proportion."""

    def of(member: Member) -> Member:
        for axis, frame in () if member.typed else calculation.frames.items():
            if frame.sway and frame.k_sway and (sum_Pc := member.frames[axis].story.sum_Pc):
                member = member.with_story(axis, sum_Pc=None, Pc_ratio=sum_Pc / own_critical_load(calculation, frame))
        return change(member)

    return Reading(words, of)


def _in_pounds_or_newtons(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    story, axis = frame.given.story, frame.axis
    if not (frame.drift or (frame.sway and story.sum_Pc)):
        return
    sum_P = story_load(Record(keep=False), calculation.basis.forces, story).max()
    shear = story.shear if (frame.Q or 0) < _LEAST_Q else None  # a great trial load comes with a great drift
    sum_Pc = story.sum_Pc if calculation.member.typed else None  # a schedule sums its own
    for key, value, most in (("shear", shear, 2 * sum_P), ("sum_Pc", sum_Pc, _STIFFEST_STORY * sum_P)):
        if value and value > most > 0:
            yield Doubt(
                f"story_{key}_{axis}",
                f"The unit of the story's {key}, about {axis}",
                f"The story's {key}, {calculation.basis.show(value, FORCE)}, is out of all proportion to its load.",
                "Check its unit, and accept this if it is right.",
                (Reading("At a thousandth of that", partial(_with_story, axis, {key: value / 1000})),),
                axis,
            )


def _column_count(calculation: Calculation, frame: Slenderness) -> float:
    """As given; or as the story's ΣPc or shear implies, beside this column's own, if the others are like it."""
    story, forces = frame.given.story, calculation.basis.forces
    if story.column_count and not (story.column_count == 1 and frame.drift):
        return story.column_count
    if story.sum_Pc and frame.k_sway:
        return story.sum_Pc / own_critical_load(calculation, frame)
    M = forces.moments(frame.axis)[[case.lateral for case in forces.cases]]
    shear = np.abs(M[:, -1] - M[:, 0]).max(initial=0) / frame.l_u
    return (story.shear or 0) / shear if shear and calculation.member.typed else 0


def _other_P_ratio(calculation: Calculation, frame: Slenderness) -> float:
    other, count = calculation.member.frames.get(across(frame.axis)), frame.given.story.column_count
    return (other.story.P_ratio or 0.0) if other and count and other.story.column_count == count else 0.0


def _story_load(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    forces, story, axis = calculation.basis.forces, frame.given.story, frame.axis
    typed, by_ratio = calculation.member.typed, story.P_ratio is not None
    if (by_ratio and not typed) or not (sum_P := story_load(Record(keep=False), forces, story).max()) > 0:
        return
    P = forces.P.max(axis=1) * (forces.used & (forces.whole | [not case.lateral for case in forces.cases]))
    loads = np.array([case.story_P or 0.0 for case in forces.cases])
    # Dead and live load are spread over a floor, so one that is all on this column is out of step with the others.
    kinds = np.array([None if case.borrowed else case.kind for case in forces.cases])
    main = np.any([(kinds == kind) & (P.max(initial=0, where=kinds == kind) <= P) for kind in "DL"], axis=0)
    times = loads / np.where(P > 0, P, np.inf)
    spread = main & np.where(times <= 1, times.max() > _HEAVIEST, times.max(initial=0, where=main) > _HEAVIEST * times)
    light = (spread | (loads < P / 2)) & (0.05 * P.max() < P) & (typed and not by_ratio)

    def like_the_others(member: Member) -> Member:
        scaled = np.maximum(np.abs(loads), P * loads.sum(where=~light) / P.sum(where=~light))
        cases = zip(member.forces.cases, scaled.tolist(), light, strict=False)
        return member.with_forces(cases=tuple(replace(c, story_P=load) if it else c for c, load, it in cases))

    readings: tuple[Reading, ...]
    least = max(1.5, typed * (story.column_count or 0) / (_HEAVIEST if story.columns else _SOFTEST))
    if sum_P <= least * calculation.axial.P.max() and (count := _column_count(calculation, frame)) >= 3:
        question = f"ΣP is little more than the load on this column, though the story is as stiff as {count:.0f} of it."
        ratio = count if story.column_count else _LIGHTER_COLUMNS * count
        readings = (Reading(f"With {ratio:.0f} times that load", lambda m: m.with_story(axis, P_ratio=ratio)),)
    elif light.any():
        names = listed(forces.names_of(light))
        question = f"In {names}, story_P is missing, or is far too little beside the load on this column."
        readings = (Reading("In the proportion of the other cases", like_the_others),) if P[~light].any() else ()
    elif (other := _other_P_ratio(calculation, frame)) > 1.5 * (story.P_ratio or np.inf):
        question = "The story is as many columns about both axes, but its P_ratio differs."
        readings = (Reading("With the greater", lambda member: member.with_story(axis, P_ratio=other)),)
    else:
        return
    settle = "Check P_ratio." if by_ratio else "Give each case's load on the whole story as story_P."
    yield Doubt(f"story_load_{axis}", f"The story's load, about {axis}", question, settle, readings, axis)


def _disagreeing(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    """Two inputs that say the same thing, of which the milder is used."""
    given, story, axis, basis = frame.given, frame.given.story, frame.axis, calculation.basis

    def doubt(id: str, question: str, settle: str, words: str, reading: Callable[[Member], Member]) -> Doubt:
        title = f"The story's figures, about {axis}"
        return Doubt(f"{id}_{axis}", title, question, settle, (Reading(words, reading),), axis)

    if not basis.member.modelled and story.height and given.l_c and story.height > 1.5 * given.l_c:
        words = "The story's height is far more than lc.", "Give the height of this one story.", "With lc as the height"
        yield doubt("story_height", *words, lambda member: member.with_story(axis, height=None))
    if not frame.sway:
        return
    other = basis.member.frames.get(across(axis))
    if given.beta_ds is None and other and other.sway is False and (stray := other.beta_ds):
        words = "beta_ds is given only for the axis that does not sway.", f"Give it in [{axis}].", "With it here"
        yield doubt("beta_ds", *words, lambda member: member.with_frame(axis, beta_ds=stray))
    if given.beta_ds is not None:
        pressed = any(
            EARTH_OR_WATER.search(case.name) or (case.lateral and case.sustained == 1 and not whole)
            for case, whole in zip(basis.forces.cases, basis.forces.whole, strict=True)
            if case.sways and case.sustained
        )
        shears = story.shear_by_case or basis.forces.sway_shears(axis) * pressed

        def by_shears(member: Member) -> Member:
            return member.with_frame(axis, beta_ds=None).with_story(axis, shear_by_case=shears)

        shares = sustained_shear_share(Record(keep=False), basis.forces, by_shears(basis.member).frames[axis])
        if shares.max() > given.beta_ds:
            settle = "Give the story's shear_by_case, and remove beta_ds."
            yield doubt("beta_ds", "beta_ds is less than the shears give.", settle, "With βds from them", by_shears)
    if basis.options.delta_s == "sum_Pc" and frame.Q and frame.sum_Pc:
        # ΣP/(0.75 ΣPc) stands in δs where Q does, and is as a rule the greater.
        like_Q = calculation.bending[axis].sway.sum_P.max() / (common.PHI_M * frame.sum_Pc)
        softer = not basis.member.modelled and max(_NOTABLE_Q, 2 * like_Q) < frame.Q
        if softer or basis.edition.unstable_Q <= frame.Q:
            words = (
                "The story is far softer by its drift than by ΣPc.",
                "Check its shear, drift and ΣPc.",
                "With δs by Q",
            )
            yield doubt("unstable_Q", *words, lambda m: replace(m, options=replace(m.options, delta_s="Q")))


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for frame in calculation.frames.values():
        if frame.sway or frame.drift:
            for finder in (_in_pounds_or_newtons, _story_load, _disagreeing):
                yield from finder(calculation, frame)
