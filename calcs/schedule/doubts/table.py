"""What the table may not mean as it was read: envelopes and spectra by other names, stories, and parts left out."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from calcs.errors import listed, quoted
from calcs.files.force_table import natural
from calcs.schedule.building import Building
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.table_units import scaled
from calcs.schedule.envelopes import may_hide_a_bow
from calcs.schedule.names import likely_kind
from calcs.schedule.restating import with_values

_BOUND = re.compile(r"(?:(?<![a-z])|(?<=env)|(?<=[us]ls))(max|min)(?:imum)?(?:(?![a-z])|(?=env))")
_A_FORCE = re.compile(r"[pnmv][uf]?[xy23]{0,2}|.*(axial|moment|shear|comp|tens|ecc).*")  # Max P has the moments with it
_SPECTRUM = re.compile(r"spec(?!i)|(?<![a-z])m?rsa?[xy]?(?![a-z])|cqc|srss|dyn")
_STORY = re.compile(r"(story|storey|level|floor|lvl|flr|lev|fl|l|st|nd|rd|th)")


def _restated(building: Building, pairs: Mapping[int, int], spectra: Sequence[int]) -> Building:
    """`pairs` has the Max of each Min."""
    cases = tuple(case._replace(sources=tuple(pairs.get(at, at) for at in case.sources)) for case in building.cases.all)
    return building.but(cases=replace(building.cases, table=building.table.with_envelopes(pairs, spectra), all=cases))


def _bounds(building: Building) -> dict[str, dict[str, int]]:
    """The cases that are named as a Max or a Min, by the rest of their name."""
    found: dict[str, dict[str, int]] = defaultdict(dict)
    for at, case in enumerate(building.table.cases):
        if not case.envelope and (match := _BOUND.search(name := case.name.casefold())):
            stem = re.sub(r"[\W_]", "", name[: match.start()] + name[match.end() :])
            if not _A_FORCE.fullmatch(re.sub(".*step", "", stem)):
                found[stem][match[1]] = at
    return found


def stated_curvature(building: Building) -> Iterator[Concern]:
    """A table may give the end moments as they act on the joints, and say in words how the column bends."""
    values, moments = building.table.values, {}
    for other in (other for other in building.table.unread if other.meaning == "curvature"):
        single = np.array([text.strip().casefold().startswith("s") for text in other.texts])
        for axis in other.name[-1] if other.name[-1] in "xy" else "xy":
            top, bottom = (values.get(f"M{axis}_{end}", np.zeros(len(single))) for end in ("top", "bottom"))
            if (opposed := single & (top * bottom < 0)).any():
                moments[f"M{axis}_bottom"] = np.where(opposed, -bottom, bottom)
    if moments:
        yield Concern(
            "stated_curvature",
            "The curvature",
            "The table says single curvature beside end moments of opposite signs, which are read as double.",
            "Give the two end moments the same sign for single curvature.",
            {"In single curvature": reading(with_values, moments)},
        )


def hidden_bows(building: Building) -> Iterator[Concern]:
    """The Max and Min of one combination with a spectrum hide nothing, so only an envelope of several is tried."""
    cases = building.cases
    several = np.array([name in cases.enveloped and "env" in name.casefold() for name in cases.names]) & cases.factored
    if slots := {slot for slot in building.slots if several.any() and may_hide_a_bow(building.read(slot), several)}:
        yield Concern(
            "hidden_curvature",
            "The curvature in an envelope",
            "The envelope of {who} may hide a combination in single curvature behind its sway moments.",
            "Export the combinations themselves.",
            {"With its moment between the ends at both": reading(Building.but, level=True)},
            slots,
        )


def unmarked_envelopes(building: Building) -> Iterator[Concern]:
    table, bounds = building.table, _bounds(building)
    used = {at for case in building.cases.used for at in case.sources}
    pairs = {
        pair["min"]: pair["max"]
        for pair in bounds.values()
        if len(pair) == 2 and used.intersection(pair.values()) and table.are_bounds(pair["max"], pair["min"])
    }
    spectra = [
        at
        for at, case in enumerate(table.cases)
        if at in used and not (case.envelope or case.type or building.cases.factored or at in table.signed)
        if _SPECTRUM.search(case.name.casefold()) or (likely_kind(case) == "E" and table.dips(at))
    ]
    if names := [table.cases[at].name for at in (*pairs.values(), *pairs, *spectra)]:
        yield Concern(
            "envelope_not_marked",
            "Envelopes and spectra",
            f"{quoted(names)} may be an envelope or a response spectrum, whose forces do not act together as given.",
            "Add a column Step Type, with Max and Min under one name, or Max alone for a spectrum. Or rename the case.",
            {"With the worst pairings": reading(_restated, pairs, spectra)},
        )
    if table.exported and (
        lone := [
            table.cases[at].name
            for stem, pair in bounds.items()
            for at in used.intersection(pair.values())
            if len(pair) == 1 and ("env" in stem or (building.cases.factored and len(used) == 1))
        ]
    ):
        yield Concern(
            "half_an_envelope",
            "The other half of an envelope",
            f"{quoted(lone)} is named as one bound of an envelope, and the table lacks the other.",
            "Export both its Max and its Min rows. If it is one combination, rename it.",
            {},
        )


def _as_one(building: Building, twins: Sequence[Sequence[str]]) -> Building:
    changed = {}
    for stories in twins:
        for slot in (slot for story in stories for slot in building.stories[story]):
            entry = building.entry(slot)
            changed[slot] = entry._replace(facts=replace(entry.facts, Pc_in=tuple(stories)))
    return building.but(changed=changed)


def story_spellings(building: Building) -> Iterator[Concern]:
    """Such as Level 1, Level1 and L01. Two stories that hold the same column are two."""
    alike: dict[tuple[tuple[str, int], ...], list[str]] = defaultdict(list)
    for story in building.stories if not building.facts.stories else ():
        parts = ((re.sub(r"[\W_]", "", text), number) for text, number in natural(story))
        plain = (("" if _STORY.fullmatch(text) else text, number) for text, number in parts)
        alike[tuple(part for part in plain if part != ("", -1))].append(story)
    twins = [
        stories
        for stories in alike.values()
        if len(stories) > 1
        if len(marks := [slot.column for story in stories for slot in building.stories[story]]) == len(set(marks))
    ]
    if twins:
        yield Concern(
            "story_spelled_twice",
            "The names of the stories",
            f"{listed((' and '.join(stories) for stories in twins), 4)} may be one story, and are summed apart.",
            "Spell each story one way in the table.",
            {"As one story": reading(_as_one, twins)},
            {slot for stories in twins for story in stories for slot in building.stories[story]},
            totals_only=True,
        )


def parts_not_read(building: Building) -> Iterator[Concern]:
    found, readings = list(building.table.questions), {}
    if other := building.table.other_units:
        units = listed(dict.fromkeys(unit for unit, _ in other.values()))
        if not found:
            readings[f"In {units}"] = reading(scaled, {role: times for role, (_, times) in other.items()})
        fix = "Put table_units right, or give the units in the headings."
        found.append((f"The table speaks of {units}, but table_units says otherwise.", fix))
    if found:
        questions, settles = (" ".join(part) for part in zip(*found, strict=True))
        yield Concern("table_partly_read", "The whole of the table", questions, settles, readings)
