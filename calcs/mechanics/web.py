"""What of a section resists shear: how deep its tension bars lie, and how narrow it is between them."""

import math
from typing import NamedTuple

import numpy as np

from calcs.mechanics.geometry import AxisName, Geometry, edges


class Side(NamedTuple):
    """The bars as seen from the compressed face, for one sense of bending."""

    h: float
    depths: tuple[float, ...]
    areas: tuple[float, ...]

    def steel_beyond(self, share: float) -> float:
        """The area of the bars that lie deeper than a share of h."""
        limit = share * self.h * (1 + 1e-9)
        return sum(area for depth, area in zip(self.depths, self.areas, strict=True) if depth > limit)

    @property
    def tension_centroid(self) -> float:
        """The depth of the bars in the far half, or of the deepest where that half has none."""
        far = [pair for pair in zip(self.depths, self.areas, strict=True) if pair[0] > self.h / 2 * (1 + 1e-9)]
        return sum(depth * area for depth, area in far) / self.steel_beyond(0.5) if far else max(self.depths)


def sides_of(geometry: Geometry, along: AxisName) -> tuple[Side, Side]:
    angle = 0.0 if along == "x" else math.pi / 2
    ahead, behind = geometry.reach(angle), geometry.reach(angle + math.pi)
    places, areas = [getattr(bar, along) for bar in geometry.bars], tuple(bar.area for bar in geometry.bars)
    return (
        Side(ahead + behind, tuple(ahead - place for place in places), areas),
        Side(ahead + behind, tuple(behind + place for place in places), areas),
    )


def narrowest(geometry: Geometry, along: AxisName, at: float | None = None) -> float:
    """A polygon's least width of concrete across the shear, between its outermost bars or at one level."""
    sides = np.array([side for ring in geometry.rings for side in edges(ring)])
    (u0, v0), (u1, v1) = (sides if along == "x" else sides[..., ::-1]).transpose(1, 2, 0)
    places = [getattr(bar, along) for bar in geometry.bars] if at is None else [at]
    # The width is straight between corners, so it is least beside one of them.
    levels = np.clip(np.concatenate([u0 - 1e-6, u0 + 1e-6]), min(places), max(places))[:, None]
    cut = (u0 > levels) != (u1 > levels)
    crossings = v0 + (levels - u0) * (v1 - v0) / np.where(u1 == u0, 1.0, u1 - u0)
    return float(abs((cut * np.sign(u1 - u0) * crossings).sum(axis=1)).min())
