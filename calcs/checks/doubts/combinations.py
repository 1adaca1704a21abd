"""Doubts about what the combinations may have missed."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.combinations import one_at_a_time, patterns, with_more
from calcs.codes.load_sets import expand, kinds_in, load_sets
from calcs.errors import listed
from calcs.member import Case, Combination, Doubt, Forces, Member, Reading

LATEST_SET = {"ASCE": "ASCE 7-22", "NBCC": "NBCC 2020"}
_BALANCED = 0.4  # of f'c Ag: about the load at which the strength in bending is greatest


def _with_unused(member: Member, unused: set[str]) -> Member:
    """A case of a known kind takes its places in the latest set. Any other is tried alone, and on top of loads."""
    forces, rules = member.forces, load_sets()[LATEST_SET[member.edition.load_standard]]
    kinds = {case.name: case.kind for case in forces.cases if case.kind in kinds_in(rules)}
    more = [factors for factors in expand(rules, kinds, 0.0) if unused & factors.keys()]
    loads = [dict(each.factors) for each in forces.combinations if any(case in kinds for case, _ in each.factors)]
    more += [factors | {name: 1.0} for name in sorted(unused - kinds.keys()) for factors in ({}, *loads)]
    return with_more(member, map(Combination.factored, more))


def _unused_cases(calculation: Calculation) -> Iterator[Doubt]:
    forces = calculation.basis.forces
    if forces.used.all():
        return
    loaded = np.nan_to_num(np.hstack([forces.P, forces.Mx, forces.My, forces.Vx, forces.Vy]))
    cases = zip(forces.cases, forces.used, map(any, loaded), strict=True)
    if names := [case.name for case, used, any_force in cases if not used and (any_force or case.story_P)]:
        yield Doubt(
            "unused_cases",
            "Cases in no combination",
            f"No combination uses the load case {listed(names)}.",
            "Put it in a combination, or remove it.",
            (Reading("With it combined as usual", lambda member: _with_unused(member, set(names))),),
        )


def _unpatterned(calculation: Calculation) -> Iterator[Doubt]:
    def patterned(member: Member) -> Member:
        written = [each for each in member.forces.combinations if not each.standard]
        return with_more(member, chain(patterns(member.forces, written), one_at_a_time(member.forces, written)))

    if patterned(calculation.member) is not calculation.member:
        yield Doubt(
            "patterns",
            "Pattern loads",
            "Some transient cases may relieve each other, and the combinations take them only together.",
            "Add combinations that take each without the others, or make them one case if they always act together.",
            (Reading("With each taken without the others", patterned),),
        )
    else:
        yield from _relieving_weight(calculation)


def _relieving_weight(calculation: Calculation) -> Iterator[Doubt]:
    """Under a light load, compression adds to the strength in bending, and live load from above may be absent."""
    forces, member = calculation.basis.forces, calculation.member
    live = [case.name for case in forces.used_cases if case.kind == "L"]
    if len(live) < 2 or calculation.axial.P.min() > _BALANCED * member.materials.f_c * member.geometry.area:
        return
    held = [dict(each.factors) for each in forces.combinations]
    held = [factors for factors in held if len(factors.keys() & live) > 1]
    more = [
        {case: factors[case] for case in factors if case == one or case not in live} for factors in held for one in live
    ]
    if more and not any(patterns(forces, forces.combinations)):
        yield Doubt(
            "patterns",
            "Pattern loads",
            f"The axial load in one of {listed(live)} may help the column to carry the moment of another.",
            "Add combinations that take each without the others, or make them one case if they always act together.",
            with_added([Combination.factored(factors) for factors in more if factors], "With each alone"),
            quiet=True,
        )


def _cases_as_combinations(calculation: Calculation) -> Iterator[Doubt]:
    forces = calculation.basis.forces
    named = [case for case in forces.used_cases if case.kind and not case.borrowed]
    if all(case.kind != "D" and "sustained" in case.stated for case in named):
        return  # whole combinations, such as "Wind" and "Seismic"
    names = {case.name for case in named}
    if len(names) > 1 and all(each.factors[0][1] == 1 and len(each.factors) == 1 for each in forces.combinations):
        yield Doubt(
            "cases_as_combinations",
            "Load cases taken as factored",
            f"Each of {listed(sorted(names))} is checked alone and unfactored, as if it were a combination.",
            'Give their combinations, such as "1.2D + 1.6L", or a set. If they are factored, name them U1, U2, …',
            (Reading("With them combined as usual", lambda member: _with_unused(member, names)),),
        )


def _combinations_as_cases(forces: Forces) -> Iterator[Doubt]:
    """A whole combination that is named "Wind" would have nothing sustained, and put no weight on the story."""
    P, alone = forces.P.max(axis=1).tolist(), {each.name for each in forces.combinations}
    suspect = {
        case.name
        for case, load, uses in zip(forces.cases, P, np.count_nonzero(forces.factors, axis=0), strict=True)
        if load > 0 and uses == 1 and case.name in alone and case.kind not in (None, "D")
        if case.lateral or case.borrowed or len(alone) > 1
    }
    if not suspect or any(case.kind == "D" and not case.borrowed and case.name in alone for case in forces.cases):
        return  # with dead load alone too, they are load cases that were not combined
    ratio = max((case.story_P or 0) / load for case, load in zip(forces.cases, P, strict=True) if load > 0)

    def as_whole(case: Case, load: float) -> Case:
        if case.name not in suspect:
            return case
        sustained = case.sustained if "sustained" in case.stated else 1.0
        return replace(case, kind=None, sustained=sustained, story_P=case.story_P or ratio * load or None)

    yield Doubt(
        "combinations_as_cases",
        "Combinations taken as load cases",
        f"P in {listed(sorted(suspect))} stands alone, as in a whole combination, but is read as holding no dead load.",
        "Give a whole combination its sustained share, no kind, and a name such as U2.",
        (Reading("As dead load", lambda m: m.with_forces(cases=tuple(map(as_whole, m.forces.cases, P)))),),
        quiet=True,
    )


def _snow_as_seismic(forces: Forces) -> Iterator[Doubt]:
    if not any(case.name == "S" and not case.stated & {"kind", "sway"} for case in forces.used_cases):
        return
    at = [case.name for case in forces.cases].index("S")

    def seismic(member: Member) -> Member:
        cases = list(member.forces.cases)
        cases[at] = replace(cases[at], kind="E", lateral=True, sways=True)
        return _with_unused(member.with_forces(cases=tuple(cases)), {"S"})

    if not forces.P[at].any() and (forces.bent("x") | forces.bent("y"))[at]:
        question, settle = "S is read as snow, but has moments and no P.", "If it is seismic, name it E."
        yield Doubt("snow", "The kind of S", question, settle, (Reading("As E too", seismic),), quiet=True)


def with_added(more: list[Combination], words: str = "") -> tuple[Reading]:
    """The limit on growth is not to fail only because an added combination relieves a moment."""

    def added(member: Member) -> Member:
        return replace(with_more(member, more), options=replace(member.options, growth="unrelieved"))

    return (Reading(words or f"With {listed((each.name for each in more), 3)}", added),)


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    yield from _unused_cases(calculation)
    yield from _unpatterned(calculation)
    if calculation.member.typed:
        yield from _cases_as_combinations(calculation)
        yield from _combinations_as_cases(calculation.basis.forces)
        yield from _snow_as_seismic(calculation.basis.forces)
