"""How much of a factored combination is sustained."""

from collections.abc import Iterator, Mapping, Sequence

from calcs.errors import quoted
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import LoadCase
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.factored import bending_of, load_cases_beside
from calcs.schedule.kinds import mean_P
from calcs.schedule.restating import with_loads

_DEAD_ALONE, _DEAD_BESIDE = 1.4, 1.2  # the factors on dead load


def with_shares(building: Building, shares: Mapping[str, float]) -> Building:
    return with_loads(building, {name: {"sustained": share} for name, share in shares.items()})


def _shares_by_dead_load(building: Building, dead: Sequence[LoadCase]) -> Iterator[Concern]:
    """Where the table holds the dead load, it shows each combination's share."""
    P, shares = mean_P(building.table), {}
    weight = sum(P[case.sources[0]] for case in dead)
    for case in (case for case in building.cases.all if case.name not in building.file.loads):
        times = P[case.sources[0]] / weight
        share = 1.0 if abs(times - _DEAD_ALONE) < 0.01 else round(float(_DEAD_BESIDE / max(times, _DEAD_BESIDE)), 2)
        if share > (case.stated.sustained or 0) + 0.05:
            shares[case.name] = share
    if shares:
        name = next(iter(shares))
        yield Concern(
            "sustained_share",
            "The sustained share",
            f"By the table's dead load, more is sustained in {quoted(list(shares))} than the share that is given.",
            f'Give each its share in [loads], as "{name}" = {{ sustained = {shares[name]:g} }}.',
            {"With those shares": reading(with_shares, shares)},
        )


def one_share(building: Building) -> Iterator[Concern]:
    """Dead load alone is all sustained. It bends the columns little, and some other combination is nearly as heavy."""
    cases, file = building.cases, building.file
    if not cases.factored or building.facts.combinations:
        return
    dead = [case for case, kind in load_cases_beside(building).items() if kind == "D"]
    if dead and all(mean_P(building.table)[case.sources[0]] > 0 for case in dead):
        yield from _shares_by_dead_load(building, dead)
        return
    unclear = [
        (at, case)
        for at, case in enumerate(cases.all if building.slots else ())
        if case.name not in file.loads and case.name not in cases.enveloped and case.stated.sustained != 1
        if not names.shows_transient_load(case.name)
    ]
    if not unclear:
        return
    known = any(case.stated.sustained == 1 for case in cases.all)
    P, eccentricity = bending_of(building)
    suspects = [
        case
        for at, case in unclear
        if names.shows_dead_load(case.name)
        or (not known and eccentricity[at] <= 2 * eccentricity.min() + 1 and (0.85 * P[at] <= P).sum() > 1)
    ]
    if cases.all[0] in suspects[:-1] and P[0] < P.max():  # the codes' lists open with dead load alone
        suspects = [case for case in suspects if case != cases.all[P.argmax()] or names.shows_dead_load(case.name)]
    if suspects:
        yield Concern(
            "sustained_share",
            "The sustained share",
            f"One of {quoted([case.name for case in suspects])} may be dead load alone, which is all sustained.",
            f'Give each its share in [loads], as "{suspects[0].name}" = {{ sustained = 1 }}.',
            {"All sustained": reading(with_shares, {case.name: 1.0 for case in suspects})},
        )
