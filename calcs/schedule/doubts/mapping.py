"""Cases that are mapped, but perhaps not to what they are."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from calcs.errors import listed, quoted
from calcs.files.diagrams import NOISE
from calcs.files.force_table import ForceTable
from calcs.member.forces import EARTH
from calcs.model.loads import Load
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import LoadCase
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.loads import with_cases
from calcs.schedule.kinds import from_a_set, mean_P, pushes_sideways
from calcs.schedule.restating import with_values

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


def _named_otherwise(table: ForceTable, at: int, case: LoadCase) -> str | None:
    """The kind that a case of the table is named as, if it may be the worse. D and L have the greater factors."""
    certain, likely = names.certain_kind(table.cases[at]), names.likely_kind(table.cases[at])
    if certain in ("D", "L", "W", "E"):
        return certain if certain != case.kind else None
    if case.lateral:
        return likely if likely not in (None, "W", "E") and not pushes_sideways(table, at) else None
    on_the_roof = re.search(r"(?i)roof|\bl?lr\b|\br_?ll?\b|ll_?r(f|\b)|snow|rain", table.cases[at].name)
    return likely if likely in ("D", "L") and case.kind in ("Lr", "S", "R") and not on_the_roof else None


def _is_earth(building: Building, at: int) -> bool:
    """Under a set, earth pressure that is added into another load lacks its own factor."""
    named = EARTH.search(building.table.cases[at].name)
    return bool(named and _is_by_a_set(building) and pushes_sideways(building.table, at))


def mismapped_cases(building: Building) -> Iterator[Concern]:
    """A load under another kind loses its factor, its reversal or its creep. Written factors are the engineer's own."""
    table, strays, whole = building.table, list[int](), list[LoadCase]()
    for case in () if building.cases.factored else building.cases.used:
        foreign = () if case.lateral else ("W", "E", "L") if case.kind == "D" else ("W", "E")
        wrong = {at: kind for at in case.sources if (kind := _named_otherwise(table, at, case))}
        # Partitions are dead load in the NBCC, and wherever they are fixed.
        hinted = (at for at in case.sources if "partition" not in table.cases[at].name.casefold())
        found = sorted({*wrong, *(at for at in hinted if names.likely_kind(table.cases[at]) in foreign)})
        found += [at for at in case.sources if at not in found and _is_earth(building, at)]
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


def columns_without_dead_load(building: Building) -> Iterator[Concern]:
    """A lookup that failed leaves a zero. Live load reaches a column through a floor, which has a weight."""
    table, cases = building.table, building.cases
    if cases.factored:
        return
    P, most = table.values["P"], {}
    rows = {kind: np.isin(table.case, [at for c in cases.used if c.kind == kind for at in c.sources]) for kind in "DL"}
    for kind, own in rows.items():
        most[kind] = np.zeros(len(table.members))
        np.maximum.at(most[kind], table.member[own], np.abs(P[own]))
    lacking = (most["D"] == 0) & (most["L"] > NOISE[0]) & most["D"].any()
    if slots := {slot for slot in building.slots if lacking[slot.member]}:
        first = lacking[table.member] & (table.case == table.case[rows["D"]][0])
        mended = np.where(first, np.copysign(most["L"][table.member], P[rows["D"]].sum()), P)
        yield Concern(
            "no_dead_load",
            "The dead load",
            "The table puts live load on {who} and no dead load, which the other columns have.",
            "Give its dead load in the table.",
            {"With as much dead load as live": reading(with_values, {"P": mended})},
            slots,
        )


def _in_compression(building: Building, lifting: Sequence[int]) -> Building:
    table = building.table
    return with_values(building, {"P": np.where(np.isin(table.case, lifting), -table.values["P"], table.values["P"])})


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
