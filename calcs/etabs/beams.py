"""The beams that leave a joint, each followed to its next support, however it was divided in the model."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

from calcs.etabs.plates import TOUCHING, Direction, off_segment
from calcs.etabs.structure import Line, Point

_STRAIGHT_ON = math.cos(math.radians(30))
_MOST_PIECES = 200


def node(point: Point) -> Point:
    """To the millimetre. The shift keeps a round number off the edge between two."""
    return float(round(point[0] + 0.0137)), float(round(point[1] + 0.0137)), float(round(point[2] + 0.0137))


class Piece(NamedTuple):
    """Part of a beam, from one node to the next."""

    line: Line
    end: Point
    direction: Direction
    length: float
    released: tuple[bool, bool]  # in vertical bending, at its start and at its end
    swings: bool  # whether either end is released in plan


class Span(NamedTuple):
    lines: tuple[Line, ...]
    direction: Direction
    length: float
    released: bool  # at the joint
    far_end: str  # "continuous", "pinned" or "free"
    end: Point
    girder: tuple["Span", ...] = ()  # the two sides of the one that it stops on


def releases(line: Line, upright: str = "M3", on_its_side: str = "M2") -> tuple[bool, bool]:
    """At each end, of a force whose name depends on how the beam is turned."""
    force = upright if abs(math.cos(math.radians(line.angle))) > 0.7 else on_its_side
    return f"{force}I" in line.releases, f"{force}J" in line.releases


class Beams:
    def __init__(self, beams: list[Line], joints: Iterable[Point], bears: Callable[[Point], bool]) -> None:
        """A beam is cut at the `joints` that it passes. `bears` says whether a node has a column or wall under it."""
        self._bears = bears
        self._leaving: dict[Point, list[Piece]] = defaultdict(list)
        ends = [(line, node(line.ends[0]), node(line.ends[1])) for line in beams if line.ends]
        by_level = defaultdict(list)
        for point in {*joints, *(point for _, *points in ends for point in points)}:
            by_level[point[2]].append(point)
        along_x = {z: sorted(points) for z, points in by_level.items()}
        along_y = {z: sorted(points, key=_y) for z, points in by_level.items()}
        for line, start, end in ends:
            between = []
            if start[2] == end[2]:
                near = min(
                    _within(along_x[start[2]], start, end, _x), _within(along_y[start[2]], start, end, _y), key=len
                )
                placed = ((off_segment(point[0], point[1], start, end), point) for point in near)
                between = sorted((share, point) for (off, share), point in placed if off <= TOUCHING and 0 < share < 1)
            self._add(line, [start, *(point for _, point in between), end])

    def _add(self, line: Line, points: list[Point]) -> None:
        dx, dy = points[-1][0] - points[0][0], points[-1][1] - points[0][1]
        if (run := math.hypot(dx, dy)) < 1:
            return
        (at_I, at_J), in_plan = releases(line), releases(line, "M2", "M3")
        for start, end in pairwise(points):
            released, length = (at_I and start is points[0], at_J and end is points[-1]), math.dist(start, end)
            swings = (in_plan[0] and start is points[0]) or (in_plan[1] and end is points[-1])
            self._leaving[start].append(Piece(line, end, (dx / run, dy / run), length, released, swings))
            self._leaving[end].append(Piece(line, start, (-dx / run, -dy / run), length, released[::-1], swings))

    def leaving(self, joint: Point) -> list[Piece]:
        return self._leaving.get(joint, [])

    def spans(self, joint: Point) -> list[Span]:
        return [self._follow(piece, girders=True) for piece in self._leaving.get(joint, ())]

    def _follow(self, first: Piece, girders: bool) -> Span:
        pieces, length, hinged, on_girder = [first], first.length, first.released[1], []
        while not self._bears((last := pieces[-1]).end):
            on_girder.append((last, length, len(pieces)))
            onward = max(self._leaving[last.end], key=lambda piece: _cosine(piece, last))
            if _cosine(onward, last) < _STRAIGHT_ON or len(pieces) > _MOST_PIECES:
                break
            pieces.append(onward)
            length, hinged = length + onward.length, hinged or any(onward.released)
        else:
            return _span(pieces, length, "pinned" if hinged else "continuous")
        for last, reach, count in on_girder if girders else ():
            across = [piece for piece in self._leaving[last.end] if abs(_cosine(piece, last)) < _STRAIGHT_ON]
            # The edge beam at a balcony's tip is no support: a girder is borne at both ends.
            sides = [side for piece in across if (side := self._follow(piece, girders=False)).far_end != "free"]
            if len(sides) >= 2:
                return _span(pieces[:count], reach, "pinned")._replace(girder=tuple(sides[:2]))
        return _span(pieces, length, "free")


def _span(pieces: list[Piece], length: float, far_end: str) -> Span:
    return Span(
        tuple(piece.line for piece in pieces),
        pieces[0].direction,
        length,
        pieces[0].released[0],
        far_end,
        pieces[-1].end,
    )


def _cosine(one: Piece, other: Piece) -> float:
    return one.direction[0] * other.direction[0] + one.direction[1] * other.direction[1]


def _x(point: Point) -> float:
    return point[0]


def _y(point: Point) -> float:
    return point[1]


def _within(points: list[Point], start: Point, end: Point, key: Callable[[Point], float]) -> list[Point]:
    low, high = sorted((key(start), key(end)))
    return points[bisect_left(points, low - TOUCHING, key=key) : bisect_right(points, high + TOUCHING, key=key)]
