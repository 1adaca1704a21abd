"""Cases that were not read, and combinations that may miss the worst."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from calcs.errors import listed, quoted
from calcs.files.cells import folded
from calcs.files.diagrams import NOISE
from calcs.member import Combination
from calcs.model.combinations import expand_combinations, set_named
from calcs.model.loads import Load
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import LoadCase
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.sums import is_sum_of_cases

_MOST_PATTERNS = 5  # whose every choice is tried
_HEAVIER = 1.1
_FOR_ANOTHER_USE = 2.0  # times the P that is checked, as with an overstrength factor
_USUAL_SHARE = 0.6  # of a factored P that is sustained


def from_a_set(building: Building, cases: Sequence[LoadCase]) -> tuple[Combination, ...]:
    """By the file's set, or the usual one of its code."""
    file = building.file
    usual = "ASCE 7-16" if file.code.startswith("ACI") else "NBCC 2020"
    chosen = next(filter(set_named, file.combinations or ()), usual)
    kinds = tuple((case.name, case.kind) for case in cases if case.kind)
    return expand_combinations((chosen,), kinds, file.options.light_live_load, file.options.SDS or 0.0)


def _kind_by_forces(building: Building, at: int, gravity: str) -> str:
    """A lateral load lifts some columns as it loads others, and bends them more than it loads them."""
    table = building.table
    rows = table.case == at
    P = table.values["P"][rows]
    moments = max(np.nansum(np.abs(values[rows])) for role, values in table.values.items() if role[0] == "M")
    return gravity if abs(P.sum()) > 0.5 * np.abs(P).sum() and np.abs(P).sum() * 1000 > moments else "W"


def kind_of(building: Building, at: int, gravity: str) -> str:
    case = building.table.cases[at]
    stated = [found.kind for found in building.cases.all if at in found.sources and not building.cases.factored]
    stated += [kind for name, kind in building.facts.kinds.items() if folded(name) == case.parent.casefold()]
    return next(filter(None, stated), None) or names.likely_kind(case) or _kind_by_forces(building, at, gravity)


def _with_cases(building: Building, unread: Sequence[int], gravity: str) -> Building:
    cases, homeless = building.cases, []
    for at in unread:
        kind = kind_of(building, at, gravity)
        case = LoadCase(cases.free_name(building.table.cases[at].name), Load(kind=kind), (at,))
        like = next((other for other in building.cases.used if other.kind == kind), None)
        if like is None:
            homeless.append(case)
        elif case.lateral:
            cases = cases.with_stand_ins(like, [case])
        else:
            like = cases.all[cases.names.index(like.name)]
            cases = cases.adding([like._replace(sources=(*like.sources, at))])
    new = {case.name for case in homeless}
    more = from_a_set(building, [*building.cases.used, *homeless]) if homeless else ()
    return building.but(cases=cases.adding(homeless, (found for found in more if new & dict(found.factors).keys())))


def _with_combinations(building: Building, unread: Sequence[int]) -> Building:
    cases, share = building.cases, building.file.sustained
    stated = Load(sustained=_USUAL_SHARE, sway=False) if share is None else Load(sustained=share)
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


def unread_of(building: Building, as_checked: bool) -> list[int]:
    """The loaded cases of the table that are not used: those of the sort that is checked, or the others."""
    file, table, cases = building.file, building.table, building.cases
    read = {at for case in cases.all for at in case.sources}
    skipped = set(
        names.matching(file.skip_cases, {name for case in table.cases for name in (case.name, case.parent)})[0]
    )
    return [
        at
        for at, (case, loaded) in enumerate(zip(table.cases, table.loaded(), strict=True))
        if at not in read and loaded and not names.is_mode(case) and skipped.isdisjoint((case.name, case.parent))
        if (case.type.startswith("lin") if cases.factored else names.is_combination(case)) != as_checked
    ]


def _heavier(building: Building, unread: Sequence[int]) -> list[int]:
    """Those with a force on some column that is well above the sum of its cases' in any combination."""
    cases, table = building.cases, building.table
    factors = np.abs([[dict(found.factors).get(name, 0.0) for name in cases.names] for found in cases.combinations])
    reached = np.full((len(table.members), 3), np.inf)
    for slot in building.slots:
        found = building.read(slot)
        most = (factors @ np.maximum(np.abs(found.high), np.abs(found.low))[:, :, :3].max(axis=1)).max(axis=0)
        reached[slot.member] = _HEAVIER * most + 50 * NOISE[:3]
    foreign = table.cases_above(reached * [_FOR_ANOTHER_USE / _HEAVIER, np.inf, np.inf])
    if not any(case.lateral for case in cases.used):  # or they may hold the wind that is lacking
        foreign -= table.cases_above(reached * [np.inf, 1, 1])
    above = table.cases_above(reached) - {at for at in foreign if table.cases[at].type.startswith("comb")}
    return [at for at in unread if at in above]


def heavier_combinations(building: Building) -> Iterator[Concern]:
    """A table's own combinations mostly repeat what is checked. One that is heavier holds a load that is not."""
    unread = [] if _by_the_model(building) else unread_of(building, as_checked=False)
    if heavier := unread and _heavier(building, unread):
        found = [building.table.cases[at].name for at in heavier]
        yield Concern(
            "heavier_cases",
            "Heavier cases of the table",
            f"These are not used, but load a column more than any combination that is: {quoted(found, 30)}.",
            f'Bring their loads into the combinations, or leave them out with skip_cases = ["{found[0]}"].',
            {"With each as a factored combination": reading(_with_combinations, heavier)},
        )


def _may_be_load_case(building: Building, at: int) -> bool:
    """Of a case that is named like a combination. Its type, its terms or its forces must bear that out."""
    case = building.table.cases[at]
    enveloped = case.envelope and not case.spectrum and not names.likely_kind(case)
    known = case.type.startswith("comb") or enveloped or names.adds_dead_and_transient(case.name)
    return not known and not is_sum_of_cases(building, at)


def unread_cases(building: Building) -> Iterator[Concern]:
    table, cases, unread = building.table, building.cases, unread_of(building, as_checked=True)
    if not cases.factored:
        unread += [at for at in unread_of(building, as_checked=False) if _may_be_load_case(building, at)]
    if modelled := _by_the_model(building):
        forgotten = set() if cases.factored else set(map(folded, building.facts.unused_cases))
        unread = [at for at in unread if table.cases[at].parent.casefold() in forgotten]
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
    readings = {"With them": reading(_with_cases, unread, "D")}
    target = f'"{kind_of(building, unread[0], "L")}"'
    if kind_of(building, unread[0], "D") != kind_of(building, unread[0], "L"):
        target += ' if it is live load or "D" if it is dead'
    if any(kind_of(building, at, "D") != kind_of(building, at, "L") for at in unread):
        readings["With them as live load"] = reading(_with_cases, unread, "L")
    settle = f'Map each in [cases], as "{found[0]}" = {target}, and combine it; {leave}'
    if modelled:
        question = f"These load cases of the model are in none of its strength combinations: {quoted(found, 200)}."
        settle = f"Combine each in the model, {leave}"
    yield Concern("case_not_mapped", "Cases of the table", question, settle, readings)


def _as_named(building: Building, strays: Sequence[int]) -> Building:
    rest = (case._replace(sources=tuple(at for at in case.sources if at not in strays)) for case in building.cases.all)
    return _with_cases(building.but(cases=building.cases.adding(rest)), strays, "L")


def mismapped_cases(building: Building) -> Iterator[Concern]:
    """Live load that adds into dead, or a lateral load into gravity, loses its factor and its reversal."""
    table, strays = building.table, list[int]()
    for case in () if building.cases.factored else building.cases.used:
        foreign = () if case.lateral else ("W", "E", "L") if case.kind == "D" else ("W", "E")
        found = [at for at in case.sources if names.likely_kind(table.cases[at]) in foreign]
        strays += found if len(found) < len(case.sources) else []
    if named := strays and quoted([table.cases[at].name for at in strays]):
        yield Concern(
            "case_kind",
            "Cases that add into one",
            f"These are mapped to a load of another kind than their names: {named}.",
            "Map each to a load case of its own kind.",
            {"As they are named": reading(_as_named, strays)},
        )


def _one_at_a_time(building: Building, summed: Sequence[LoadCase]) -> Building:
    cases = building.cases
    for case in summed:
        parts = [case.renamed(cases.free_name(building.table.cases[at].name), (at,)) for at in case.sources]
        cases = cases.with_stand_ins(case, parts)
    return building.but(cases=cases)


def _some_left_out(building: Building, summed: Sequence[LoadCase]) -> Building:
    cases = building.cases
    for case in summed:
        count = len(case.sources)
        sizes = range(2, count) if count <= _MOST_PATTERNS else [count - 1]
        choices = [chosen for size in sizes for chosen in combinations(case.sources, size)]
        named = {" and ".join(building.table.cases[at].name for at in chosen): chosen for chosen in choices}
        cases = cases.with_stand_ins(case, [case.renamed(cases.free_name(name), named[name]) for name in named])
    return building.but(cases=cases)


def summed_cases(building: Building) -> Iterator[Concern]:
    """Winds, earthquakes and patterns of live load that add into one case may cancel."""
    summed = [case for case in building.cases.used if len(case.sources) > 1 and case.kind != "D"]
    for id, found in (
        ("summed_lateral", [c for c in summed if c.lateral]),
        ("summed_live", [c for c in summed if not c.lateral]),
    ):
        if found:
            sums = (f"{c.name} = {' + '.join(building.table.cases[at].name for at in c.sources)}" for c in found)
            kind = found[0].kind or "W"
            readings = {"One at a time": reading(_one_at_a_time, found)}
            if patterns := [case for case in found if len(case.sources) > 2 and not case.lateral]:
                readings["With some left out"] = reading(_some_left_out, patterns)
            yield Concern(
                id,
                "Cases that add into one",
                f"In {listed(sums)}, the parts may cancel.",
                f'If they can act alone, map each to its own load case, as "{kind}1" and "{kind}2".',
                readings,
            )
