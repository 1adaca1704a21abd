"""The building with other settings for some of its columns."""

import copy
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcs.files.diagrams import Floats
from calcs.schedule.building import Building
from calcs.schedule.coverage import Entry, Slot, layered
from calcs.schedule.facts import Settings


def with_settings(building: Building, changes: Mapping[Slot, Settings]) -> Building:
    keys = {slot: (id(building.entry(slot)), repr(given)) for slot, given in changes.items()}
    shared = {
        key: _restated(building.entry(slot), changes[slot]) for key, slot in {k: s for s, k in keys.items()}.items()
    }
    return building.but(changed={slot: shared[key] for slot, key in keys.items()})


def with_story_entries(building: Building, entries: Mapping[str, Sequence[int]]) -> Building:
    """With other entries of [[stories]] for some stories."""
    coverage = copy.copy(building.coverage)
    coverage.stories = coverage.stories | {story: coverage.of_story(numbers) for story, numbers in entries.items()}
    return building.but(coverage=coverage)


def _restated(entry: Entry, changes: Settings) -> Entry:
    """As if a last group gave these settings."""
    changes = {part: given for part, given in changes.items() if part in entry.settings}
    return entry._replace(settings=layered([entry.settings, changes]), own=layered([entry.own, changes]))


def with_loads(building: Building, loads: Mapping[str, Mapping[str, Any]]) -> Building:
    cases = [c._replace(stated=c.stated.replace(**loads[c.name])) for c in building.cases.all if c.name in loads]
    return building.but(cases=building.cases.adding(cases))


def with_values(building: Building, values: Mapping[str, Floats]) -> Building:
    """With other columns of numbers in its table, by role."""
    return building.but(cases=replace(building.cases, table=building.table.with_values(values)))
