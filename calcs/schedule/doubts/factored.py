"""A table that is taken as factored: whether it is, and whether it holds every combination."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from calcs.codes.load_sets import SERVICE_FACTOR
from calcs.errors import InputError, input_error, quoted
from calcs.files.diagrams import NOISE, Floats
from calcs.model.loads import Load
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import Cases, LoadCase
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.extremes import extremes
from calcs.schedule.doubts.loads import unread_of
from calcs.schedule.doubts.table_units import scaled
from calcs.schedule.kinds import from_a_set, is_foreign, kind_of, mean_P

Kinds = Mapping[str, str | None]
_HOLDS_GRAVITY = 0.3  # of the heaviest case's P, which a lateral load alone does not reach
_NO_GRAVITY = 0.1  # of the same, which 0.9D hardly ever leaves
_SHORT_OF = 1.1  # what the load cases give, over what the combinations do
_RIVAL = 0.7  # of the same: 1.4D or 1.2D + L + W is about as heavy as 1.2D + 1.6L


def bending_of(building: Building) -> tuple[Floats, Floats]:
    """Each case's P on all the columns, and its eccentricity."""
    sums = sum((np.abs(building.read(slot).high[:, :, :3]).mean(axis=1) for slot in building.slots), np.zeros((1, 3)))
    return sums[:, 0], sums[:, 1:].sum(axis=1) / (sums[:, 0] + NOISE[0])


def _weigh_like_load_cases(building: Building) -> bool:
    """Every combination holds the dead load, and one that is far lighter than the rest is so by a lateral load."""
    P, eccentricity = (
        np.abs(mean_P(building.table))[[case.sources[0] for case in building.cases.all]],
        bending_of(building)[1],
    )
    if len(P) < 2 or building.cases.enveloped or not building.slots or all(map(names.is_a_pick, building.cases.names)):
        return False
    second, first = np.argsort(P)[-2:]
    unrivalled = P[second] < _RIVAL * P[first] and eccentricity[second] <= 1.5 * eccentricity[first] + 1
    return bool(P.min() < _NO_GRAVITY * P.max() or unrivalled)


def _as_load_cases(building: Building, suspects: Sequence[LoadCase], named: Kinds) -> Building:
    """Gravity of no known kind is live load, but for the heaviest where none is named as dead."""
    P = np.abs(mean_P(building.table))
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


def _parts(building: Building) -> dict[str, str | None]:
    """The kinds of rows such as 1.2D and 1.6L, where the transient ones are too light to hold the dead load."""
    P, sources = np.abs(mean_P(building.table)), {case.name: case.sources[0] for case in building.cases.all}
    kinds: dict[str, str | None] = {name: kind for name in sources if (kind := names.sole_kind(name))}
    dead = max((P[sources[name]] for name in kinds if kinds[name] == "D"), default=0.0)
    least = {name: dead * (_RIVAL if kind == "L" else _NO_GRAVITY) for name, kind in kinds.items() if kind != "D"}
    light = [name for name in least if P[sources[name]] < least[name]]
    return {name: kind for name, kind in kinds.items() if kind == "D" or name in light} if light else {}


def _not_factored(cases: Sequence[LoadCase], others: Sequence[LoadCase], kinds: Kinds, more: str = "") -> Concern:
    return Concern(
        "not_factored",
        "Forces taken as factored",
        f"{quoted([case.name for case in cases])} look like load cases, but each is checked alone, as a combination.",
        f'Remove sustained, and give combinations = "ASCE 7-16" or another set.{more}',
        {"Factored and combined": reading(_as_load_cases, [*cases, *others], kinds)},
    )


def _load_cases(building: Building) -> Iterator[Concern]:
    """A case may be a load case unless something shows it to be a combination. Those that may are combined together."""
    cases, table = building.cases, building.table
    checked = [case for case in cases.all if not names.is_surely_combination(table.cases[case.sources[0]])]
    if len(checked) < len(cases.all) and (parts := _parts(building)):
        yield _not_factored([case for case in cases.all if case.name in parts], [], parts)
        return
    if not checked:
        return
    mixed = len(checked) < len(cases.all)
    unread = [] if mixed else [*unread_of(building, as_checked=True), *unread_of(building, as_checked=False)]
    left = [LoadCase(table.cases[at].name, Load(), (at,)) for at in unread]
    left = [case for case in left if not names.is_surely_combination(table.cases[case.sources[0]])]
    source = {case.name: case.sources[0] for case in left + checked}
    kinds = {case.name: case.kind or names.kind_in_words(table.cases[source[case.name]]) for case in left + checked}
    left = [case for case in left if kinds[case.name] and case.name not in cases.names]
    P = np.abs(mean_P(building.table))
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
    settle = ""
    if mixed:  # beside real combinations, a name that says nothing is one more
        possible = [case for case in possible if case in suspects or kinds[case.name] or not names.is_label(case.name)]
    elif not suspects and building.file.combinations is None:
        unnamed = [case for case in possible if not names.is_label(case.name)]
        suspects = possible if _weigh_like_load_cases(building) else unnamed if len(unnamed + left) > 1 else []
        settle = " If they are factored, list their names in combinations."
    if suspects:
        yield _not_factored(possible, left, kinds, settle)


def _for_service(building: Building) -> Iterator[Concern]:
    table, used = building.table, [case.name for case in building.cases.used]
    if table.says_unfactored or names.are_for_service(used):
        times = {role: SERVICE_FACTOR for role in table.values if role[0] in "PMV"}
        yield Concern(
            "not_factored",
            "Forces taken as factored",
            "The table speaks of service loads, but its forces are checked as factored."
            if table.says_unfactored
            else f"What is checked looks unfactored: {quoted(used)}.",
            "Give factored forces, or load cases with combinations. If they are factored, put the table's words right.",
            {f"With the forces times {SERVICE_FACTOR}": reading(scaled, times)},
        )


def unfactored(building: Building) -> Iterator[Concern]:
    if building.cases.factored:
        yield from list(_load_cases(building)) or _for_service(building)


def load_cases_beside(building: Building) -> dict[LoadCase, str]:
    """The linear cases that an export holds beside its combinations, with the kinds that their names give.

    One that only weighs is live load if its name does not tell, unless it may be the sum of the others.
    """
    table, P = building.table, mean_P(building.table)
    unread = {at: names.likely_kind(table.cases[at]) for at in unread_of(building, as_checked=False)}
    dead = sum(P[at] for at, kind in unread.items() if kind == "D")
    unread |= {
        at: "L" for at, kind in unread.items() if not kind and 0 < P[at] < dead and not is_foreign(table, at, False)
    }
    return {LoadCase(table.cases[at].name, Load(), (at,)): kind for at, kind in unread.items() if kind}


def _is_milder(building: Building, other: Building) -> bool:
    """Whether some column has less of a force, or lacks the light load under which it has less strength in bending."""
    (greatest, least), (more, less) = extremes(building), extremes(other)
    lifted = any(case.lateral for case in other.cases.used) and (less < least - 0.1 * greatest[:, 0]).any()
    return bool(lifted or (more > _SHORT_OF * greatest + 50 * NOISE[:3]).any())


def lighter_than_its_cases(building: Building) -> Iterator[Concern]:
    """The table's combinations may leave out one of its load cases, or be for service."""
    if not (building.cases.factored and building.slots) or building.facts.combinations:
        return
    beside = load_cases_beside(building)
    combined = reading(_as_load_cases, list(beside), {case.name: kind for case, kind in beside.items()})
    with suppress(InputError):  # a load case may be exported for some columns only
        if "D" in beside.values() and _is_milder(building, combined(building)):
            yield Concern(
                "combinations_short",
                "The table's combinations",
                "The table's load cases, combined as usual, load a column more or less than its combinations do.",
                "Export the combinations that are lacking, or name the load cases in skip_cases.",
                {"With the load cases combined": combined},
            )


def lighter_than_dead_load(building: Building) -> Iterator[Concern]:
    """A lookup that failed leaves a zero, and a digit may be lost. Adding live load does not halve a column's P."""
    cases = building.cases.names if building.cases.factored else ()
    dead, more = ([at for at, name in enumerate(cases) if it(name)] for it in (names.is_dead_alone, names.is_gravity))
    loads = {slot: building.read(slot).high[:, :, 0].max(axis=1) for slot in building.slots if dead and more}
    if slots := [slot for slot, P in loads.items() if P[dead].min() > max(2 * P[more].min(), NOISE[0])]:
        question = "With live load, {who} has under half the P that it has with dead load alone."
        yield Concern("light_row", "The table's forces", question, "Put that row right, or accept this.", {}, slots)
