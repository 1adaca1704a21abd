"""Which slabs and walls touch a point."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from calcs.etabs.structure import Area, Point

Direction = tuple[float, float]  # a unit vector in plan

TOUCHING = 25.0
FALL = 0.045  # the steepest that a roof or a floor is laid to drain
_STEP = 250.0  # in level, within one floor
_AROUND = [(200 * math.cos(turn), 200 * math.sin(turn)) for turn in np.radians(np.arange(20, 360, 45))]


def off_segment(x: float, y: float, start: Sequence[float], end: Sequence[float]) -> tuple[float, float]:
    """The distance in plan from a segment, and the share of the way along it."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    share = min(max(((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy or 1.0), 0.0), 1.0)
    return math.hypot(x - start[0] - share * dx, y - start[1] - share * dy), share


def _encloses(corners: Sequence[Point], x: float, y: float) -> bool:
    sides = zip(corners, (*corners[1:], corners[0]), strict=True)
    return (
        sum((a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in sides) % 2
        == 1
    )


def _is_floor_at(area: Area, point: Point, steepest: float = FALL) -> bool:
    """A ramp or a flight of stairs is not trusted to brace a column."""
    if max(z for *_, z in area.corners) - min(z for *_, z in area.corners) <= _STEP:
        return True
    away = np.subtract(area.corners, point)
    along_x, along_y, above = np.linalg.lstsq(np.c_[away[:, :2], np.ones(len(away))], away[:, 2], rcond=None)[0]
    return math.hypot(along_x, along_y) <= steepest and abs(above) <= _STEP


class _Boxes:
    """Areas by the boxes that hold them."""

    def __init__(self, areas: list[Area]) -> None:
        self._areas = areas
        corners = [list(zip(*area.corners, strict=True)) for area in areas]
        self._low = np.array([[min(values) for values in axes] for axes in corners]).reshape(-1, 3).T - TOUCHING
        self._high = np.array([[max(values) for values in axes] for axes in corners]).reshape(-1, 3).T + TOUCHING
        self._at_level: dict[int, tuple[np.ndarray, np.ndarray, np.ndarray]] = {}

    def near(self, point: Point, reach: float = 0.0) -> Iterator[Area]:
        x, y, z = point
        if (level := round(z)) not in self._at_level:
            found = np.flatnonzero((self._low[2] <= z) & (z <= self._high[2]))
            self._at_level[level] = found, self._low[:2, found], self._high[:2, found]
        found, low, high = self._at_level[level]
        if len(found):
            held = (low[0] <= x + reach) & (x - reach <= high[0]) & (low[1] <= y + reach) & (y - reach <= high[1])
            yield from (self._areas[index] for index in found[held])


class Plates:
    def __init__(self, areas: list[Area]) -> None:
        by_kind = defaultdict(list)
        for area in areas:
            by_kind[area.kind].append(area)
        self._floors, self._walls, self._openings = (_Boxes(by_kind[kind]) for kind in ("floor", "wall", "opening"))
        self._walls_at: dict[Point, list[tuple[Area, Direction]]] = {}

    def slab_over(self, point: Point) -> Area | None:
        def among(boxes: _Boxes) -> Area | None:
            over = (area for area in boxes.near(point) if _encloses(area.corners, point[0], point[1]))
            return next((area for area in over if _is_floor_at(area, point)), None)

        return floor if (floor := among(self._floors)) and not among(self._openings) else None

    def slab_at(self, point: Point) -> Area | None:
        """On any side, as for a column at the edge of a floor or of an opening."""
        x, y, z = point
        if next(self._floors.near(point, 200), None) is None:
            return None
        return next(filter(None, (self.slab_over((x + dx, y + dy, z)) for dx, dy in _AROUND)), None)

    def slabs_touching(self, point: Point) -> Iterator[Area]:
        x, y, _ = point
        for area in self._floors.near(point):
            sides = zip(area.corners, (*area.corners[1:], area.corners[0]), strict=True)
            on = _encloses(area.corners, x, y) or any(off_segment(x, y, *side)[0] <= TOUCHING for side in sides)
            if on and _is_floor_at(area, point, steepest=math.inf):
                yield area

    def walls_at(self, point: Point) -> list[tuple[Area, Direction]]:
        if point not in self._walls_at:
            found = self._walls_at[point] = []
            for wall in self._walls.near(point):
                start, end = plan_of(wall)
                length = math.dist(start, end)
                if length > TOUCHING and off_segment(point[0], point[1], start, end)[0] <= TOUCHING:
                    found.append((wall, ((end[0] - start[0]) / length, (end[1] - start[1]) / length)))
        return self._walls_at[point]


def plan_of(wall: Area) -> tuple[tuple[float, float], tuple[float, float]]:
    """Its two ends in plan."""
    places = [corner[:2] for corner in wall.corners]
    start = max(places, key=lambda place: math.dist(place, places[0]))
    return start, max(places, key=lambda place: math.dist(place, start))
