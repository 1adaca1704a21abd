"""The forces on a column: each case's diagrams at stations along the length, and the combinations of the cases."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from calcs.mechanics.geometry import AxisName
from calcs.mechanics.section_model import Array, Mask

MOST_COMBINATIONS = 5000
EARTH = re.compile(r"(?i)^h\d*$|^ep$|earth(?!q)|soil|backfill|retain")
EARTH_OR_WATER = re.compile(rf"{EARTH.pattern}|^f\d*$|water|fluid|hydro|surcharge")
NOISE = 1e4  # N·mm: less than any table prints


@dataclass(frozen=True)
class Case:
    name: str
    kind: str | None
    sustained: float
    sways: bool
    lateral: bool  # not the same as causing sway: gravity can sway a lopsided frame
    stated: frozenset[str] = frozenset()  # the keys that the engineer gave, such as "sway" and "sustained"
    borrowed: bool = False  # whether its name is not that of its kind
    story_P: float | None = None
    transverse: tuple[AxisName, ...] = ()  # the axes about which the engineer gave a moment between the ends
    first_order: Mapping[AxisName, tuple[float, float]] = field(default_factory=dict)  # [top, bottom]

    @property
    def gravity(self) -> bool:
        """A case of unknown kind may be neither gravity nor lateral."""
        return not self.lateral and (self.kind is not None or "sway" in self.stated)

    @property
    def may_sway(self) -> bool:
        return self.sways or not (self.lateral or self.gravity)


class Combination(NamedTuple):
    name: str
    factors: tuple[tuple[str, float], ...]
    standard: str | None = None  # the named set that it comes from; None if it was written out

    @classmethod
    def of(cls, terms: list[tuple[str, float, bool]], standard: str | None = None) -> "Combination":
        """From each case, its factor, and whether the name leaves that factor out."""
        name = ""
        factors: dict[str, float] = {}
        for case, factor, bare in terms:
            number = "" if bare else f"{abs(factor):.1f}" if factor == round(factor, 1) else f"{abs(factor):.10g}"
            gap = " " if number and not case[0].isalpha() else ""
            name += f" {'-' if factor < 0 else '+'} {number}{gap}{case}"
            factors[case] = factors.get(case, 0.0) + factor
        return cls(name[3:] if name[1] == "+" else f"-{name[3:]}", tuple(factors.items()), standard)

    @classmethod
    def factored(cls, factors: Mapping[str, float], standard: str | None = None) -> "Combination":
        return cls.of([(case, round(factor, 10), False) for case, factor in factors.items()], standard)


def bow_of(M: Array, at: Array) -> Array:
    """How far each diagram lies, at each station, from the straight line between its ends."""
    return M - M[..., :1] - (M[..., -1:] - M[..., :1]) * at


@lru_cache(maxsize=4)
def _matrix(combinations: tuple[Combination, ...], cases: tuple[str, ...]) -> Array:
    index = {name: at for at, name in enumerate(cases)}
    matrix = np.zeros((len(combinations), len(cases)))
    for row, combination in enumerate(combinations):
        for case, factor in combination.factors:
            matrix[row, index[case]] = factor
    matrix.flags.writeable = False
    return matrix


@dataclass(frozen=True, eq=False)
class Forces:
    """Each force is an array of cases by stations. A shear that was not given is NaN.

    Vy goes with Mx, and Vx with My. A shear may have either sign convention: equilibrium with the moments tells which.
    """

    cases: tuple[Case, ...]
    combinations: tuple[Combination, ...]
    at: Array  # the stations, from 0 at the bottom to 1 at the top; one may repeat, where a force jumps
    P: Array
    Mx: Array
    My: Array
    Vx: Array
    Vy: Array
    length: float | None = None  # between the first station and the last, where the input tells
    spread: tuple[AxisName, ...] = ()  # the axes about which any bow in the moments is read as a spread load

    @cached_property
    def factors(self) -> Array:
        """Combinations by cases."""
        return _matrix(self.combinations, tuple(case.name for case in self.cases))

    @cached_property
    def used(self) -> Mask:
        """The cases that some combination holds."""
        return np.asarray(self.factors.any(axis=0))

    @cached_property
    def used_cases(self) -> list[Case]:
        return [case for case, used in zip(self.cases, self.used.tolist(), strict=True) if used]

    @cached_property
    def whole(self) -> Mask:
        """The cases that stand for whole combinations: of no kind, and never combined with another."""
        if all(case.kind for case in self.cases):
            return np.zeros(len(self.cases), dtype=bool)
        combined = self.factors[np.count_nonzero(self.factors, axis=1) > 1].any(axis=0)
        return self.used & ~combined & [case.kind is None for case in self.cases]

    @cached_property
    def weighing(self) -> Mask:
        """The cases whose P is weight that the story carries too, and not the overturning of a lateral load."""
        return self.whole | [not (case.lateral and case.sways) for case in self.cases]

    @cached_property
    def _held(self) -> Mask:
        return self.factors != 0

    @cached_property
    def bowing(self) -> dict[AxisName, Mask]:
        """About each axis, the cases whose moments leave the straight line between their ends."""
        x, y = np.abs(bow_of(np.array([self.Mx, self.My]), self.at)).max(axis=2) > NOISE
        return {"x": x, "y": y}

    @cached_property
    def changing_shear(self) -> dict[AxisName, Mask]:
        """About each axis, the cases whose shears show a load between the ends."""
        V = np.array([self.Vy, self.Vx])
        x, y = (V.max(axis=2) - V.min(axis=2)) * (self.length or 0.0) > NOISE
        return {"x": x, "y": y}

    def names_of(self, cases: Mask) -> list[str]:
        return [case.name for case, chosen in zip(self.cases, cases, strict=True) if chosen]

    def in_other_curvature(self, axis: AxisName, cases: Mask | bool = True) -> Array:
        """The moments, with the bottom one of some cases reversed and the change running straight to the top."""
        M = self.moments(axis)
        return M - 2 * (M[:, 0] * cases)[:, None] * (1 - self.at)

    def moments(self, axis: AxisName) -> Array:
        return self.Mx if axis == "x" else self.My

    def shears(self, axis: AxisName) -> Array:
        """The shears that go with bending about an axis."""
        return self.Vy if axis == "x" else self.Vx

    def sway_shears(self, axis: AxisName) -> tuple[tuple[str, float], ...]:
        """The top moment less the bottom one, in each case that sways. The story's shears are in like proportion."""
        rises = (self.moments(axis)[:, -1] - self.moments(axis)[:, 0]).tolist()
        return tuple((case.name, rise) for case, rise in zip(self.cases, rises, strict=True) if case.sways)

    def bent(self, axis: AxisName) -> Mask:
        """The cases that are used, and have a moment about an axis."""
        return self.used & self.moments(axis).any(axis=1)

    def holding(self, cases: Mask | list[bool]) -> Mask:
        """The combinations that hold any of some cases."""
        return self._held @ cases
