"""What the model, the defaults, the groups and the stories' entries say of each column of the table."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

from calcs.errors import input_error, listed
from calcs.files.cells import folded
from calcs.files.force_table import ForceTable, natural
from calcs.model.base import merged, plain
from calcs.model.section import SHAPE_KEYS
from calcs.schedule.description import Description, Group
from calcs.schedule.facts import ColumnFacts, ModelFacts, Settings
from calcs.schedule.names import is_pattern, matching

ONLY_STORY = "All"
SKIPPED = "by skip = true"
PARTS = ("materials", "section", "x", "y")
NOTHING_KNOWN = ColumnFacts()


class Slot(NamedTuple):
    """A column of the building. `member` is its place in the table, or -1 if only the model has it."""

    story: str
    column: str
    group: str
    member: int

    def __str__(self) -> str:
        return f"{self.story}/{self.column}"


class Entry(NamedTuple):
    """All that is said of one column."""

    groups: tuple[int, ...]  # those that cover it, by their places in the file
    settings: Settings
    own: Settings  # what its groups give, without the defaults and the model
    angle: float | None
    accept: Mapping[str, str]
    facts: ColumnFacts


class Miss(NamedTuple):
    """A name or a pattern that matches nothing, in the entry at `place` of [[groups]] or [[stories]]."""

    part: str
    place: int
    key: str
    pattern: str

    def __str__(self) -> str:
        return f'{self.part}[{self.place + 1}].{self.key}: "{self.pattern}" matches nothing in the table.'


def is_across(angle: float | None) -> bool:
    """Whether bending about a column's x is nearer to sway along global Y than X."""
    return 45 < (angle or 0.0) % 180 < 135


def may_sway(entry: Entry, axis: str) -> bool:
    return axis in entry.settings and entry.settings[axis].get("sway") is not False


def overrun(patterns: Sequence[str], names: Collection[str], in_order: bool = True) -> set[str]:
    """The names that are taken only because a star runs on into their number, as Story1* takes Story10 with Story1.

    Columns are in no order, so C1* may well mean C1 and C10, unless the star has another use, such as C1A.
    """
    found, meant = set[str](), set[str]()
    for pattern in patterns if any(re.search(r"\d\*|\*\d", pattern) for pattern in patterns) else ():
        hits, numbers = set(matching([pattern], names)[0]), set(re.findall(r"\d+(?=\*)|(?<=\*)\d+", pattern))
        found |= hits
        whole = {name for name in hits if numbers <= set(re.findall(r"\d+", name))}
        meant |= whole if len(whole) > (0 if in_order else 1) else hits
    return found - meant


def _overlaid(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Key by key, so that a joint or a layout of bars is replaced whole."""
    shape = base.get("shape", "rectangle")
    dropped: tuple[str, ...] = SHAPE_KEYS[shape] if changes.get("shape", shape) != shape else ()
    if "top" in changes or "bottom" in changes:
        dropped = ("k_sway", "k_nonsway")  # they were read for other joints
    elif changes.get("sway") is False:
        dropped = ("k_sway",)
    if changes.get("sway") is False or (changes.get("sway") and changes.keys() & {"k_sway", "top"}):
        dropped += ("skip",)  # a frame that is described is meant to be checked
    story = {"story": base["story"] | changes["story"]} if "story" in base and "story" in changes else {}
    return {**{key: value for key, value in base.items() if key not in dropped}, **changes, **story}


def layered(layers: Iterable[Settings]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for layer in layers:
        settings |= {part: _overlaid(settings.get(part, {}), given) for part, given in layer.items()}
    return settings


def settings_of(owner: Description | Group) -> dict[str, Any]:
    return {part: plain(given) for part in PARTS if (given := getattr(owner, part)) is not None}


def is_named(name: str, texts: Iterable[str]) -> bool:
    return any(folded(text) == name.casefold() for text in texts if not is_pattern(text))


def exactness(group: Group, story: str, column: str) -> set[str]:
    """Which of a column's story and label the group names outright."""
    named = (("story", story, group.stories), ("column", column, group.columns))
    return {what for what, name, texts in named if is_named(name, texts)}


class Coverage:
    """Columns that the same entries of [[groups]] cover, with the same section in the model, form one group."""

    def __init__(self, file: Description, table: ForceTable, facts: ModelFacts) -> None:
        self._file, self._defaults = file, settings_of(file)
        self.layers = [settings_of(group) for group in file.groups]
        self._shared: dict[tuple[tuple[int, ...], int], Entry] = {}
        self.misses: list[Miss] = []
        self.entries: dict[Slot, Entry] = {}
        self.unchecked: dict[Slot, str] = {}  # and why
        self.left_out: dict[str, list[Slot]] = defaultdict(list)  # by the reason
        known = {(folded(story), folded(column)): found for (story, column), found in facts.columns.items()}
        members = [(story or ONLY_STORY, column) for story, column in table.members]
        in_table = {(story.casefold(), column.casefold()) for story, column in members}
        members += [pair for pair in facts.columns if (folded(pair[0]), folded(pair[1])) not in in_table]
        self._homes, self._columns = [story for story, _ in members], [column for _, column in members]
        self._names: dict[tuple[tuple[int, ...], str], str] = {}
        for member, numbers in enumerate(self._cover(table)):
            absent = ColumnFacts(unreadable="The model has no such column.") if known else NOTHING_KNOWN
            found = known.get((members[member][0].casefold(), members[member][1].casefold()), absent)
            self._place(
                member if member < len(table.members) else -1, self._homes[member], members[member][1], numbers, found
            )
        self.groups = [self._names[key] for key in sorted(self._names)]
        order = {folded(story): at for at, story in enumerate(facts.stories)}
        self.slots = sorted(
            self.entries, key=lambda slot: (order.get(slot.story.casefold(), len(order)), natural(slot.story))
        )
        self._refuse_gaps()
        self.stories: dict[str, dict[str, Any]] = {slot.story: {} for slot in self.slots}
        self.story_entries: dict[str, list[int]] = {story: [] for story in self.stories}  # their places in the file
        for number, entry in enumerate(file.stories):
            stories, missed = matching(entry.names, self.stories)
            self.misses += [Miss("stories", number, "names", pattern) for pattern in missed]
            for story in stories:
                if twice := self.stories[story].get("added_P", {}).keys() & (entry.added_P or {}).keys():
                    message = f"An earlier entry gives {listed(sorted(twice))} for {story} too. Give its total once."
                    raise input_error(f"stories[{number + 1}].added_P", message)
                self.stories[story] = merged(self.stories[story], entry.to_dict() | {"names": None})
                self.story_entries[story].append(number)

    def of_story(self, numbers: Iterable[int]) -> dict[str, Any]:
        """What these entries of [[stories]] say, the later winning."""
        return reduce(merged, (self._file.stories[number].to_dict() | {"names": None} for number in numbers), {})

    def entry(self, numbers: Iterable[int], facts: ColumnFacts) -> Entry:
        """Columns of which the same is said share one."""
        if (key := (tuple(numbers), id(facts))) not in self._shared or self._shared[key].facts is not facts:
            self._shared[key] = self._entry(key[0], facts)
        return self._shared[key]

    def _entry(self, numbers: tuple[int, ...], facts: ColumnFacts) -> Entry:
        groups, layers = [self._file.groups[number] for number in numbers], [self.layers[number] for number in numbers]
        angles = [facts.angle, *(group.angle for group in groups if group.angle is not None)]
        accept = self._file.accept | {id: why for group in groups for id, why in group.accept.items()}
        return Entry(
            numbers, layered([facts.settings, self._defaults, *layers]), layered(layers), angles[-1], accept, facts
        )

    def _place(self, member: int, story: str, column: str, numbers: list[int], facts: ColumnFacts) -> None:
        groups, entry = self._file.groups, self.entry(numbers, facts)
        slot = Slot(story, column, facts.group or "Default", member)
        skipping = [groups[number] for number in numbers if groups[number].skip is not None][-1:]
        sized = any(key in entry.own.get("section", {}) for keys in SHAPE_KEYS.values() for key in keys)
        if skipping and skipping[0].skip:
            named = [groups[n] for n in numbers if self.layers[n] and "column" in exactness(groups[n], story, column)]
            if named and not exactness(skipping[0], story, column):
                self.unchecked[slot] = (
                    "A group names it, and a later pattern skips it. Narrow the pattern, or name it there."
                )
            else:
                self.left_out[SKIPPED].append(slot)
        elif facts.left_out and not sized:
            self.left_out[facts.left_out].append(slot)
        elif member < 0:
            self.unchecked[slot] = (
                "The model has it, and the force table does not. Export its forces, or skip it in a group."
            )
        elif facts.unreadable and not sized:
            self.unchecked[slot] = f"{facts.unreadable.rstrip('.')}. Give its section in a group, or skip it there."
        else:
            key = tuple(n for n in numbers if self.layers[n] or groups[n].name or groups[n].design), facts.group
            if key not in self._names:
                parts = [facts.group, *(groups[number].name or f"Group {number + 1}" for number in key[0])]
                name = " + ".join(filter(None, parts)) or "Default"
                self._names[key] = (
                    f"{name} ({key[0][-1] + 1 if key[0] else 0})" if name in self._names.values() else name
                )
            self.entries[slot._replace(group=self._names[key])] = entry

    def _cover(self, table: ForceTable) -> list[list[int]]:
        """For each member, the groups that cover it. Stories are assigned first."""
        members: dict[str, list[int]] = defaultdict(list)
        for member, column in enumerate(self._columns):
            members[column].append(member)
        covering: list[list[int]] = [[] for _ in self._columns]
        spelled = {story.casefold(): story for story in self._homes}
        for number, group in sorted(enumerate(self._file.groups), key=lambda pair: pair[1].story is None):
            if table.fixes_stories and group.story and "stories" not in group.model_fields_set:
                fix = 'Did you mean "stories"? To move columns, name the stories that they come from too.'
                raise input_error(f"groups[{number + 1}].story", f"This would move columns into {group.story}. {fix}")
            stories, missed = matching(group.stories, set(self._homes))
            self.misses += [Miss("groups", number, "stories", pattern) for pattern in missed]
            homes = set(stories)
            inside = {column: [at for at in found if self._homes[at] in homes] for column, found in members.items()}
            columns, missed = matching(group.columns, [column for column in inside if inside[column] or not homes])
            self.misses += [Miss("groups", number, "columns", pattern) for pattern in missed]
            for member in (at for column in columns for at in inside[column]):
                covering[member].append(number)
                if group.story:
                    self._homes[member] = spelled.setdefault(group.story.casefold(), group.story)
        return [sorted(numbers) for numbers in covering]

    def _refuse_gaps(self) -> None:
        if not self.slots and not self.unchecked:
            raise input_error(
                "groups", f"Every column is left out ({listed(self.left_out)}), so there is nothing to check."
            )
        if bare := [slot for slot in self.slots if "section" not in self.entries[slot].settings]:
            fix = "Add a [section] for the default, or a group with a section, or one with skip = true."
            raise input_error("section", f"No group or default covers {listed(bare, 30)}. {fix}")
        seen: dict[tuple[str, str], Slot] = {}
        for slot in self.slots:
            if seen.setdefault((slot.story, slot.column), slot) is not slot:
                raise input_error("groups", f"Two members would both be {slot}. Keep them in separate stories.")
