"""Max and Min rows did not occur together, so a combination that holds them becomes its worst pairings."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations, product
from typing import NamedTuple

import numpy as np

from calcs.errors import InputError
from calcs.files.diagrams import NOISE, Diagrams, Floats
from calcs.files.force_table import ForceTable
from calcs.mechanics.section_model import Mask
from calcs.member import Combination
from calcs.schedule.names import shows_a_sum

# A moment's shapes: its Max or its Min at the top or at the bottom, or the most nearly equal ends. The first four give
# the greatest Cm M2, and the last the greatest δ. Each shape's opposite is two places on.
_SHAPES = ("max", "max below", "min", "min below", "even")
_EVEN = 4
_PAIRINGS = [
    *((P, x + end, y + end) for end in (0, 1) for P, x, y in product((0, 2), repeat=3)),
    (0, _EVEN, _EVEN),
    # Between the ends, the greatest moment about each axis acts with the other's, whichever ends they come from.
    *((P, x + end, y + 1 - end) for end in (0, 1) for P, x, y in product((0, 2), repeat=3)),
]
_MOST_ENVELOPES = 200  # that are compared with the others
_NOTABLE = 3.0  # mm of eccentricity
_DOUBLE = 0.9  # of Mtop + Mbottom, for V·L: combining the modes takes a little off


class Paired(NamedTuple):
    names: tuple[str, ...]
    sources: tuple[int, ...]  # for each case, the load case that it stands for
    shapes: tuple[tuple[int, ...], ...]  # of its P, Mx and My
    combinations: tuple[Combination, ...]
    origins: tuple[int, ...]  # for each combination, the schedule's


def _reach(at: Floats, high: Floats, low: Floats, double: Floats) -> Floats:
    """The straight diagram with its Max at the top, and as much at the bottom as the stations between allow."""
    line = high[:, :1] * (1 - at) + high[:, -1:] * at
    inside = (at > 0) & (at < 1)
    allowed = ((high - high[:, -1:] * at)[:, inside] / (1 - at[inside])).min(axis=1, initial=np.inf)
    bottom = np.where(double, low[:, 0], np.maximum(allowed, low[:, 0]))
    bottom = np.where(bottom > high[:, 0] - 10 * NOISE[1], high[:, 0], bottom)
    straight = bottom[:, None] * (1 - at) + high[:, -1:] * at
    # Under a load between the ends no diagram is straight, and the envelope is all that is known.
    floor = low[:, :1] * (1 - at) + low[:, -1:] * at
    bowed = ((high > line + NOISE[1] / 2) | (low < floor - NOISE[1] / 2)).any(axis=1, keepdims=True)
    return np.where(bowed, np.maximum(high, line), straight)


def _swings(found: Diagrams, force: int) -> Mask:
    """The cases whose range is that of a diagram in double curvature: V·L = Mtop + Mbottom, and little between."""
    at, half = found.at, (found.high - found.low) / 2
    M, shear = half[:, :, force], half[:, :, force + 2].min(axis=1) * (found.length or np.nan)
    both = M[:, 0] + M[:, -1]
    straight = (np.abs(M[:, -1:] * at - M[:, :1] * (1 - at)) + (1 - _DOUBLE) * both[:, None] >= M).all(axis=1)
    return straight & np.where(np.isnan(shear), len(at) > 2, shear >= _DOUBLE * both)


def may_hide_a_bow(found: Diagrams, envelopes: Mask) -> bool:
    """Whether one of them swings in double curvature, about a diagram that has a moment between its ends."""
    for force in (1, 2) if len(found.at) > 2 else ():
        middle = np.abs(found.high + found.low)[:, len(found.at) // 2, force] / 2
        if (envelopes & _swings(found, force) & (middle > _NOTABLE * found.high[:, :, 0].max(axis=1))).any():
            return True
    return False


def _with_peaks(found: Diagrams, force: int, upper: Floats) -> Floats:
    """Under a load between the ends, a diagram may peak beside a station, as far as the extreme shears let it."""
    shears = np.nan_to_num([found.high[:, :, force + 2], found.low[:, :, force + 2]])
    line = upper[:, :1] * (1 - found.at) + upper[:, -1:] * found.at
    enveloped = (found.high[:, :, force] != found.low[:, :, force]).any(axis=1, keepdims=True)
    bowed = enveloped & (upper > line + NOISE[1])
    if not (found.length and bowed.any()):
        return upper
    gaps, V = np.diff(found.at) * found.length, np.abs(shears).max(axis=0)
    drop, peaks = np.abs(np.diff(shears)).max(axis=0), upper.copy()
    for near, far in permutations((np.s_[:, :-1], np.s_[:, 1:])):
        # A parabola rises V²/2w past a station, by no more than its sag, and stays under its tangent at the next.
        rise = gaps * np.minimum(V[near] ** 2 / (2 * np.maximum(drop, NOISE[3])), drop / 8)
        peaks[near] = np.maximum(peaks[near], np.minimum(upper[near] + rise, upper[far] + V[far] * gaps))
    return np.where(bowed, peaks, upper)


def _moments(found: Diagrams, force: int, spectra: Sequence[bool], level: bool) -> Floats:
    """By shape, case and station."""
    high, low = _with_peaks(found, force, found.high[:, :, force]), -_with_peaks(found, force, -found.low[:, :, force])
    at, swings = found.at, _swings(found, force)
    double = swings & (np.array(spectra) | (len(at) == 2))
    shapes = []
    for sign, upper, lower in ((1, high, low), (-1, -low, -high)):
        shapes.append(sign * _reach(at, upper, lower, double))
        shapes.append(sign * _reach(1 - at[::-1], upper[:, ::-1], lower[:, ::-1], double)[:, ::-1])
    for first in (0, 2):
        # A spectrum in double curvature has two diagrams, and not four.
        twin = (np.abs(shapes[first + 1] - shapes[2 - first]) <= NOISE[1]).all(axis=1, keepdims=True)
        shapes[first + 1] = np.where(twin, shapes[2 - first], shapes[first + 1])
    most, least = high.min(axis=1), low.max(axis=1)
    shared = np.where(np.abs(most) >= np.abs(least), most, least)
    ends = [np.clip(shared, low[:, end], high[:, end])[:, None] for end in (0, -1)]
    # A spectrum swings wholly one way or the other. An envelope may hold a combination with no swing at all.
    swung = np.where(np.array(spectra)[:, None], shapes[0], (shapes[0] + shapes[2]) / 2)
    swings &= np.array(spectra) | (not level)
    even = np.where(swings[:, None], swung, ends[0] * (1 - at) + ends[1] * at)
    return np.where((high == low).all(axis=1)[:, None], high, np.array([*shapes, even]))


def _shears(found: Diagrams, force: int, moments: Floats) -> Floats:
    """Each shape takes the extreme shear of the sign of its slope. Where it has none, Max goes with Max."""
    rise = moments[:, :, -1:] - moments[:, :, :1]
    rising = np.where(np.abs(rise) > NOISE[1], rise > 0, np.array([1, 1, 0, 0, 1], bool)[:, None, None])
    high, low = found.high[:, :, force + 2], found.low[:, :, force + 2]
    # Where every shape slopes one way, the other extreme must still be checked.
    rising[2] &= ~rising[:4].all(axis=0)
    rising[0] |= ~rising[:4].any(axis=0)
    return np.where(rising, high, low)


@lru_cache(maxsize=64)
def _pair(
    names: tuple[str, ...], combinations: tuple[Combination, ...], alike: tuple[tuple[tuple[int, ...], ...], ...]
) -> Paired:
    """`alike` has, for each case, force and shape, the first shape that is the same."""
    index = {name: at for at, name in enumerate(names)}
    varies = [any(map(any, forces)) for forces in alike]
    cases: dict[str, tuple[int, tuple[int, ...]]] = {
        name: (at, (0, 0, 0)) for name, at in index.items() if not varies[at]
    }
    made: dict[tuple[int, Combination], None] = {}

    def variant(name: str, factor: float, pairing: tuple[int, ...]) -> str:
        if not varies[at := index[name]]:
            return name
        turned = (shape if factor > 0 or shape == _EVEN else (shape + 2) % 4 for shape in pairing)
        shapes = tuple(same[shape] for same, shape in zip(alike[at], turned, strict=True))
        parts = zip(("P", "Mx", "My"), shapes, alike[at], strict=True)
        name = f"{name} [{', '.join(f'{force} {_SHAPES[shape]}' for force, shape, same in parts if any(same))}]"
        cases[name] = at, shapes
        return name

    for origin, combination in enumerate(combinations):
        if not any(varies[index[name]] for name, _ in combination.factors):
            made[origin, combination] = None
            continue
        for pairing in _PAIRINGS:
            terms = [(variant(name, factor, pairing), factor, abs(factor) == 1) for name, factor in combination.factors]
            made[origin, Combination.of(terms, combination.standard)] = None
    sources, shapes = zip(*cases.values(), strict=True)
    origins, paired = zip(*made, strict=True)
    return Paired(tuple(cases), sources, shapes, paired, origins)


def pair_envelopes(
    found: Diagrams,
    names: tuple[str, ...],
    combinations: tuple[Combination, ...],
    spectra: Sequence[bool],
    level: bool,
) -> tuple[Paired, Floats]:
    """The pairings, and the forces of their cases. With `level`, any envelope may hold equal end moments."""
    high, low = found.high[:, :, 0], found.low[:, :, 0]
    P, (Mx, My) = np.array([high, high, low, low, high]), (_moments(found, at, spectra, level) for at in (1, 2))
    Vy, Vx = _shears(found, 1, Mx), _shears(found, 2, My)
    alike = []
    for diagrams in (P, np.nan_to_num(np.dstack([Mx, Vy])), np.nan_to_num(np.dstack([My, Vx]))):
        alike.append((diagrams[:, None] == diagrams).all(axis=3).argmax(axis=0).T.tolist())
    paired = _pair(names, combinations, tuple(tuple(map(tuple, case)) for case in zip(*alike, strict=True)))
    (axial, x, y), cases = np.array(paired.shapes).T, list(paired.sources)
    return paired, np.dstack([P[axial, cases], Mx[x, cases], My[y, cases], Vy[x, cases], Vx[y, cases]])


def _repeats(table: ForceTable, envelope: int, others: list[int]) -> bool:
    """Whether each of its extremes, on every column, is a force of one of the others."""
    for member in range(len(table.members)):
        try:
            found = table.diagrams(member, [*others, envelope])
        except InputError:
            return False
        for bound in (found.high[:, :, :3], found.low[:, :, :3]):
            if (np.abs(bound[:-1] - bound[-1]) > NOISE[:3]).all(axis=0).any():
                return False
    return True


def repeating_envelopes(table: ForceTable, sources: list[int]) -> tuple[int, ...]:
    """An envelope pairs forces that never act together, which is needless beside the combinations that it holds.

    The extremes of a combination with spectra in two directions do act together, though each may be another's too.
    """
    left = list(sources)
    envelopes = [at for at in sources if table.cases[at].envelope and not shows_a_sum(table.cases[at].name)]
    for at in envelopes if len(envelopes) <= _MOST_ENVELOPES else ():
        if len(left) > 2 and _repeats(table, at, [other for other in left if other != at]):
            left.remove(at)
    return tuple(at for at in sources if at not in left)
