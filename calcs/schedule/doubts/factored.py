"""A table that is taken as factored: whether it is, and how much of it is sustained."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from calcs.errors import input_error, quoted
from calcs.files.diagrams import NOISE, Floats
from calcs.model.loads import Load
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import Cases, LoadCase
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.loads import from_a_set, kind_of, unread_of

_HOLDS_GRAVITY = 0.3  # of the heaviest case's P, which a lateral load alone does not reach
_NO_GRAVITY = 0.1  # of the same, which 0.9D hardly ever leaves
_RIVAL = 0.7  # of the same: 1.4D or 1.2D + L + W is about as heavy as 1.2D + 1.6L


def _mean_P(building: Building) -> Floats:
    table = building.table
    return np.abs(np.bincount(table.case, table.values["P"]) / np.bincount(table.case))


def _bending(building: Building) -> tuple[Floats, Floats]:
    """Each case's P on all the columns, and its eccentricity."""
    sums = sum((np.abs(building.read(slot).high[:, :, :3]).mean(axis=1) for slot in building.slots), np.zeros((1, 3)))
    return sums[:, 0], sums[:, 1:].sum(axis=1) / (sums[:, 0] + NOISE[0])


def _weigh_like_load_cases(building: Building) -> bool:
    """Every combination holds the dead load, and one that is far lighter than the rest is so by a lateral load."""
    P, eccentricity = _mean_P(building)[[case.sources[0] for case in building.cases.all]], _bending(building)[1]
    if len(P) < 2 or building.cases.enveloped or not building.slots:
        return False
    second, first = np.argsort(P)[-2:]
    unrivalled = P[second] < _RIVAL * P[first] and eccentricity[second] <= 1.5 * eccentricity[first] + 1
    return bool(P.min() < _NO_GRAVITY * P.max() or unrivalled)


def _as_load_cases(building: Building, suspects: Sequence[LoadCase], named: Mapping[str, str | None]) -> Building:
    """Gravity of no known kind is live load, but for the heaviest where none is named as dead."""
    P = _mean_P(building)
    kinds = {case.name: named[case.name] or kind_of(building, case.sources[0], "L") for case in suspects}
    unknown = [case for case in suspects if not named[case.name] and kinds[case.name] == "L"]
    if unknown and "D" not in kinds.values():
        kinds[max(unknown, key=lambda case: P[case.sources[0]]).name] = "D"
    cases = [LoadCase(case.name, Load(kind=kinds[case.name]), case.sources) for case in suspects]
    if not (combinations := from_a_set(building, cases)):
        raise input_error("combinations", "These cases make no combination.")
    stories = building.coverage.stories.values()
    kept = [
        case
        for case in building.cases.all
        if case not in suspects and any(case.name in s.get("added_P", {}) for s in stories)
    ]
    return building.but(cases=Cases(building.table, (*cases, *kept), combinations, False))


def unfactored(building: Building) -> Iterator[Concern]:
    """A case may be a load case unless something shows it to be a combination. Those that may are combined together."""
    cases, table = building.cases, building.table
    if not cases.factored:
        return
    checked = [case for case in cases.all if not names.is_surely_combination(table.cases[case.sources[0]])]
    if not checked:
        return
    mixed = len(checked) < len(cases.all)
    unread = [] if mixed else [*unread_of(building, as_checked=True), *unread_of(building, as_checked=False)]
    left = [LoadCase(table.cases[at].name, Load(), (at,)) for at in unread]
    left = [case for case in left if not names.is_surely_combination(table.cases[case.sources[0]])]
    source = {case.name: case.sources[0] for case in left + checked}
    kinds = {case.name: case.kind or names.kind_in_words(table.cases[source[case.name]]) for case in left + checked}
    left = [case for case in left if kinds[case.name] and case.name not in cases.names]
    P = _mean_P(building)
    gravity = {kind: sum(P[source[case.name]] for case in left if kinds[case.name] == kind) for kind in "DL"}

    def holds_the_others(case: LoadCase) -> bool:
        own = P[source[case.name]]
        if kinds[case.name] in ("W", "E"):
            return bool(own > _HOLDS_GRAVITY * P.max())
        return bool(min(gravity.values()) > 0 and own >= sum(gravity.values()))

    left = [case for case in left if kinds[case.name] in gravity or not holds_the_others(case)]
    linear = [case for case in checked if table.cases[source[case.name]].type.startswith("lin")]
    possible = [case for case in checked if case in linear or not holds_the_others(case)]
    suspects = [case for case in possible if case in linear or kinds[case.name] in ("D", "L")]
    settle = 'Remove sustained, and give combinations = "ASCE 7-16" or another set.'
    if mixed:  # beside real combinations, a name that says nothing is one more
        possible = [case for case in possible if case in suspects or kinds[case.name] or not names.is_label(case.name)]
    elif not suspects and building.file.combinations is None:
        unnamed = [case for case in possible if not names.is_label(case.name)]
        suspects = possible if _weigh_like_load_cases(building) else unnamed if len(unnamed + left) > 1 else []
        settle += " If they are factored, list their names in combinations."
    if suspects:
        yield Concern(
            "not_factored",
            "Forces taken as factored",
            f"{quoted([case.name for case in possible])} look like load cases, but each is checked alone, unfactored.",
            settle,
            {"Factored and combined": reading(_as_load_cases, possible + left, kinds)},
        )


def _all_sustained(building: Building, cases: Sequence[LoadCase]) -> Building:
    whole = (case._replace(stated=case.stated.replace(sustained=1)) for case in cases)
    return building.but(cases=building.cases.adding(whole))


def one_share(building: Building) -> Iterator[Concern]:
    """Dead load alone is all sustained. It bends the columns little, and some other combination is nearly as heavy."""
    cases, file = building.cases, building.file
    if not cases.factored or building.facts.combinations:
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
    P, eccentricity = _bending(building)
    suspects = [
        case
        for at, case in unclear
        if names.shows_dead_load(case.name)
        or (not known and eccentricity[at] <= 1.5 * eccentricity.min() + 1 and (0.85 * P[at] <= P).sum() > 1)
    ]
    if suspects:
        yield Concern(
            "sustained_share",
            "The sustained share",
            f"One of {quoted([case.name for case in suspects])} may be dead load alone, which is all sustained.",
            f'Give each its share in [loads], as "{suspects[0].name}" = {{ sustained = 1 }}.',
            {"All sustained": reading(_all_sustained, suspects)},
        )
