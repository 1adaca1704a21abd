"""Groups that may not say what was meant, and what only the engineer knows of a model."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from calcs.errors import InputError, listed
from calcs.mechanics.effective_length import stiffer_k
from calcs.member import AXES
from calcs.model.base import merged
from calcs.model.layout import concrete_of
from calcs.model.section import SHAPE_KEYS, Section
from calcs.phrases import upper_first
from calcs.schedule.building import Building
from calcs.schedule.coverage import Entry, Miss, Slot, exactness, is_named, layered, settings_of
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.facts import Question
from calcs.schedule.names import matching
from calcs.schedule.restating import with_settings, with_story_entries
from calcs.units import STRESS, System, internal

_SIZES = ("shape", *(key for keys in SHAPE_KEYS.values() for key in keys))


def _keys(layer: Mapping[str, Any]) -> set[tuple[str, str]]:
    return {(key, part) for key, value in layer.items() for part in (value if isinstance(value, Mapping) else [""])}


def _meant_for(building: Building, miss: Miss) -> dict[Slot, Entry]:
    """The group on each column that its mistyped name could have stood for: any that has no such group of its own."""
    groups, layers, changed = building.file.groups, building.coverage.layers, {}
    group, (key, what) = groups[miss.place], {"columns": ("stories", 0), "stories": ("columns", 1)}[miss.key]
    within = set(matching(getattr(group, key), {slot[:2][what] for slot in building.slots})[0])
    for slot in building.slots:
        entry = building.entry(slot)
        taken = any(
            ("story", "column")[1 - what] in exactness(groups[n], *slot[:2])
            for n in entry.groups
            if getattr(groups[n], key) == getattr(group, key) and _keys(layers[n]) >= _keys(layers[miss.place])
        )
        if (not within or slot[what] in within) and miss.place not in entry.groups and not taken:
            other = building.coverage.entry(sorted((*entry.groups, miss.place)), entry.facts)
            if (other.settings, other.angle) != (entry.settings, entry.angle):
                changed[slot] = other
    return changed


def _with_story_entry(building: Building, miss: Miss) -> Building:
    """It wins over patterns, and yields to the entries that name a story outright."""
    entries = {
        story: sorted((*numbers, miss.place), key=lambda n: is_named(story, building.file.stories[n].names))
        for story, numbers in building.coverage.story_entries.items()
    }
    return with_story_entries(building, entries)


def idle_patterns(building: Building) -> Iterator[Concern]:
    readings, slots = {}, set[Slot]()
    misses = list({miss[:3]: miss for miss in building.coverage.misses}.values())
    for miss in misses[:20]:
        words = f"With {miss.part}[{miss.place + 1}] meant for it" + " by story" * (miss.key == "stories")
        if miss.part == "stories":
            readings[words] = reading(_with_story_entry, miss)
            slots.update(building.slots)
        elif changed := _meant_for(building, miss):
            readings[words] = reading(Building.but, changed=changed)
            slots.update(changed)
    if readings or len(misses) > 20:
        patterns = listed(f'"{miss.pattern}"' for miss in building.coverage.misses)
        question = f"These match nothing in the table, so their entries may be missing from a column: {patterns}."
        found = (readings, slots) if len(misses) <= 20 else ({}, None)
        yield Concern(
            "pattern_matches_nothing", "Names that match nothing", question, "Mend each, or delete it.", *found
        )


def _inertia(layers: Sequence[Mapping[str, Any]], axis: Any, system: System) -> float | None:
    with suppress(InputError, KeyError, TypeError):
        sizes = {key: value for key, value in layered(layers)["section"].items() if key in _SIZES}
        return concrete_of(Section(**sizes), system).inertia(axis)
    return None


def _for_its_section(building: Building, entry: Entry) -> dict[str, dict[str, float]]:
    """Each k or ψ that was given beside a more slender section than the column ends with."""
    layers = [settings_of(building.file), *(building.coverage.layers[number] for number in entry.groups)]
    changes: dict[str, dict[str, float]] = defaultdict(dict)
    for axis in AXES:
        frame = entry.settings.get(axis, {})
        for key in ("k_sway", "k_nonsway", "top", "bottom"):
            giving = [at for at, layer in enumerate(layers) if key in layer.get(axis, {})]
            if (
                not giving
                or not isinstance(frame.get(key), int | float)
                or (key == "k_sway" and frame.get("sway") is False)
            ):
                continue
            then, now = (_inertia(part, axis, building.file.units) for part in (layers[: giving[-1] + 1], layers))
            if then and now and now > 1.05 * then:
                scale = now / then
                value = stiffer_k(frame[key], key == "k_sway", scale) if key[0] == "k" else min(frame[key] * scale, 1e6)
                if value > 1.001 * frame[key]:
                    changes[axis][key] = value
    # Restating a joint drops the k beside it.
    return {
        axis: {key: value for key, value in entry.settings[axis].items() if key[0] == "k"} | found
        for axis, found in changes.items()
    }


def inherited_k(building: Building) -> Iterator[Concern]:
    known: dict[tuple[int, ...], dict[str, dict[str, float]]] = {}
    changed = {}
    for slot in building.slots:
        if (entry := building.entry(slot)).groups:
            if entry.groups not in known:
                known[entry.groups] = _for_its_section(building, entry)
            if known[entry.groups]:
                changed[slot] = known[entry.groups]
    if changed:
        yield Concern(
            "inherited_k",
            "A k meant for another section",
            "A group gives {who} a stiffer section, which keeps the k or ψ given for a more slender one.",
            "Give the group its own k_sway and k_nonsway, or its joints.",
            {"With ψ in proportion to its inertia": reading(with_settings, changed)},
            changed,
        )


def inherited_Ec(building: Building) -> Iterator[Concern]:
    """An Ec that was given beside a stronger concrete. It goes with the root of the strength."""
    stated, units, changed = building.file.materials, building.file.units, {}
    for slot in building.slots if {"fc", "Ec"} <= stated.keys() else ():
        if "fc" in (own := building.entry(slot).own.get("materials", {})) and "Ec" not in own:
            with suppress(ValueError, TypeError, ZeroDivisionError):  # a slip is told when the column is built
                Ec, then, now = (internal(value, STRESS, units) for value in (stated["Ec"], stated["fc"], own["fc"]))
                if now < then:
                    changed[slot] = {"materials": {"Ec": f"{Ec * math.sqrt(now / then):.10g} MPa"}}
    if changed:
        yield Concern(
            "inherited_Ec",
            "An Ec meant for another concrete",
            "A group gives {who} a weaker concrete, which keeps the Ec given for a stronger one.",
            "Give the group its own Ec.",
            {"With Ec in proportion to the root of its strength": reading(with_settings, changed)},
            changed,
        )


def _is_settled(question: Question, stated: Mapping[str, Any]) -> bool:
    def given(path: str) -> bool:
        found: Any = stated
        for key in path.removeprefix("not ").split("."):
            found = found.get(key) if isinstance(found, Mapping) else None
        return found is False if path.startswith("not ") else found is not None

    return any(map(given, question.settled_by))


def _answered(building: Building, asked: Mapping[Slot, Question], at: int) -> Building:
    readings = {
        slot: list(question.readings.values())[at] for slot, question in asked.items() if at < len(question.readings)
    }
    if options := {key: value for found in readings.values() for key, value in found.get("options", {}).items()}:
        file = building.file.model_copy(update={"options": building.file.options.replace(**options)})
        building = building.but(file=file)
    return with_settings(building, readings)


def model_questions(building: Building) -> Iterator[Concern]:
    stated = merged(building.file.to_dict(), {"groups": None, "stories": None}) if building.facts.columns else {}
    alike: dict[tuple[str, str, str, tuple[str, ...]], dict[Slot, Question]] = defaultdict(dict)
    for slot in building.slots:
        entry = building.entry(slot)
        for question in entry.facts.questions:
            own = merged(merged(stated, entry.own), building.coverage.stories[slot.story])
            if not _is_settled(question, own):
                alike[question.id, question.text, question.settle, tuple(question.readings)][slot] = question
    for (id, text, settle, words), asked in alike.items():
        readings = {upper_first(word): reading(_answered, asked, at) for at, word in enumerate(words)}
        yield Concern(id, "What the model does not say", text, settle, readings, asked)
