"""What a model leaves in doubt about its loads and combinations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calcs.codes.editions import standard_key
from calcs.codes.load_sets import LATERAL_KINDS, TRANSIENT_KINDS, load_sets
from calcs.errors import listed
from calcs.files.cells import folded
from calcs.member import AXES
from calcs.schedule.building import Building
from calcs.schedule.cases import cases_of, not_among
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.names import matching
from calcs.schedule.restating import with_loads, with_settings

_LIGHT = "No strength combination of the model is about as severe as {}."


def _with_sustained_shear(building: Building, names: Sequence[str]) -> Building:
    """Such a case may hold gravity load too, whose creep lowers the column's own Pc."""
    building = with_loads(building, {name: {"sway": True, "sustained": 1.0} for name in names})
    return with_settings(building, {slot: {axis: {"beta_ds": 1.0} for axis in AXES} for slot in building.slots})


def sustained_live_load(building: Building) -> Iterator[Concern]:
    live = [case.name for case in building.cases.used if case.kind == "L" and case.stated.sustained is None]
    if live and building.facts.columns:
        yield Concern(
            "sustained_live",
            "The sustained live load",
            f"The model does not say how much of {listed(live, 30)} is sustained, and none is taken.",
            f'Give the share of each in [loads], as in "{live[0]}" = {{ sustained = 0.25 }}.',
            {"With all of it sustained": reading(with_loads, {name: {"sustained": 1.0} for name in live})},
        )


def loads_of_no_kind(building: Building) -> Iterator[Concern]:
    """Such as those of ETABS's type Other. Their story shears, if exported, tell whether they cause sway."""
    guessed = {folded(name): keys for name, keys in building.facts.loads.items()}
    cases = {
        case.name: guessed[parent]
        for case in building.cases.used
        if case.name not in building.file.loads and case.kind is None
        if (parent := building.table.cases[case.sources[0]].parent.casefold()) in guessed
    }
    settle = 'Give the kind of each in [loads], or its sway and sustained share, as in "{}" = {{ kind = "D" }}.'
    if lateral := [name for name, keys in cases.items() if keys.get("sway")]:
        question = f"The model gives no kind for {listed(lateral, 30)}, which causes sway and is taken as brief."
        readings = {"With all of it sustained": reading(_with_sustained_shear, lateral)}
        yield Concern("sustained_sway", "Lateral loads of no kind", question, settle.format(lateral[0]), readings)
    if unsure := [name for name, keys in cases.items() if "sway" not in keys]:
        question = f"The model gives no kind for {listed(unsure, 30)}, which is taken as sustained gravity load."
        readings = {"As causing sway": reading(with_loads, {name: {"sway": True, "sustained": 0} for name in unsure})}
        readings["As sustained and causing sway"] = reading(_with_sustained_shear, unsure)
        yield Concern("load_kind", "Loads of no kind", question, settle.format(unsure[0]), readings)


def unread_combinations(building: Building) -> Iterator[Concern]:
    checked = {building.table.cases[case.sources[0]].parent.casefold() for case in building.cases.used}
    unread = [name for name in building.facts.unread_combinations if folded(name) not in checked]
    if unread and building.file.combinations is None:
        yield Concern(
            "unread_combinations",
            "Combinations that were not read",
            f"These may be for strength, but are not sums of load cases, and are not checked: {listed(unread, 30)}.",
            "Make each a sum in the model, write them all out in combinations, or export the forces of each.",
            {},
        )


def _with_combinations(building: Building, more: Mapping[str, Mapping[str, float]]) -> Building:
    facts = replace(building.facts, combinations={**building.facts.combinations, **more})
    return building.but(facts=facts, cases=cases_of(building.file, building.table, facts))


def unmarked_combinations(building: Building) -> Iterator[Concern]:
    """One that is added to a model after its design has been set up is not marked for that design."""
    file, unmarked = building.file, building.facts.unmarked
    skipped = set(matching(file.skip_cases, [*unmarked, *(case.parent for case in building.table.cases)])[0])
    exported = {case.parent.casefold() for case in building.table.cases if case.parent not in skipped}
    more = {
        name: factors
        for name, factors in unmarked.items()
        if name not in skipped and exported >= set(map(folded, [name] if building.cases.factored else factors))
    }
    if more and file.combinations is None:
        yield Concern(
            "unmarked_combinations",
            "Combinations that are not marked for design",
            f"These have factored loads, but are not among the model's for concrete design: {listed(more, 30)}.",
            f'Mark them in the model, or leave them out with skip_cases = ["{next(iter(more))}"].',
            {"With them": reading(_with_combinations, more)},
        )


def _triable(building: Building, more: Mapping[str, Mapping[str, float]]) -> dict[str, Mapping[str, float]]:
    """Where the model's combinations are made from a table of load cases."""
    if building.file.combinations is not None or building.cases.factored:
        return {}
    skipped = set(matching(building.file.skip_cases, list(building.facts.kinds))[0])
    return {name: factors for name, factors in more.items() if skipped.isdisjoint(factors)}


def light_combinations(building: Building) -> Iterator[Concern]:
    """A load or a factor may have been lost from one, or the whole of it."""
    if usual := _triable(building, building.facts.usual):
        yield Concern(
            "light_combinations",
            "Combinations that are lighter than usual",
            _LIGHT.format(listed(usual, 30)),
            "Correct the model's combinations, or write them all out in combinations.",
            {"With that too": reading(_with_combinations, usual)},
        )


def untried_combinations(building: Building) -> tuple[str, ...]:
    """A table of combinations cannot make the usual ones, so there a note takes the place of the trial."""
    usual = building.cases.factored and building.facts.usual
    return (f"{_LIGHT.format(listed(usual, 30))} A table of combinations cannot be checked for that.",) if usual else ()


def misnamed_combinations(building: Building) -> Iterator[Concern]:
    cases, named = building.cases, _triable(building, building.facts.as_named)
    readings = {"As named": reading(_with_combinations, {f"{name} as named": it for name, it in named.items()})}
    if cases.factored:
        absent = not_among(building.facts, (building.table.cases[case.sources[0]].parent for case in cases.used))
        named, readings = {name: it for name, it in building.facts.as_named.items() if name not in absent}, {}
    if named:
        yield Concern(
            "combination_name",
            "Combinations that are not as named",
            f"These combinations of the model hold less than their names say: {listed(named, 30)}.",
            "Correct their names or their factors in the model.",
            readings,
        )


def _with_the_models(building: Building, held: Mapping[str, Mapping[str, float]]) -> Building:
    file = building.file.model_copy(update={"combinations": None})
    theirs, ours = cases_of(file, building.table, replace(building.facts, combinations=held)), building.cases
    more = (it._replace(name=f"{it.name} of the model") for it in theirs.combinations)
    return building.but(cases=ours.adding((case for case in theirs.all if case.name not in ours.names), more))


def overruled_combinations(building: Building) -> Iterator[Concern]:
    """The set may be left from an import of the model before it had combinations."""
    file, cases, sets = building.file, building.cases, set(map(standard_key, load_sets()))
    if cases.factored or file.cases is not None or sets.isdisjoint(map(standard_key, file.combinations or ())):
        return
    parents = [case.parent for case in building.table.cases]
    exported = set(map(folded, parents)) - set(map(folded, matching(file.skip_cases, parents)[0]))
    made = [dict(it.factors) for it in cases.combinations]
    held = {
        name: kept
        for name, factors in building.facts.combinations.items()
        if (kept := {case: f for case, f in factors.items() if folded(case) in exported}) and kept not in made
    }
    if held:
        yield Concern(
            "model_combinations",
            "The model's own combinations",
            f"The schedule file names a set, which lacks these strength combinations of the model: {listed(held, 30)}.",
            "Remove combinations, to use the model's.",
            {"With them too": reading(_with_the_models, held)},
        )


def hollow_cases(building: Building) -> Iterator[Concern]:
    """The forces of a load that was never analysed cannot be tried."""
    facts, cases = building.facts, building.cases
    parents = {case.name: {building.table.cases[at].parent for at in case.sources} for case in cases.used}
    used = {folded(parent) for found in parents.values() for parent in found}
    lost = [name for name in facts.hollow_cases if cases.factored or folded(name) in used]
    if facts.columns and building.slots and not cases.factored:
        acts = {name: any(it[:, at].any() for it in building.ends.values()) for at, name in enumerate(cases.names)}
        acting = {folded(parent) for name in parents if acts[name] for parent in parents[name]}
        # Walls may take the whole of a lateral load. A spare pattern is usual, but not a building with no live load.
        has_live = any(acts[case.name] for case in cases.used if case.kind in TRANSIENT_KINDS)
        walled = any(story.braced or story.others_bear for story in facts.stories.values())
        lost += [
            name
            for name, seen in facts.loaded_cases.items()
            if name not in lost and folded(name) in used - acting
            if (seen and facts.kinds.get(name) in ("D", "L"))
            or (facts.kinds.get(name) == "L" and not has_live)
            or (facts.kinds.get(name) in LATERAL_KINDS and not facts.sheared.get(name, walled))
        ]
    if lost:
        yield Concern(
            "hollow_cases",
            "Load cases that lack their load",
            f"These load cases lack the pattern of their name, or are loaded but give no force: {listed(lost, 30)}.",
            "Give each its pattern in the model, analyse it, and export again.",
            {},
        )
    if turned := [n for n in facts.misdirected_cases if n not in lost and (cases.factored or folded(n) in used)]:
        yield Concern(
            "case_direction",
            "Load cases that do not act as named",
            f"These are named for a direction along which no load of their kind has shear: {listed(turned, 30)}.",
            "Correct the direction of each in the model, analyse it, and export again.",
            {},
        )


def missing_combinations(building: Building) -> Iterator[Concern]:
    file, cases = building.file, building.cases
    if cases.factored and file.combinations is None and file.cases is None:
        lacking = not_among(building.facts, (building.table.cases[case.sources[0]].parent for case in cases.all))
        skipped = {*matching(file.skip_cases, lacking)[0], *building.facts.optional}
        if lacking := [name for name in lacking if name not in skipped]:
            yield Concern(
                "missing_combinations",
                "Combinations that were not exported",
                f"The table lacks these strength combinations of the model: {listed(lacking, 30)}.",
                f'Export them too, or leave them out with skip_cases = ["{lacking[0]}"].',
                {},
            )


def missing_cases(building: Building) -> Iterator[Concern]:
    """Loads that are in no combination, and cannot be tried in one. A spare wind or earthquake is usual."""
    file, facts, factored = building.file, building.facts, building.cases.factored
    exported = set() if factored else {case.parent.casefold() for case in building.table.cases}
    swayed = any(facts.kinds.get(case) in ("W", "E", None) for held in facts.combinations.values() for case in held)
    skipped = {*matching(file.skip_cases, facts.unused_cases)[0], *facts.empty_cases}
    owed = {case for held in facts.usual.values() for case in held} if factored else set()
    skipped |= {name for name, kind in facts.kinds.items() if swayed and kind in ("W", "E")} - owed
    lacking = [name for name in facts.unused_cases if folded(name) not in exported and name not in skipped]
    if lacking and (file.combinations is None or factored):
        yield Concern(
            "missing_cases",
            "Loads that are in no combination",
            f"These load cases of the model are in none of its strength combinations: {listed(lacking, 30)}.",
            f'Combine each in the model, or leave it out with skip_cases = ["{lacking[0]}"].',
            {},
        )
