"""Cases that were not read, and combinations that may miss the worst."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from calcs.codes.load_sets import EARTH_FACTORS, LATERAL_KINDS
from calcs.errors import quoted
from calcs.files.cells import folded
from calcs.files.diagrams import NOISE
from calcs.member import Combination
from calcs.member.forces import EARTH
from calcs.model.loads import Load
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import Cases, LoadCase
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.extremes import extremes
from calcs.schedule.doubts.sums import is_sum_of_cases
from calcs.schedule.kinds import from_a_set, kind_of, mean_P

_HEAVIER = np.array([1.02, 1.1, 1.1])  # of P, Mx and My; a second-order analysis adds to the moments
_MOST_PATTERNS = 4  # each doubles the combinations
_FOR_ANOTHER_USE = 2.0  # times the P that is checked, as with an overstrength factor
_LIGHT = 0.2  # of the heaviest column
_MUCH = 0.75  # of the greatest moment: more than service combinations have
_USUAL_SHARE = 0.6  # of a factored P that is sustained


def _with_earth(cases: Cases, name: str, at: int, factor: float) -> Cases:
    """No set has a place for it, so it is tried on top of each combination."""
    more = (Combination.factored(dict(found.factors) | {name: factor}) for found in cases.combinations)
    return cases.adding([LoadCase(name, Load(sustained=1, sway=True), (at,))], more)


def with_cases(building: Building, unread: Sequence[int], gravity: str) -> Building:
    cases, homeless = building.cases, []
    for at in unread:
        kind = kind_of(building, at, gravity)
        case = LoadCase(cases.free_name(building.table.cases[at].name), Load(kind=kind), (at,))
        like = next((other for other in building.cases.used if other.kind == kind), None)
        if EARTH.search(case.name) and case.lateral:
            cases = _with_earth(
                cases, case.name, at, EARTH_FACTORS["ASCE" if building.file.code.startswith("ACI") else "NBCC"]
            )
        elif like is None:
            homeless.append(case)
        elif case.lateral:
            cases = cases.with_stand_ins(like, [case])
        else:
            like = cases.all[cases.names.index(like.name)]
            if kind == "L" and len(unread) <= _MOST_PATTERNS:  # a pattern may cancel the other's moments
                cases = cases.with_stand_ins(like, [case])
            cases = cases.adding([like._replace(sources=(*like.sources, at))])
    new = {case.name for case in homeless}
    more = from_a_set(building, [*building.cases.used, *homeless]) if homeless else ()
    return building.but(cases=cases.adding(homeless, (found for found in more if new & dict(found.factors).keys())))


def _with_combinations(building: Building, unread: Sequence[int]) -> Building:
    cases, share = building.cases, building.file.sustained
    swaying = not any(case.lateral for case in cases.used)  # then they may hold the lateral load that is lacking
    stated = Load(sustained=_USUAL_SHARE, sway=swaying) if share is None else Load(sustained=share)
    found = {cases.free_name(building.table.cases[at].name): at for at in unread}
    more = [
        LoadCase(name, stated.replace(sustained=1) if names.is_dead_alone(name) else stated, (at,))
        for name, at in found.items()
    ]
    return building.but(cases=cases.adding(more, (Combination(name, ((name, 1.0),)) for name in found)))


def _by_the_model(building: Building) -> bool:
    """Whether the model says which combinations count."""
    file = building.file
    chosen = file.combinations is not None or (file.cases is not None and building.cases.factored)
    return bool(building.facts.combinations) and not chosen


def _is_new(building: Building, at: int) -> bool:
    """Whether the model lacks a case of the table, as one that was exported before it does. A ~ marks ETABS's own."""
    name = building.table.cases[at].parent
    return not name.startswith("~") and folded(name) not in map(folded, building.facts.defined)


def _skipped(building: Building) -> set[str]:
    """A pattern for other cases, as S* for Service, may catch a load or a strength combination by accident."""
    known = {name: case for case in building.table.cases for name in (case.name, case.parent)}
    skipped = set[str]()
    for pattern in building.file.skip_cases:
        found = names.matching([pattern], known)[0]
        others = [name for name in found if not (names.likely_kind(known[name]) or names.is_for_strength(name))]
        skipped.update(others if others and names.is_pattern(pattern) else found)
    return skipped


def unread_of(building: Building, as_checked: bool) -> list[int]:
    """The loaded cases of the table that are not used: those of the sort that is checked, or the others."""
    table, cases = building.table, building.cases
    read, skipped = {*cases.repeats, *(at for case in cases.all for at in case.sources)}, _skipped(building)
    return [
        at
        for at, (case, loaded) in enumerate(zip(table.cases, table.loaded(), strict=True))
        if at not in read and loaded and not names.is_mode(case) and skipped.isdisjoint((case.name, case.parent))
        if (case.type.startswith("lin") if cases.factored else names.is_combination(case)) != as_checked
    ]


def _heavier(building: Building, unread: Sequence[int]) -> list[int]:
    """Those with a force on some column that is well above any that is checked, or with much moment and less P."""
    cases, table, (greatest, least) = building.cases, building.table, extremes(building)
    reached, P = _HEAVIER * greatest + 50 * NOISE[:3], mean_P(table)
    # A light column may carry twice as much under a load that the cases lack.
    heavy = greatest[:, :1] > _LIGHT * greatest[np.isfinite(least), 0].max(initial=0)
    foreign = table.cases_above(np.where(heavy, reached * [_FOR_ANOTHER_USE, np.inf, np.inf], np.inf))
    if any(case.lateral for case in cases.used):  # a lateral load alone is then for drift
        foreign |= {at for at in unread if abs(P[at]) < 0.02 * P.max() and not names.shows_a_sum(table.cases[at].name)}
    else:  # they may hold the wind that is lacking
        foreign -= table.cases_above(reached * [np.inf, 1, 1])
    if all(case.kind == "D" for case in cases.used):  # or all the other loads
        foreign = set()
    above = table.cases_above(reached)
    if not cases.factored:
        above |= table.cases_below(least - 0.05 * greatest[:, 0], _MUCH * greatest[:, 1:].max(axis=1))
    return [at for at in unread if at in above and not (at in foreign and table.cases[at].type.startswith("comb"))]


def heavier_combinations(building: Building) -> Iterator[Concern]:
    """A table's own combinations mostly repeat what is checked. One that is heavier holds a load that is not."""
    unread = unread_of(building, as_checked=False)
    if _by_the_model(building):
        unread = [at for at in unread if _is_new(building, at)]
    if heavier := unread and _heavier(building, unread):
        found = [building.table.cases[at].name for at in heavier]
        yield Concern(
            "heavier_cases",
            "Heavier cases of the table",
            f"These are not used, but may be worse for a column than any combination that is: {quoted(found, 30)}.",
            f'Bring their loads into the combinations, or leave them out with skip_cases = ["{found[0]}"].',
            {"With each as a factored combination": reading(_with_combinations, heavier)},
        )


def _is_one_more_load(building: Building, at: int) -> bool:
    """A combination may only gather the patterns of one load, as "Live total" does. The cases may hold them or not."""
    case, P = building.table.cases[at], mean_P(building.table)
    kind = names.likely_kind(case)
    if not kind or names.shows_a_sum(case.name) or names.is_surely_combination(case._replace(type="")):
        return False
    parts = [P[source] for other in building.cases.used if other.kind == kind for source in other.sources]
    if kind in LATERAL_KINDS or not parts:
        return not parts
    # Of dead load alone, a greater one is factored, or is found as a heavier case.
    sums = (sum(some) for count in (1, 2, len(parts) - 1) for some in combinations(parts[:20], count))
    return P[at] < 0.99 * sum(parts) and not any(abs(P[at] - each) <= 0.01 * abs(each) for each in sums)


def _may_be_load_case(building: Building, at: int) -> bool:
    """Of a case that is named like a combination. Its type, its terms or its forces must bear that out."""
    case = building.table.cases[at]
    enveloped = case.envelope and not case.spectrum and not names.likely_kind(case)
    typed = case.type.startswith("comb") and not _is_one_more_load(building, at)
    return not (typed or enveloped or names.adds_dead_and_transient(case.name) or is_sum_of_cases(building, at))


def unread_cases(building: Building) -> Iterator[Concern]:
    table, cases, unread = building.table, building.cases, unread_of(building, as_checked=True)
    if not cases.factored:
        unread += [at for at in unread_of(building, as_checked=False) if _may_be_load_case(building, at)]
    if modelled := _by_the_model(building):
        forgotten = set() if cases.factored else set(map(folded, building.facts.unused_cases))
        unread = [at for at in unread if table.cases[at].parent.casefold() in forgotten or _is_new(building, at)]
    if not unread:
        return
    found = [table.cases[at].name for at in unread]
    leave = f'or leave it out with skip_cases = ["{found[0]}"].'
    if cases.factored:
        question = f"These cases of the table are not among the combinations: {quoted(found, 30)}."
        readings = {"With them": reading(_with_combinations, unread)}
        yield Concern(
            "case_not_mapped", "Cases of the table", question, f"Name each in combinations, {leave}", readings
        )
        return
    question = f"These cases of the table are not mapped, and are in no combination: {quoted(found, 200)}."
    readings = {"With them": reading(with_cases, unread, "D")}
    target = f'"{kind_of(building, unread[0], "L")}"'
    if kind_of(building, unread[0], "D") != kind_of(building, unread[0], "L"):
        target += ' if it is live load or "D" if it is dead'
    if any(kind_of(building, at, "D") != kind_of(building, at, "L") for at in unread):
        readings["With them as live load"] = reading(with_cases, unread, "L")
    settle = f'Map each in [cases], as "{found[0]}" = {target}, and combine it; {leave}'
    if modelled:
        question = f"These load cases are in none of the model's strength combinations: {quoted(found, 200)}."
        again = " and export the model again" * any(_is_new(building, at) for at in unread)
        settle = f"Combine each in the model{again}, {leave}"
    yield Concern("case_not_mapped", "Cases of the table", question, settle, readings)
