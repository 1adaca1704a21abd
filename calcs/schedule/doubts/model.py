"""What a model leaves in doubt about the whole building."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from calcs.errors import listed
from calcs.files.cells import folded
from calcs.files.diagrams import Diagrams
from calcs.member import AXES
from calcs.schedule.building import Building, Reshaping
from calcs.schedule.cases import cases_of, not_among
from calcs.schedule.coverage import Slot, layered, settings_of
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.names import matching
from calcs.schedule.restating import with_settings
from calcs.schedule.runs import extended

_SHORT = 0.95  # of the clear length
_SQUARE = 5.0  # degrees off the global axes


def _restated(building: Building, loads: Mapping[str, Mapping[str, Any]]) -> Building:
    cases = [c._replace(stated=c.stated.replace(**loads[c.name])) for c in building.cases.all if c.name in loads]
    return building.but(cases=building.cases.adding(cases))


def _with_sustained_shear(building: Building, names: Sequence[str]) -> Building:
    """Such a case may hold gravity load too, whose creep lowers the column's own Pc."""
    building = _restated(building, {name: {"sway": True, "sustained": 1.0} for name in names})
    return with_settings(building, {slot: {axis: {"beta_ds": 1.0} for axis in AXES} for slot in building.slots})


def sustained_live_load(building: Building) -> Iterator[Concern]:
    live = [case.name for case in building.cases.used if case.kind == "L" and case.stated.sustained is None]
    if live and building.facts.columns:
        yield Concern(
            "sustained_live",
            "The sustained live load",
            f"The model does not say how much of {listed(live, 30)} is sustained, and none is taken.",
            f'Give the share of each in [loads], as in "{live[0]}" = {{ sustained = 0.25 }}.',
            {"With all of it sustained": reading(_restated, {name: {"sustained": 1.0} for name in live})},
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
        readings = {"As causing sway": reading(_restated, {name: {"sway": True, "sustained": 0} for name in unsure})}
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
            "Write the strength combinations out in combinations, or export the forces of every combination.",
            {},
        )


def _with_combinations(building: Building, more: Mapping[str, Mapping[str, float]]) -> Building:
    facts = replace(building.facts, combinations={**building.facts.combinations, **more})
    return building.but(cases=cases_of(building.file, building.table, facts))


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
    lacking = [
        name
        for name in facts.unused_cases
        if folded(name) not in exported and name not in skipped and not (swayed and facts.kinds.get(name) in ("W", "E"))
    ]
    if lacking and (file.combinations is None or factored):
        yield Concern(
            "missing_cases",
            "Loads that are in no combination",
            f"These load cases of the model are in none of its strength combinations: {listed(lacking, 30)}.",
            f'Combine each in the model, or leave it out with skip_cases = ["{lacking[0]}"].',
            {},
        )


def _as_first_order(building: Building) -> Building:
    options = building.file.options.replace(delta_s="sum_Pc")
    return building.but(file=building.file.model_copy(update={"options": options}))


def not_second_order(building: Building) -> Iterator[Concern]:
    """Load cases have the core's doubt about adding them. Whole combinations do not."""
    why = building.cases.factored and building.file.options.delta_s == "analysis" and building.facts.lacks_p_delta
    if why and (slots := [s for s in building.slots if any(_may_sway(building, s, axis) for axis in AXES)]):
        yield Concern(
            "p_delta",
            "Second-order moments",
            f"δs is taken as 1. {why}",
            "Analyse the model with P-delta under the combinations' gravity load, or export the load cases.",
            {"As first order": _as_first_order},
            slots,
        )


def _carried_on(building: Building, slot: Slot) -> Diagrams:
    own = building.read(slot)
    return extended(own, own.stations[0], own.stations[0] + building.entry(slot).facts.clear)


def shorter_than_the_model(building: Building) -> Iterator[Concern]:
    """The model was exported again after a story was made taller, and the forces were not."""
    reshaped: dict[Slot, Reshaping] = {
        slot: partial(_carried_on, slot=slot)
        for slot in (building.slots if building.facts.columns and building.table.has_stations else ())
        if not (facts := building.entry(slot).facts).runs
        and 0 < (building.read(slot).length or 0) < _SHORT * facts.clear
    }
    if reshaped:
        yield Concern(
            "other_forces",
            "The length",
            "The stations of {who} span less than its clear length in the model, so the two exports may differ.",
            "Export the model and the forces again, from one analysis.",
            {"With its diagrams carried on to that length": lambda building: building.but(reshaped=reshaped)},
            reshaped,
        )


def load_on_walls(building: Building) -> Iterator[Concern]:
    """Where Q or δs rests on a ΣP that may lack it."""
    gravity = [case for case in building.cases.used if building.cases.factored or not case.lateral]
    coverage, slots = building.coverage, []
    others = (*coverage.unchecked, *(slot for found in coverage.left_out.values() for slot in found))
    unloaded = {slot.story.casefold() for slot in others if slot.member < 0}
    for story, standing in building.stories.items():
        facts, stated = building.story_facts(story), building.coverage.stories[story]
        bear = facts.others_bear or story.casefold() in unloaded
        if bear and "added_P" not in stated and building.file.options.delta_s != "analysis":
            known = set(map(folded, facts.total_P))
            if any(building.table.cases[at].name.casefold() not in known for case in gravity for at in case.sources):
                drifts = facts.sway or any("drift" in stated.get(axis, {}) for axis in AXES)
                slots += [s for s in standing if drifts or any(_sways(building, s, axis) for axis in AXES)]
    if slots:
        yield Concern(
            "walls",
            "The load on walls and braces",
            "The story has walls, braces or columns with no forces, and ΣP lacks their load.",
            'Export the table "Story Forces" for every load case, or give added_P in [[stories]].',
            {},
            slots,
        )


def _sways(building: Building, slot: Slot, axis: str) -> bool:
    return bool(building.entry(slot).settings.get(axis, {}).get("sway")) and not building.stands_alone(slot, axis)


def _may_sway(building: Building, slot: Slot, axis: str) -> bool:
    entry = building.entry(slot)
    return axis not in entry.facts.leans and entry.settings.get(axis, {"sway": False}).get("sway") is not False


def skew_columns(building: Building) -> Iterator[Concern]:
    """Sway along X or along Y bends such a column about both of its axes."""
    skew = [s for s in building.slots if _SQUARE < (building.entry(s).angle or 0.0) % 90 < 90 - _SQUARE]
    if skew := [slot for slot in skew if any(_may_sway(building, slot, axis) for axis in AXES)]:
        yield Concern(
            "skew",
            "Columns at a skew",
            "The story's stiffness is taken along each axis of {who}, which stands at a skew to X and Y.",
            "Accept this if the frame, too, runs along the column's axes.",
            {"With the story's weaker direction about both": lambda building: building.but(weakest=True)},
            skew,
        )


def _each_by_itself(building: Building, axes: Mapping[Slot, Sequence[str]]) -> Building:
    changed = {}
    for slot, free in axes.items():
        entry = building.entry(slot)
        settings = layered([entry.settings, {axis: {"sway": True} for axis in free}])
        changed[slot] = entry._replace(settings=settings, facts=replace(entry.facts, alone=(*entry.facts.alone, *free)))
    return building.but(changed=changed)


def detached_parts(building: Building) -> Iterator[Concern]:
    """A story's Q and ΣPc hold only where one floor ties its columns together."""
    file, axes = building.file, dict[Slot, Sequence[str]]()
    for slot in building.slots if file.options.delta_s != "analysis" else ():
        facts, stated = (entry := building.entry(slot)).facts, layered([settings_of(file), entry.own])
        if free := [axis for axis in facts.detached if stated.get(axis, {}).get("sway") is not False]:
            axes[slot] = free
    if axes:
        yield Concern(
            "detached",
            "A floor in several parts",
            "No beam or slab ties an end of {who} to the rest of the story, whose Q and ΣPc it takes.",
            "Check each part from a model of its own, or give sway = false to the columns that are braced.",
            {"With each such column swaying by itself": reading(_each_by_itself, axes)},
            axes,
        )


def _in_story(building: Building, slots: Sequence[Slot], story: str) -> Building:
    moved = {slot: slot._replace(story=story) for slot in slots}
    changed = {other: building.entry(slot) for slot, other in moved.items()}
    return building.but(changed=changed, moved={**building.moved, **moved})


def other_stories(building: Building) -> Iterator[Concern]:
    """ETABS files a column under its top story, but it owes the sway of each story that it crosses."""
    spelled, crossing = {story.casefold(): story for story in building.stories}, defaultdict(list)
    for slot in building.slots:
        if others := [spelled[s] for s in building.counts_in(slot) if spelled.get(s, slot.story) != slot.story]:
            crossing[tuple(others)].append(slot)
    for stories, slots in crossing.items():
        yield Concern(
            "other_stories",
            "The other stories that it crosses",
            "The column stands in more than one story.",
            "Divide it at each story in the model, to see each on a sheet.",
            {f"With the sway of {story}": reading(_in_story, slots, story) for story in stories},
            slots,
            certain=True,
        )
