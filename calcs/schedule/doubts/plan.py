"""Columns that are turned in plan, and what else may put a story's totals wrong."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calcs.files.diagrams import NOISE
from calcs.member import AXES
from calcs.schedule.building import Building
from calcs.schedule.coverage import ONLY_STORY, SKIPPED, Entry, Slot, is_across, may_sway
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.doubts.headings import quantities

_CLEAR = 0.8  # of a case's moments, about one axis
_RANGE = re.compile(r"(\D+?)(\d{1,4}) ?(?:-|–|~|to|thru|through|\.\.+) ?\1(\d{1,4})")
_TIMES = re.compile(r"\((?:[x×] ?(\d{1,3})|(\d{1,3}) ?(?:[x×]|nos?\.?|off|pcs))\)$")
_LEVEL = re.compile(
    r"(?i)(level|lvl|store?y|floor)\W*\w+|\d(st|nd|rd|th)\b|"
    r"\b(roof|ground|basement)\b|\b([lsf]\d+|\d+f)\b(?=.)|(?<=\W)l\d+$"
)
_BARE_LEVEL = re.compile(r"(?i)\s*(l-?\d+|\d+f|gf)\s*")
_NUMBERED = re.compile(r"(\D*)\d{1,2}(\d\d\D*)|()\d{1,2}\W?([^\W\d]+\W?\d+)")  # C101 and 1C1
_ORDERLY = 0.6  # of the columns and cases: in a skew or twisting story the moments do not tell


def _seen_turned(building: Building, slots: Sequence[Slot]) -> tuple[list[Slot], bool]:
    """The columns that the lateral cases bend about the other axis, and whether the cases' names bear that out."""
    cases = building.cases
    lateral = [at for at, case in enumerate(cases.all) if case.lateral]
    if not lateral:
        return [], False
    moments = building.ends[slots[0].story][:, lateral, :, 1:3].sum(axis=2)
    size = moments.sum(axis=2)
    share = moments[:, :, 0] / np.maximum(size, NOISE[1])
    telling = (size > 0.1 * size.max(axis=1, keepdims=True)) & (size > 0.02 * size.max(axis=0)) & (size > 50 * NOISE[1])
    along = telling * ((share > _CLEAR) * 1 - (share < 1 - _CLEAR))  # 1 for X and -1 for Y, by column and case
    if np.abs(along).sum() < _ORDERLY * telling.sum():
        return [], False
    along *= np.array([-1 if is_across(building.entry(slot).angle) else 1 for slot in slots])[:, None]
    texts = [
        " ".join(building.table.cases[source].parent for source in cases.all[at].sources).casefold() for at in lateral
    ]
    named = np.array([bool(re.search(r"x(?![a-z])", text)) - bool(re.search(r"y(?![a-z])", text)) for text in texts])
    usual = named * building.table.exported
    if not usual.any():
        known = [at for at, slot in enumerate(slots) if building.entry(slot).angle is not None and along[at].any()]
        usual = along[known[0] if known else np.lexsort((size.sum(axis=1), np.abs(along).sum(axis=1)))[-1]]
        swaying = [sign for sign, axis in ((1, "x"), (-1, "y")) if may_sway(building.entry(slots[0]), axis)]
        usual = usual if known or any(sign in usual for sign in swaying) or not ((along * usual) < 0).any() else -usual
    agrees, opposes = ((along * usual * sign > 0).any(axis=1) for sign in (1, -1))
    turned = [
        slot for at, slot in enumerate(slots) if opposes[at] and not agrees[at] and building.entry(slot).angle is None
    ]
    return turned, bool(building.table.exported and named.any() and (agrees & ~opposes).any())


def _has_global_frames(entry: Entry) -> bool:
    """Whether only the defaults say that one axis sways and the other does not, as they would of a whole building."""
    stated = any("sway" in part.get(axis, {}) for part in (entry.own, entry.facts.settings) for axis in "xy")
    return not stated and may_sway(entry, "x") != may_sway(entry, "y")


def _turned(building: Building, seen: Sequence[Slot], given: Sequence[Slot]) -> Building:
    changed = {}
    for slot in (*seen, *given):
        entry = building.entry(slot)
        if _has_global_frames(entry):
            swapped = {"x": "y", "y": "x"}
            settings, own = ({swapped.get(part, part): value for part, value in found.items()} for found in entry[1:3])
            entry = entry._replace(settings=settings, own=own)
        changed[slot] = entry if slot in given else entry._replace(angle=90.0)
    return building.but(changed=changed)


def turned_columns(building: Building) -> Iterator[Concern]:
    seen, sure = list[Slot](), True
    for slots in building.stories.values():
        if any(may_sway(building.entry(slot), axis) for slot in slots for axis in "xy"):
            turned, named = _seen_turned(building, slots)
            seen, sure = seen + turned, sure and (named or not turned)
    entries = {slot: building.entry(slot) for slot in building.slots}
    given = [slot for slot, entry in entries.items() if is_across(entry.angle) and _has_global_frames(entry)]
    if seen or given:
        question = (
            "The lateral cases bend {who} about the other axis, as if turned 90° in plan."
            if seen
            else "The defaults' x and y are read as the own axes of {who}, which is turned, and so sways the other way."
        )
        settle = "Give them a group with angle = 90, and with the x and y of their own axes."
        readings = {"Turned": reading(_turned, seen, given)}
        yield Concern(
            "turned_columns", "Columns turned in plan", question, settle, readings, seen + given, sure and bool(seen)
        )


def _each_alone(building: Building, slots: Sequence[Slot]) -> Building:
    entries = {slot: building.entry(slot) for slot in slots}
    alone = {slot: entry._replace(own={}, facts=replace(entry.facts, alone=AXES)) for slot, entry in entries.items()}
    return building.but(changed=alone)


def _numbered_by_level(marks: set[str]) -> bool:
    """The same endings come under several leading numbers, and not because the marks count on through C200."""
    endings = Counter(match.groups() for mark in marks if (match := _NUMBERED.fullmatch(mark)))
    recurring = sum(count for count in endings.values() if count > 1)
    return 2 * recurring > len(marks) and not any(ending[1] == "00" for ending in endings)


def _shows_levels(building: Building) -> bool:
    """In the marks, as L2-C1 or C201, in bands between the rows, or in a column that is not read."""
    marks = {slot.column for slot in building.slots}
    found = [{level[0] for mark in marks if (level := _LEVEL.search(mark))}]
    for headed, texts in building.table.asides:
        levels = (_LEVEL.search(text) or _BARE_LEVEL.fullmatch(text) for text in texts)
        found.append(texts if headed else {level[0] for level in levels if level})
    return any(len({level.casefold() for level in levels}) > 1 for levels in found) or _numbered_by_level(marks)


def no_stories(building: Building) -> Iterator[Concern]:
    """An export with no stories, as SAP2000's is, mostly holds several, and the light ones would prop the heavy."""
    table, slots = building.table, building.stories.get(ONLY_STORY, [])
    if not table.has_stories and len(slots) > 1 and (table.exported or _shows_levels(building)):
        yield Concern(
            "no_stories",
            "The stories",
            "The table has no stories, so ΣP and ΣPc take all of its columns as one.",
            'Give each its story = "…" in [[groups]].',
            {"With each column swaying by itself": reading(_each_alone, slots)},
            slots,
            totals_only=True,
        )


def towers(building: Building) -> Iterator[Concern]:
    """Buildings that stand apart do not hold each other up, whatever their stories are called."""
    for other in (other for other in building.table.unread if other.meaning == "tower"):
        tower = dict(zip(building.table.member.tolist(), other.texts, strict=True))
        shared = (slots for slots in building.stories.values() if len({tower[slot.member] for slot in slots}) > 1)
        if slots := [slot for own in shared for slot in own]:
            yield Concern(
                "towers",
                "Several buildings",
                f"{other.heading} is not read, so a story's ΣP and ΣPc take in several.",
                "Give each building's stories names of their own.",
                {"With each column swaying by itself": reading(_each_alone, slots)},
                slots,
                totals_only=True,
            )


def _marks_in(label: str) -> int:
    """How many columns a label such as "C3-C6", "C1, C4" or "C2 (x4)" stands for."""
    if times := _TIMES.search(label):
        return int(times[1] or times[2])
    marks = re.split(r" ?(?:[,;&+/]| and ) ?", label)
    if (
        not all(re.match(r"[^\W\d]\D*\d", mark) for mark in marks)
        or len({mark[0] for mark in marks if "/" in label}) > 1
    ):
        return 1
    return sum(abs(int(run[3]) - int(run[2])) + 1 if (run := _RANGE.fullmatch(mark)) else 1 for mark in marks)


def repeated_marks(building: Building) -> Iterator[Concern]:
    labels = {label: _marks_in(label.casefold()) for label in {slot.column for slot in building.slots}}
    stated = {slot: labels[slot.column] for slot in building.slots if labels[slot.column] > 1} | quantities(building)
    if counts := stated | {
        slot: copies * stated.get(slot, 1) for slot in building.slots if (copies := building.read(slot).copies) > 1
    }:
        how = "as more than one column" if stated else "more than once"
        yield Concern(
            "repeated_marks",
            "Marks that repeat",
            f"The table lists {{who}} {how}, and the story's totals count each mark once.",
            "Give each column rows and a mark of its own, and delete any quantities."
            if stated
            else "Give each column a mark of its own, or delete the repeated rows.",
            {"Counting each": reading(Building.but, counts=counts)},
            counts,
            totals_only=True,
        )


def skipped_loads(building: Building) -> Iterator[Concern]:
    stories = building.coverage.stories
    skipped = [slot for slot in building.coverage.left_out.get(SKIPPED, ()) if slot.member >= 0]
    if counts := {slot: 1 for slot in skipped if slot.story in stories and "added_P" not in stories[slot.story]}:
        yield Concern(
            "skipped_load",
            "The load on skipped members",
            "ΣP leaves out the load on {who}.",
            "Give that load, or 0, with added_P in [[stories]].",
            {"With that load": reading(Building.but, counts=counts)},
            counts,
            totals_only=True,
        )


def unloaded_columns(building: Building) -> Iterator[Concern]:
    """A lookup that failed leaves zeros. Beside added_P, a column may be listed for its stiffness alone."""
    slots = [
        slot
        for story, standing in building.stories.items()
        if "added_P" not in building.coverage.stories[story]
        for slot in (standing[at] for at in np.flatnonzero(~building.ends[story][..., :3].any(axis=(1, 2, 3))))
        if not building.read(slot).high[..., :3].any()
    ]
    if 0 < len(slots) < len(building.slots):
        question = "Every force of {who} is zero in the table, while other columns carry load."
        yield Concern(
            "no_forces", "A column with no load", question, "Give its forces, or skip it in a group.", {}, slots
        )
