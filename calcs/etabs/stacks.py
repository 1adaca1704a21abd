"""Columns that stand one on another, and the floor levels that each such stack passes."""

import math
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from calcs.etabs.beams import node
from calcs.etabs.plates import Direction
from calcs.etabs.structure import Line, Point, Structure

_VERTICAL = 1e-3  # the slope up to which ETABS takes a member as vertical
_SET_OFF = 300.0  # in plan, up to which a column stands on the one below, as where their faces are flush
_DROPPED = 0.2  # of the story's height: a joint so near a floor belongs to it, as at a dropped beam


@lru_cache(maxsize=1024)
def _towards(degrees: float) -> Direction:
    return round(math.cos(math.radians(degrees)), 12), round(math.sin(math.radians(degrees)), 12)


class Post(NamedTuple):
    """A column of the model, in its stack."""

    line: Line
    bottom: Point
    top: Point
    start: float  # how far up the stack its bottom is
    length: float
    angle: float  # of its local 2 from global X, in degrees

    def direction(self, axis: str) -> Direction:
        """The way that it sways when it bends about x, which is local 3, or about y."""
        return _towards(self.angle + (90 if axis == "y" else 0))

    @property
    def slope(self) -> tuple[float, float]:
        return (self.top[0] - self.bottom[0]) / self.length, (self.top[1] - self.bottom[1]) / self.length

    def released(self, end: str, direction: Direction, forces: tuple[str, str] = ("M3", "M2")) -> bool:
        """`forces` are those of sway along local 2, and along local 3."""
        along_2 = self.direction("x")
        force = forces[abs(along_2[0] * direction[0] + along_2[1] * direction[1]) <= 0.7]
        upward = self.line.ends is None or self.line.ends[0][2] <= self.line.ends[1][2]
        return f"{force}{'J' if (end == 'top') == upward else 'I'}" in self.line.releases


@dataclass
class Level:
    """Where a stack meets a floor, a support or its own end."""

    at: float  # how far up the stack
    nodes: list[Point]


@dataclass
class Stack:
    posts: list[Post]
    levels: list[Level] = field(default_factory=list)

    def post_at(self, at: float) -> Post | None:
        return next((post for post in self.posts if post.start <= at < post.start + post.length), None)


def _post(line: Line, start: float) -> Post:
    assert line.ends is not None
    bottom, top = sorted(line.ends, key=lambda point: point[2])
    dx, dy, length = top[0] - bottom[0], top[1] - bottom[1], math.dist(bottom, top)
    # A leaning member's local 2 lies in its vertical plane, and points up.
    lean = math.degrees(math.atan2(-dy, -dx)) if math.hypot(dx, dy) > _VERTICAL * length else 0.0
    return Post(line, node(bottom), node(top), start, length, (lean + line.angle) % 360)


def stacks_of(structure: Structure) -> list[Stack]:
    standing = [_post(line, 0.0) for line in structure.columns if line.ends]
    stacks: list[Stack] = []
    ending: dict[Point, Stack] = {}
    feet, bare = {post.bottom for post in standing}, defaultdict(list)
    for top in (post.top for post in standing if post.top not in feet):
        bare[top[2]].append(top)
    for post in sorted((post for post in standing if post.top[2] > post.bottom[2]), key=lambda post: post.bottom[2]):
        near = (top for top in bare[post.bottom[2]] if math.dist(top, post.bottom) <= _SET_OFF)
        if stack := ending.pop(post.bottom, None) or ending.pop(next(near, post.bottom), None):
            stack.posts.append(post._replace(start=stack.posts[-1].start + stack.posts[-1].length))
        else:
            stacks.append(stack := Stack([post]))
        ending[post.top] = stack
    floors = _Floors(structure)
    for stack in stacks:
        stack.levels = floors.levels(stack)
    return stacks


class _Floors:
    def __init__(self, structure: Structure) -> None:
        self.reach = {
            node((0, 0, z))[2]: _DROPPED * s.height for s in structure.stories[::-1] for z in (s.bottom, s.top)
        }
        self.heights = sorted(self.reach)
        self.supports = set(map(node, structure.supports))
        self.joints: dict[tuple[float, float], set[float]] = defaultdict(set)
        for point in (*self.supports, *(node(end) for line in structure.lines for end in line.ends or ())):
            self.joints[point[:2]].add(point[2])

    def floor_near(self, z: float) -> float | None:
        index = bisect_left(self.heights, z)
        near = (floor for floor in self.heights[max(index - 1, 0) : index + 1] if abs(floor - z) <= self.reach[floor])
        return min(near, key=lambda floor: abs(floor - z), default=None)

    def levels(self, stack: Stack) -> list[Level]:
        """A joint between floors, such as a stair's landing, is not trusted to brace the column."""
        found: dict[Point, float] = {}
        for post in stack.posts:
            (x0, y0, z0), (x1, y1, z1) = post.bottom, post.top
            joints = self.joints[x0, y0] if (x0, y0) == (x1, y1) else ()
            for z in sorted({z0, z1, *(z for z in (*self.heights, *joints) if z0 < z < z1)}):
                share = (z - z0) / (z1 - z0)
                found[node((x0 + share * (x1 - x0), y0 + share * (y1 - y0), z))] = post.start + share * post.length
        levels: dict[object, Level] = {}
        for index, (point, at) in enumerate(found.items()):
            floor = self.floor_near(point[2])
            if floor is not None or point in self.supports or index in (0, len(found) - 1):
                level = levels.setdefault(point if floor is None else floor, Level(at, []))
                level.nodes.append(point)
                level.at = at if point[2] == floor else level.at
        ordered = list(levels.values())
        if len(ordered) == 1:  # a stub within one floor's depth
            ordered = [Level(0.0, ordered[0].nodes[:1]), Level(0.0, ordered[0].nodes[1:])]
        ordered[0].at, ordered[-1].at = 0.0, stack.posts[-1].start + stack.posts[-1].length
        return ordered


def levels_at(stack: Stack, post: Post) -> list[Level]:
    """Those nearest to a column's bottom and to its top."""
    return [min(stack.levels, key=lambda level: abs(level.at - at)) for at in (post.start, post.start + post.length)]
