"""Lengths that may be too short."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import partial
from statistics import median_high

from calcs.files.diagrams import Diagrams
from calcs.mechanics.geometry import AxisName
from calcs.member import AXES, across
from calcs.phrases import lower_first
from calcs.schedule.building import Building, Reshaping
from calcs.schedule.coverage import ONLY_STORY, Slot, exactness
from calcs.schedule.doubts.concern import Concern, reading
from calcs.schedule.restating import with_settings
from calcs.schedule.runs import Run, extended, joined, unbroken
from calcs.units import MEMBER_LENGTH, internal

Lengths = Mapping[Slot, Mapping[str, float]]
_LONGER = 1.01
_SHORT = 0.8  # of the story's usual length, which is more than deeper beams take off it
_STUB = 0.5
_CLEAR = 0.6  # of lc: no beam is deep enough to take the rest
_SETTLE = 'Give its lu in a group, as x = { lu = "…" } and y = { lu = "…" }.'


def _lengthened(building: Building, lengths: Lengths, reshaped: Mapping[Slot, Reshaping]) -> Building:
    changes = {slot: {axis: {"lu": f"{lu:.10g} mm"} for axis, lu in found.items()} for slot, found in lengths.items()}
    return with_settings(building, changes).but(reshaped=reshaped)


def _open_axes(building: Building, slot: Slot) -> list[AxisName]:
    """Those whose length neither a group nor the model gives."""
    entry = building.entry(slot)
    return [axis for axis in AXES if not any("lu" in part.get(axis, {}) for part in (entry.own, entry.facts.settings))]


def _blank_lengths(building: Building) -> Lengths:
    """A plain table's lu that is left blank, where the story's other columns are longer than the default."""
    lengths: dict[Slot, dict[str, float]] = {}
    for slots in building.stories.values():
        usual = median_high([length for slot in slots if (length := building.read(slot).length)] or [0.0])
        for slot in (slot for slot in slots if not building.read(slot).length):
            axes = [a for a in _open_axes(building, slot) if usual > _LONGER * (building.length(slot, a) or usual)]
            lengths |= {slot: dict.fromkeys(axes, usual)} if axes else {}
    return lengths


def stubs(building: Building) -> Iterator[Concern]:
    """A plain table's lu that lost a digit, or is in another unit, would give its story a great ΣPc."""
    lengths: dict[Slot, dict[str, float]] = {}
    for slots in () if building.table.has_stations else building.stories.values():
        usual = median_high(building.read(slot).length or 0.0 for slot in slots)
        for slot in (slot for slot in slots if (building.read(slot).length or usual) < _STUB * usual):
            lengths[slot] = dict.fromkeys(_open_axes(building, slot), usual)
    if lengths:
        question = "The lu of {who} is under half that of the story's other columns, so its Pc swells ΣPc."
        readings = {"At their length": reading(_lengthened, lengths, {})}
        yield Concern("stub", "The length", question, _SETTLE, readings, lengths, totals_only=True)


def _known_length(building: Building, slot: Slot, axis: str) -> float:
    """The span of its stations, or the model's lu if that is longer."""
    modelled = building.entry(slot).facts.settings.get(axis, {}).get("lu", 0)
    return max(building.read(slot).length or 0.0, internal(modelled, MEMBER_LENGTH, building.file.units))


def _sharing_lu(building: Building) -> dict[tuple[str, int], list[Slot]]:
    """By axis and by the group that gives their lu, which is -1 for the defaults."""
    sharing: dict[tuple[str, int], list[Slot]] = defaultdict(list)
    for slot in building.slots:
        for axis in AXES:
            giving = [n for n in building.entry(slot).groups if "lu" in building.coverage.layers[n].get(axis, {})]
            if giving or getattr(getattr(building.file, axis), "lu", None):
                sharing[axis, giving[-1] if giving else -1].append(slot)
    return sharing


def _longer(spans: Mapping[Slot, float], lu: float, of_a_group: bool) -> dict[Slot, float]:
    """A group's lu is meant for its shortest column, and the beams take as much off the others."""
    beams = max(min(filter(None, spans.values()), default=0.0) - lu, 0.0) if of_a_group else 0.0
    return {slot: span - beams for slot, span in spans.items() if span - beams > _LONGER * lu}


def at_least(building: Building, spans: Mapping[Slot, float]) -> Building:
    """With these lengths, where they are the longer."""
    lengths: dict[Slot, dict[str, float]] = defaultdict(dict)
    for slot, span in spans.items():
        for axis in _open_axes(building, slot):
            if span > (building.length(slot, axis) or span):
                lengths[slot][axis] = span
    for (about, group), slots in _sharing_lu(building).items():
        lu = building.length(slots[0], about) or 0.0
        for slot, span in _longer({slot: spans[slot] for slot in slots}, lu, True).items() if group >= 0 else ():
            lengths[slot][about] = span
    return _lengthened(building, lengths, {})


def _longer_as_stated(building: Building, slot: Slot) -> dict[str, float]:
    """A default lu for one axis alone, which a plain table's overrules; or an lc that beams cannot account for."""
    entry, units, found = building.entry(slot), building.file.units, dict[str, float]()
    story = building.coverage.stories[slot.story]
    for axis in _open_axes(building, slot) if not entry.facts.settings else ():
        frame, lu = {**entry.settings.get(axis, {}), **story.get(axis, {})}, building.length(slot, axis) or math.inf
        own = frame.get("lu") != entry.settings.get(across(axis), {}).get("lu") and across(axis) in entry.settings
        for key, least in (("lc", lu / _CLEAR), ("lu", _LONGER * lu if own else math.inf)):
            if key in frame and (length := internal(frame[key], MEMBER_LENGTH, units)) > least:
                found[axis] = length
    return found


def stated_length(building: Building) -> Iterator[Concern]:
    if lengths := {slot: found for slot in building.slots if (found := _longer_as_stated(building, slot))}:
        question = "The schedule file gives {who} an lu or an lc that is well over the lu that is used."
        readings = {"With the longer length": reading(_lengthened, lengths, {})}
        yield Concern("stated_length", "The length", question, _SETTLE, readings, lengths)


def typical_length(building: Building) -> Iterator[Concern]:
    """One lu given for many columns, of which some are longer."""
    plain = not building.table.has_stations
    blank = _blank_lengths(building) if plain else {}
    lengths: dict[bool, dict[Slot, dict[str, float]]] = {True: defaultdict(dict), False: defaultdict(dict)}
    for (about, group), slots in _sharing_lu(building).items():
        if plain and group < 0:  # the table's lu is used in place of the default
            continue
        spans = {slot: _known_length(building, slot, about) for slot in slots}
        lu = building.length(slots[0], about) or 0.0
        # A default that equals some column's stations shows that the stations span the clear length.
        sure = group < 0 and any(abs(span - lu) < 1e-3 * lu for span in spans.values())
        for slot, span in _longer(spans, lu, group >= 0).items():
            lengths[sure][slot][about] = span
    for slot in lengths[True].keys() & lengths[False].keys():
        lengths[False][slot] |= lengths[True][slot]
    for slot, usual in blank.items():
        lengths[False][slot] |= usual
    for sure, found in lengths.items():
        if found:
            question = "The lu given is shorter than the length of {who} in the exports."
            words = "With the table's length"
            if blank.keys() == found.keys():
                question = "The table has no lu for {who}, and the default is shorter than the story's other columns."
                words = "At their length"
            elif blank:
                question = "The lu given for {who} is shorter than the table's, for it or its story's other columns."
            readings = {words: reading(_lengthened, found, {})}
            yield Concern(
                "table_length" if sure else "short_lu", "The length", question, _SETTLE, readings, found, sure
            )


def longer_than_the_model(building: Building) -> Iterator[Concern]:
    """The forces were exported again after a story was made taller, and the model was not."""
    changes: dict[Slot, dict[str, dict[str, str]]] = defaultdict(dict)
    for slot in building.slots:
        entry, span = building.entry(slot), building.read(slot).length or 0.0
        if entry.facts.length and span > _LONGER * entry.facts.length:
            for axis in (axis for axis in AXES if "lu" not in entry.own.get(axis, {})):
                lc = internal(entry.facts.settings[axis]["lc"], MEMBER_LENGTH, building.file.units)
                changes[slot][axis] = dict.fromkeys(("lu", "lc"), f"{lc + span - entry.facts.length:.10g} mm")
    if changes:
        yield Concern(
            "other_model",
            "The length",
            "The stations of {who} span more than its length in the model, so the two exports differ.",
            "Export the model and the forces again, from one analysis.",
            {"With the table's length": reading(with_settings, changes)},
            changes,
        )


def _stations(building: Building, slot: Slot) -> tuple[float, ...]:
    return tuple(building.read(slot).stations.round().tolist())


def _extended(building: Building, slot: Slot, whole: tuple[float, ...]) -> Diagrams:
    return extended(building.read(slot), whole[0], whole[-1])


def short_stations(building: Building) -> Iterator[Concern]:
    """Stations that stop short of their neighbours': the last was lost, or the column is drawn in pieces."""
    stations = {slot: _stations(building, slot) for slot in building.slots if building.table.has_stations}
    stacks: dict[str, set[tuple[float, ...]]] = defaultdict(set)
    for slot, own in stations.items():
        stacks[slot.column].add(own)
    lengths, reshaped = {}, {}
    for slots in building.stories.values() if stations else ():
        kinds = Counter(stations[slot] for slot in slots)
        usual = median_high(own[-1] - own[0] for own in kinds.elements())
        # With no stories, the tall columns may be another floor's.
        if slots[0].story == ONLY_STORY and sum(own[-1] - own[0] < _SHORT * usual for own in kinds.elements()) > 2:
            usual = 0.0
        for slot in (slot for slot in slots if not building.entry(slot).facts.runs):
            own, span, facts = stations[slot], building.read(slot).length or 0.0, building.entry(slot).facts
            if facts.settings and not facts.length:
                continue
            others = {*kinds, *(stacks[slot.column] if kinds[own] == 1 else ())}
            longer = [other for other in others if own != other and own in (other[: len(own)], other[-len(own) :])]
            longer = [other for other in longer if kinds[own] <= max(kinds[other], 1)]  # a slip is not the rule
            longer = [other for other in longer if not facts.length or other[-1] <= _LONGER * facts.length]
            whole = min(longer, key=lambda other: (len(other), other), default=None)
            length = whole[-1] - whole[0] if whole else usual if span < _SHORT * usual else 0.0
            given: dict[str, float] = {axis: building.length(slot, axis) or 0.0 for axis in AXES}
            found = {axis: length for axis in _open_axes(building, slot) if length > _LONGER * given[axis]}
            # A lost station takes an end moment with it, whatever lu is.
            if whole and (found or max(given.values()) > _LONGER * span):
                reshaped[slot] = partial(_extended, slot=slot, whole=whole)
            if found or slot in reshaped:
                lengths[slot] = found
    if lengths:
        question = "The stations of {who} stop short of those of other columns."
        readings = {"At their length": reading(_lengthened, lengths, reshaped)}
        settle = f"Export every station. If none is lost: {lower_first(_SETTLE)}"
        yield Concern("short_stations", "The length", question, settle, readings, lengths)


def _measured(building: Building, slot: Slot) -> Diagrams:
    """A plain table with no lengths takes the default's."""
    found = building.read(slot)
    return found if found.length else found._replace(length=building.length(slot, "x") or building.length(slot, "y"))


def _joined(building: Building, slot: Slot, runs: Mapping[str, Run]) -> Diagrams:
    pieces = {axis: [(_measured(building, piece), base) for piece, base in run] for axis, run in runs.items()}
    return joined(_measured(building, slot), pieces)


def _is_told(building: Building, slot: Slot, axis: str) -> bool:
    """Whether its lu comes from a group that names it or its story outright, and not from one for many."""
    groups = (n for n in building.entry(slot).groups if "lu" in building.coverage.layers[n].get(axis, {}))
    return any(exactness(building.file.groups[n], slot.story, slot.column) for n in groups)


def unbroken_columns(building: Building) -> Iterator[Concern]:
    lengths, reshaped = {}, {}
    pieces = {slot: _measured(building, slot) for slot in building.slots if not building.entry(slot).facts.settings}
    for slot, runs in unbroken(pieces).items():
        whole = {axis: run[-1][1] + (pieces[run[-1][0]].length or 0.0) for axis, run in runs.items()}
        # Where lu is already that of the run, the diagram is still that of one piece.
        told = [
            axis
            for axis in runs
            if (building.length(slot, axis) or 0) > _SHORT * whole[axis] > (pieces[slot].length or 0)
        ]
        found = {axis: whole[axis] for axis in runs if axis not in told and not _is_told(building, slot, axis)}
        if found or told:
            lengths[slot] = found
            reshaped[slot] = partial(_joined, slot=slot, runs={axis: runs[axis] for axis in (*found, *told)})
    if lengths:
        question = "The forces of {who} run on unbroken into the next piece, so nothing may brace that joint."
        readings = {"As one column": reading(_lengthened, lengths, reshaped)}
        settle = _SETTLE.replace("a group", "a group that names it")
        yield Concern("unbraced_level", "The length", question, settle, readings, lengths)
