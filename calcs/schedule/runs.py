"""Columns that are longer than their rows: pieces that run on through a level, and lost stations."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from calcs.files.diagrams import NOISE, Diagrams, Floats
from calcs.files.force_table import natural
from calcs.schedule.coverage import Slot

Run = Sequence[tuple[Slot, float]]  # from the bottom up, each piece and the height of its first station
DEEPEST_BEAM = 1500.0
_BOUNDS = ("high", "low")
_ALIKE = 0.01
_MOST_ALIKE = 500  # more columns than this with one shear are copies, among which no piece can be told
_PIECE = re.compile(r"(?<=\d)([-_. /]+\w{1,6}|[a-zA-Z])$")
_NO_FLOOR = 0.003  # of P: less than a floor adds, even at the foot of a tower


def _at(heights: Floats, values: Floats, wanted: Floats) -> Floats:
    index = np.clip(np.searchsorted(heights, wanted), 1, len(heights) - 1)
    share = ((wanted - heights[index - 1]) / (heights[index] - heights[index - 1]))[:, None]
    return values[:, index - 1] * (1 - share) + values[:, index] * share


def _rising(heights: Floats) -> Floats:
    """From 0 to 1, with the two sides of a jump a hair apart."""
    heights = np.maximum.accumulate(heights - heights[0]) + 1e-6 * np.arange(len(heights))
    return heights / heights[-1]


def joined(own: Diagrams, runs: Mapping[str, Sequence[tuple[Diagrams, float]]]) -> Diagrams:
    """About each axis that has a run, the whole run's diagram, with the P of the longest."""
    parts = {}
    for axis, pieces in runs.items():
        heights = np.concatenate([found.at * (found.length or 0) + base for found, base in pieces])
        bounds = (np.hstack([getattr(found, side) for found, _ in pieces]) for side in _BOUNDS)
        parts[axis] = own._replace(stations=heights, length=float(np.ptp(heights)), high=next(bounds), low=next(bounds))
    longest = max(parts.values(), key=lambda part: part.length or 0)
    if len(parts) == 2 and np.array_equal(parts["x"].stations, parts["y"].stations):
        return longest._replace(low=longest.high) if own.high is own.low else longest
    sources = [longest, *(parts.get(axis, own) for axis in "xyxy")]
    at = np.unique(np.concatenate([_rising(part.stations) for part in sources[:3]]).round(12))
    high, low = (
        np.dstack(
            [_at(_rising(part.stations), getattr(part, side), at)[:, :, force] for force, part in enumerate(sources)]
        )
        for side in _BOUNDS
    )
    stations = (at * (longest.length or 1)).round(3)
    return own._replace(stations=stations, length=longest.length, high=high, low=high if own.high is own.low else low)


def extended(own: Diagrams, bottom: float, top: float) -> Diagrams:
    """With its diagrams carried on in a straight line to these stations."""
    heights = np.concatenate(
        [[bottom][: int(bottom < own.stations[0])], own.stations, [top][: int(top > own.stations[-1])]]
    )
    start = int(bottom < own.stations[0])
    bounds = []
    for bound in (own.high, own.low):
        bounds.append(_at(own.stations[[0, -1]], bound[:, [0, -1]], heights))
        bounds[-1][:, start : start + len(own.stations)] = bound
    high, low = (bounds[0], bounds[0]) if own.high is own.low else (np.maximum(*bounds), np.minimum(*bounds))
    return own._replace(stations=heights, length=float(np.ptp(heights)), high=high, low=low)


class _Ends(NamedTuple):
    """A column's P, and about one axis its moment and shear, at the bottom and at the top, for each case."""

    length: float
    P: Floats
    M: Floats
    V: Floats
    size: float


def _ends(found: Diagrams) -> dict[str, _Ends]:
    near = [0, 1, -2, -1]
    middle, length = (found.high[:, near] + found.low[:, near]).T / 2, found.length or 0.0
    at = found.at[near] * length
    slopes = (middle[1:3, 1::2] - middle[1:3, ::2]) / (at[1::2] - at[::2])[:, None]
    M, V = middle[1:3, ::3], np.where(np.isnan(middle[3:, ::3]), slopes, middle[3:, ::3])
    sizes = np.abs(M).max(axis=(1, 2)).tolist()
    return {axis: _Ends(length, middle[0, ::3], M[at], V[at], sizes[at]) for at, axis in enumerate("xy")}


def _carries_on(lower: _Ends, upper: _Ends, share: float = 0.03) -> bool:
    """Whether no load joins between them, but the column's own weight."""
    return bool(np.abs(lower.P[1] - upper.P[0]).max() <= share * np.abs(lower.P).max())


def _is_unbent(piece: _Ends) -> bool:
    return piece.size < 25 * NOISE[1]


def _gap(lower: _Ends, upper: _Ends) -> float | None:
    """The distance between two pieces whose moments and shears run on unbroken; None if they do not."""
    V, rise, size = lower.V[1], upper.M[0] - lower.M[1], max(lower.size, upper.size)
    jumps, heaviest = np.abs(V - upper.V[0]), np.abs(lower.P[1]).argmax()
    # Wind may load a joint that nothing holds. Then gravity's shear, which a brace would change, must tell.
    held = jumps[heaviest] > _ALIKE * abs(V[heaviest]) + NOISE[3] or abs(V[heaviest]) < 4 * NOISE[3]
    broken = jumps.max() > _ALIKE * np.abs(V).max() + NOISE[3] and (held or not _carries_on(lower, upper))
    if broken or (_is_unbent(lower) and _is_unbent(upper)):
        return None
    if np.abs(V).max() < 4 * NOISE[3]:  # two like columns under even moments would pass for one
        return 0.0 if np.abs(rise).max() <= 2 * NOISE[1] and _carries_on(lower, upper) else None
    gap = float(np.clip(rise @ V / (V @ V), 0, DEEPEST_BEAM))
    return gap if np.abs(rise - gap * V).max() <= _ALIKE * size / 2 + 2 * NOISE[1] else None


def _stacked(ends: Mapping[Slot, _Ends]) -> Iterator[tuple[Slot, Slot]]:
    """Pieces with one label, in the order of their stories and of their loads. A story's copy is a typical floor."""
    stacks: dict[str, list[Slot]] = defaultdict(list)
    stories: dict[str, dict[str, bytes]] = defaultdict(dict)
    for slot, own in ends.items():
        stacks[slot.column].append(slot)
        stories[slot.story][slot.column] = own.P.tobytes() + own.M.tobytes()
    first = dict[frozenset[tuple[str, bytes]], str]()
    like = {story: first.setdefault(frozenset(own.items()), story) for story, own in stories.items()}
    for stack in stacks.values():
        by_load = sorted(stack, key=lambda slot: (-np.abs(ends[slot].P).max(), natural(slot.story)))
        for lower, upper in (*pairwise(stack), *(pairwise(by_load) if by_load != stack else ())):
            if len(stories[lower.story]) == 1 or like[lower.story] != like[upper.story]:
                yield lower, upper


def _bent_alike(ends: Mapping[Slot, _Ends]) -> Iterator[tuple[Slot, Slot]]:
    """Pieces under any labels that meet with one P and one shear, and whose moments go on the same way."""
    slots, allowed = list(ends), 2 * NOISE[3]
    (bottoms, tops), M = (np.array([getattr(own, force) for own in ends.values()]).swapaxes(0, 1) for force in "VM")
    order = np.argsort(bottoms.sum(axis=1))
    spans = np.searchsorted(
        bottoms.sum(axis=1)[order], tops.sum(axis=1)[:, None] + np.array([-1, 1]) * allowed * tops.shape[1]
    )
    sloping = (np.abs(M[1] - M[0]).max(axis=1) > 2 * NOISE[1]) & (spans[:, 1] > spans[:, 0])
    for at in np.flatnonzero(sloping).tolist():
        near = order[slice(*spans[at])][:_MOST_ALIKE]
        onward = (M[0, near] - M[1, at]) @ tops[at] >= -2 * NOISE[1] * np.abs(tops[at]).sum()
        if tops.shape[1] == 1:  # two columns of a story may share one P and one shear by chance
            apart = np.array([slots[other].story != slots[at].story for other in near])
            onward &= apart | (np.abs(M[0, near, 0] - M[1, at, 0]) <= NOISE[1])
        for other in near[onward & (np.abs(bottoms[near] - tops[at]).max(axis=1) <= allowed)][:20]:
            if _carries_on(ends[slots[at]], ends[slots[other]]):
                yield slots[at], slots[other]


def _loaded_alike(ends: Mapping[Slot, _Ends]) -> Iterator[tuple[Slot, Slot]]:
    """Pieces with no moment, between which no load joins.

    Twin columns have one P too. So their labels must show them to be pieces, as C1-1 and C1-2 do, or their own
    weight must, which makes the P at the top of one that at the bottom of the next.
    """
    by_mark: dict[tuple[str, str], list[Slot]] = defaultdict(list)
    by_foot: dict[tuple[str, bytes], Slot] = {}
    for slot, own in ends.items():
        on_a_grid = slot.column[:1].isdigit() and slot.column[-1:].isalpha()  # as 2B and 2C
        by_mark[slot.story, slot.column if on_a_grid else _PIECE.sub("", slot.column)].append(slot)
        if np.abs(own.P[0] - own.P[1]).max() > NOISE[0]:
            by_foot[slot.story, own.P[0].tobytes()] = slot
    heads = ((slot, by_foot.get((slot.story, own.P[1].tobytes()))) for slot, own in ends.items())
    yield from ((lower, upper) for lower, upper in heads if upper)
    marked = (pair for pieces in by_mark.values() for pair in pairwise(pieces))
    for lower, upper in (*_stacked(ends), *marked):
        if _carries_on(ends[lower], ends[upper], _NO_FLOOR):
            yield lower, upper


def unbroken(diagrams: Mapping[Slot, Diagrams]) -> dict[Slot, dict[str, Run]]:
    """The columns that nothing holds at a joint, about each axis. `diagrams` are in the order of the stories."""
    measured = {slot: _ends(found) for slot, found in diagrams.items() if found.length}
    ends = {axis: {slot: found[axis] for slot, found in measured.items()} for axis in "xy"}
    links: dict[str, dict[Slot, tuple[Slot, float]]] = {axis: {} for axis in "xy"}
    for axis, other in ("xy", "yx") if measured else ():
        for lower, upper in (*_stacked(ends[axis]), *_bent_alike(ends[axis])):
            if (gap := _gap(ends[axis][lower], ends[axis][upper])) is not None:
                links[axis].setdefault(lower, (upper, gap))
                # With no moments the other axis tells nothing, but a beam about it would bring load.
                pieces = ends[other][lower], ends[other][upper]
                if all(map(_is_unbent, pieces)) and _carries_on(*pieces):
                    links[other].setdefault(lower, (upper, gap))
    unbent = {slot: found["x"] for slot, found in measured.items() if all(map(_is_unbent, found.values()))}
    for (lower, upper), axis in product(_loaded_alike(unbent), "xy"):
        links[axis].setdefault(lower, (upper, 0.0))
    runs: dict[Slot, dict[str, Run]] = defaultdict(dict)
    for axis in "xy":
        uppers = {upper for upper, _ in links[axis].values()}
        for slot in sorted(links[axis], key=lambda slot: slot in uppers):
            run = {slot: 0.0}
            while slot in links[axis] and (link := links[axis][slot])[0] not in run:
                run[link[0]], slot = run[slot] + ends[axis][slot].length + link[1], link[0]
            for piece in run if len(run) > 1 else ():
                runs[piece].setdefault(axis, list(run.items()))
    return runs
