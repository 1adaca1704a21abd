"""Cases that are mapped, but perhaps not to what they are."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from calcs.errors import listed, quoted
from calcs.files.diagrams import NOISE
from calcs.model.loads import Load
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import LoadCase
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.loads import with_cases
from calcs.schedule.kinds import from_a_set, mean_P

_MOST_PATTERNS = 5  # whose every choice is tried
_FEWEST_LIFTED = 3  # columns; a pattern of live load may lift fewer


def _combined_again(building: Building, cases: Sequence[LoadCase]) -> Building:
    changed = building.cases.adding(cases)
    return building.but(cases=replace(changed, combinations=from_a_set(building, changed.all)))


def _as_named(building: Building, strays: Sequence[int], whole: Sequence[LoadCase]) -> Building:
    building = _combined_again(building, whole) if whole else building
    rest = (case._replace(sources=tuple(at for at in case.sources if at not in strays)) for case in building.cases.all)
    return with_cases(building.but(cases=building.cases.adding(rest)), strays, "L")


def _is_by_a_set(building: Building) -> bool:
    return all(found.standard for found in building.cases.combinations)


def mismapped_cases(building: Building) -> Iterator[Concern]:
    """A load under another kind loses its factor, its reversal or its creep. Written factors are the engineer's own."""
    table, strays, whole = building.table, list[int](), list[LoadCase]()
    for case in () if building.cases.factored else building.cases.used:
        foreign = () if case.lateral else ("W", "E", "L") if case.kind == "D" else ("W", "E")
        certain = {at: names.certain_kind(table.cases[at]) for at in case.sources}
        # Dead load, and floor live load, have the greater factors of their sorts.
        wrong = {at: kind for at, kind in certain.items() if kind in ("D", "L", "W", "E") and kind != case.kind}
        found = [at for at in case.sources if at in wrong or names.likely_kind(table.cases[at]) in foreign]
        if len(found) < len(case.sources):
            strays += found
        elif wrong and _is_by_a_set(building) and case.name not in building.file.loads:
            whole.append(case._replace(stated=case.stated.replace(kind=next(iter(wrong.values())))))
    if misnamed := [*strays, *(case.sources[0] for case in whole)]:
        named = quoted([table.cases[at].name for at in misnamed])
        yield Concern(
            "case_kind",
            "The kinds of the cases",
            f"These are mapped to a load of another kind than their names: {named}.",
            "Map each to a load case of its own kind.",
            {"As they are named": reading(_as_named, strays, whole)},
        )


def no_dead_load(building: Building) -> Iterator[Concern]:
    cases, P = building.cases, mean_P(building.table)
    weights = {case: P[list(case.sources)].sum() for case in cases.used if case.kind and not case.lateral}
    dead = [case for case in weights if case.kind == "D"]
    if _is_by_a_set(building) and not any(map(weights.get, dead)) and max(weights.values(), default=0) > 0:
        heaviest = max(weights, key=weights.__getitem__)
        stand_in = LoadCase(dead[0].name if dead else cases.free_name("D"), Load(kind="D"), heaviest.sources)
        yield Concern(
            "no_dead_load",
            "The dead load",
            "The table puts no dead load on any column, not even its own weight.",
            "Export the dead load, and map it to D.",
            {f"With as much dead load as {heaviest.name}": reading(_combined_again, [stand_in])},
        )


def _in_compression(building: Building, lifting: Sequence[int]) -> Building:
    table = building.table
    P = np.where(np.isin(table.case, lifting), -table.values["P"], table.values["P"])
    return building.but(cases=replace(building.cases, table=table.with_values({"P": P})))


def lifting_gravity(building: Building) -> Iterator[Concern]:
    """Gravity may lift a column, but not the building."""
    table, P = building.table, mean_P(building.table)
    gravity = [at for case in building.cases.used if case.kind and not case.lateral for at in case.sources]
    lifting = [at for at in gravity if P[at] < -NOISE[0] and names.likely_kind(table.cases[at])]
    if lifting and len(table.members) >= _FEWEST_LIFTED and P[gravity].max() > 0:
        yield Concern(
            "sign_of_case",
            "The sign of a case",
            f"Taken over all the columns, P is tension in {quoted([table.cases[at].name for at in lifting])}.",
            "Give every case's P with one sign for compression, or accept this if the uplift is meant.",
            {"As compression": reading(_in_compression, lifting)},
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
