"""What holds a column's joint in place, and what keeps it from turning, in one direction."""

import math
from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from calcs.codes.common import CRACKED_SHARES
from calcs.etabs.beams import Beams, Span, node, releases
from calcs.etabs.plates import FALL, Direction, Plates
from calcs.etabs.stacks import Level, Post, Stack
from calcs.etabs.structure import THINNEST, Area, Line, Material, Point, Profile, Shell, Structure

_IN_LINE = math.cos(math.radians(30)) ** 2
_CROSSING = math.cos(math.radians(20)) ** 2
_LEAST_SHARE = 0.01
_NEAR_LEVEL = 600.0  # of the next column of a floor that falls
_UNKNOWN = Profile()
# With its far end pinned, a beam in a swaying frame gives 3EI/l in place of 6EI/l.
_FAR_END = {"continuous": 1.0, "pinned": 0.5, "free": 0.0}


def in_plane(one: Direction, other: Direction) -> float:
    """The square of the cosine between two directions."""
    return (one[0] * other[0] + one[1] * other[1]) ** 2


class Restraint(NamedTuple):
    """A beam that keeps a joint from turning."""

    line: Line
    length: float
    skew: float  # the square of its cosine to the plane of bending
    far_end: float
    softened: float  # its stiffness in the model over a cracked beam's, where that is meant to be next to none
    propping: float = 1.0  # what is left of its stiffness, where its far end sinks with a girder

    @property
    def share(self) -> float:
        return self.skew * self.far_end * self.softened * self.propping


class Strip(NamedTuple):
    """A flat slab on one side of a joint."""

    shell: Shell
    length: float
    breadth: float  # from mid-bay to mid-bay, or 0 if there is no column to either side
    softened: float


class Hold(NamedTuple):
    by: str  # such as "support", "beam", "wall", "slab" or "dummy beam"; or empty
    depth: float = 0.0  # of what holds it, below the level
    doubtful: bool = False

    @property
    def is_dummy(self) -> bool:
        return self.by.startswith("dummy")


class Joints:
    def __init__(self, structure: Structure, stacks: list[Stack]) -> None:
        self.structure, self.plates = structure, Plates([a for a in structure.areas if not structure.is_cladding(a)])
        self._cladding = Plates(list(filter(structure.is_cladding, structure.areas)))
        self.supports = {node(point): held for point, held in structure.supports.items()}
        self._diaphragms = set(map(node, structure.diaphragm_points))
        # The nodes of each one's joint, such as that of a dropped beam under that of the slab.
        self.nodes = nodes = {point: level.nodes for stack in stacks for level in stack.levels for point in level.nodes}
        self._column_under = {post.top for stack in stacks for post in stack.posts}
        self._column_under |= set(nodes) - {post.bottom for stack in stacks for post in stack.posts}
        self._braces: dict[Point, list[Direction]] = defaultdict(list)
        for start, end in (line.ends for line in structure.braces if line.ends):
            if (run := math.dist(start[:2], end[:2])) > 1:
                for point in (start, end):
                    self._braces[node(point)].append(((end[0] - start[0]) / run, (end[1] - start[1]) / run))
        beams = [line for line in structure.lines if line.kind == "beam"]
        self.beams = Beams(beams, [*nodes, *self._braces], self._bears)
        self._spans = cache(self.beams.spans)
        self._rests = cache(self._only_rests)
        self._columns_at: dict[Point, list[tuple[Post, str]]] = defaultdict(list)
        for post in (post for stack in stacks for post in stack.posts):
            self._columns_at[post.top].append((post, "top"))
            self._columns_at[post.bottom].append((post, "bottom"))
        self._on_floor: dict[float, list[Point]] = defaultdict(list)
        for point in self._column_under:
            self._on_floor[point[2]].append(point)
        places = np.array(sorted(self._column_under)).reshape(-1, 3)
        self._places = cache(lambda z: places[abs(places[:, 2] - z) <= _NEAR_LEVEL])
        self._framed = cache(lambda z: sum(bool(self._spans(point)) for point in self._on_floor[z]))

    def _bears(self, point: Point) -> bool:
        return point in self._column_under or point in self.supports or bool(self.plates.walls_at(point))

    def bracing(self, point: Point) -> list[Direction]:
        """The directions of the walls and braces at a point. A support counts both ways."""
        held = [(1.0, 0.0), (0.0, 1.0)] * (point in self.supports)
        return [*held, *self._braces.get(point, ()), *(along for _, along in self.plates.walls_at(point))]

    def spans(self, level: Level) -> list[Span]:
        if len(level.nodes) == 1:
            return self._spans(level.nodes[0])
        # Where a column is set off from the one below, the beam between them is part of the joint.
        spans = (span for point in level.nodes for span in self._spans(point) if span.end not in level.nodes)
        return list({(span.lines[-1], span.end): span for span in spans}.values())

    def profile(self, line: Line) -> Profile:
        """That of its section, or of the one that its design chose from an auto-select list."""
        profile = self.structure.profiles.get(line.section, _UNKNOWN)
        return self.structure.profiles.get(line.design_section, profile) if profile.shape == "Auto Select" else profile

    def shell(self, area: Area) -> Shell:
        return self.structure.shells.get(area.section, Shell())

    def support(self, level: Level) -> frozenset[str]:
        return frozenset().union(*(self.supports.get(point, ()) for point in level.nodes))

    def slab(self, level: Level) -> Area | None:
        return next(filter(None, map(self.plates.slab_at, level.nodes)), None)

    def walls(self, level: Level) -> list[Direction]:
        return [along for point in level.nodes for _, along in self.plates.walls_at(point)]

    def hold(self, level: Level, direction: Direction) -> Hold:
        support = self.support(level)
        if all(f"U{axis}" in support for axis, part in zip("XY", direction, strict=True) if part):
            return Hold("support")
        borne = [span for span in self.spans(level) if span.far_end != "free"]
        struts = [span for span in borne if all(map(self.structure.is_strut, span.lines))]
        if _hold_it([span.direction for span in struts], direction):
            nearest = [span for span in struts if in_plane(span.direction, direction) > 0.25] or struts
            return Hold("beam", min(self._depth(span.lines[0]) for span in nearest))
        if slab := self.slab(level):
            # One column without beams, in a floor that has them, may stand in an opening that was not drawn.
            z = level.nodes[-1][2]
            alone = not self.spans(level) and 2 * self._framed(z) > len(self._on_floor[z])
            thickness = self.shell(slab).thickness or 0.0
            return Hold("slab", thickness, doubtful=alone or 0 < thickness < THINNEST)
        if _hold_it(self.walls(level), direction):
            return Hold("wall")
        if _hold_it([along for point in level.nodes for along in self._braces.get(point, ())], direction):
            return Hold("brace")
        if self._diaphragms.intersection(level.nodes):
            return Hold("diaphragm", doubtful=True)
        if _hold_it([span.direction for span in borne if not any(line.slides for line in span.lines)], direction):
            return Hold("dummy beam", doubtful=True)
        if _hold_it([along for point in level.nodes for _, along in self._cladding.walls_at(point)], direction):
            return Hold("dummy wall", doubtful=True)
        return Hold("spring", doubtful=True) if "K" in support else Hold("")

    def share_of(self, stack: Stack, level: Level, direction: Direction) -> float:
        """The part that one stack has in the stiffness of all the columns that meet at a joint."""
        meeting = [pair for point in level.nodes for pair in self._columns_at.get(point, ())]
        others = [(post, end) for post, end in meeting if not any(post is own for own in stack.posts)]
        if not others:
            return 1.0

        def stiffness(columns: list[tuple[Post, str]]) -> float:
            rigid = (post for post, end in columns if not post.released(end, direction))
            return sum(self.inertia(post, direction) / post.length for post in rigid)

        whole, theirs = stiffness(meeting), stiffness(others)
        return 1 - theirs / whole if theirs < whole else 1.0

    def inertia(self, post: Post, direction: Direction) -> float:
        I33, I22 = self.profile(post.line).inertias() or (0.0, 0.0)
        share = in_plane(post.direction("x"), direction)
        return I33 * share + I22 * (1 - share)

    def joint(self, level: Level) -> Point:
        """The node at which most beams meet."""
        return max(level.nodes, key=lambda point: len(self.beams.leaving(point)))

    def deepest(self, level: Level) -> float:
        depths = [self.profile(span.lines[0]).depth or math.inf for span in self.spans(level)]
        slab = None if depths else self.slab(level)
        return max(depths, default=(slab and self.shell(slab).thickness) or 0.0)

    def _depth(self, line: Line) -> float:
        if line.upstand:
            return 0.0
        profile = self.profile(line)
        return (profile.depth if abs(math.cos(math.radians(line.angle))) > 0.7 else profile.width) or 0.0

    def _least(self, lines: tuple[Line, ...]) -> Line:
        """A beam of several sections counts as the least of them."""
        return min(lines, key=lambda line: self.profile(line).inertias() or (0.0, 0.0)) if len(lines) > 1 else lines[0]

    def _softened(self, line: Line) -> float:
        about = abs(math.cos(math.radians(line.angle))) <= 0.7
        return _softened(line.modifiers[about] * self.profile(line).modifiers[about], "beam")

    def _only_rests(self, end: Point, along: Direction) -> bool:
        """Whether a beam stops on what lets it turn: a released column, a pin, or a wall that runs across it."""
        columns, support = self._columns_at.get(end, ()), self.supports.get(end, frozenset())
        if any(not post.released(at, along) for post, at in columns) or (end in self._column_under and not columns):
            return False
        walls = [way for _, way in self.plates.walls_at(end)]
        onward = (s for s in self._spans(end) if np.dot(s.direction, along) > 0.5 and s.far_end != "free")
        fixed = {"RX", "RY"} <= support or any(in_plane(way, along) > 0.25 for way in walls)
        return not fixed and all(span.released for span in onward)

    def _propping(self, span: Span) -> float:
        """The beam's l³/3EI, in series with the a²b²/3EIL of a girder on simple supports."""
        if not span.girder:
            return 1.0
        a, b = (side.length for side in span.girder)
        lines = span.lines, span.girder[0].lines + span.girder[1].lines
        own, its = ((self.profile(self._least(each)).inertias() or (0.0, 0.0))[0] for each in lines)
        return 1 / (1 + (own / its if own and its else 1.0) * (a * b) ** 2 / ((a + b) * span.length**3))

    def restraints(self, level: Level, direction: Direction) -> list[Restraint]:
        found = [
            Restraint(
                self._least(span.lines),
                span.length,
                in_plane(span.direction, direction),
                min(_FAR_END[span.far_end], _FAR_END["pinned"] if self._rests(span.end, span.direction) else 1.0),
                min(map(self._softened, span.lines)),
                self._propping(span),
            )
            for span in self.spans(level)
            if not span.released
            if not any(self.structure.is_dummy(line) or any(releases(line, "V2", "V3")) for line in span.lines)
        ]
        return [restraint for restraint in found if restraint.share >= _LEAST_SHARE]

    def strips(self, level: Level, direction: Direction) -> list[Strip]:
        """To the next column on each side, where a slab that bends lies between."""
        slab, (dx, dy) = self.slab(level), direction
        if slab is None or not self.shell(slab).bends:
            return []
        point = max(level.nodes, key=lambda point: self.plates.slab_at(point) is not None)
        breadth, strips = sum(self._bay(point, side)[0] for side in ((-dy, dx), (dy, -dx))) / 2, []
        for bay, between in (self._bay(point, side) for side in ((dx, dy), (-dx, -dy))):
            if between and (shell := self.shell(between)).bends and shell.thickness:
                share = _softened(between.modifier * shell.bending, "flat slab")
                kind = self.structure.materials.get(shell.material, Material()).kind
                strips += [Strip(shell, bay, breadth, share)] * (share >= _LEAST_SHARE and kind in ("concrete", ""))
        return strips

    def _bay(self, point: Point, side: Direction) -> tuple[float, Area | None]:
        """With the slab at its middle, which is no drop panel."""
        x, y, z = point
        away = self._places(z) - point
        distance, rise = np.hypot(*away.T[:2]), away[:, 2]
        ahead = np.flatnonzero(
            (away[:, :2] @ side > 0.8 * distance) & (distance > 1000) & (abs(rise) <= FALL * distance)
        )
        if not len(ahead):
            return 0.0, None
        nearest = ahead[np.hypot(distance, rise)[ahead].argmin()]
        bay = float(distance[nearest])
        x, y = x + side[0] * bay / 2, y + side[1] * bay / 2
        slab = self.plates.slab_at((x, y, z)) or self.plates.slab_at((x, y, z + float(rise[nearest]) / 2))
        return bay if slab else 0.0, slab


def _softened(modifier: float, kind: str) -> float:
    """A modifier under any that the code gives stands for a hinge, or for a member that only carries load."""
    return modifier / CRACKED_SHARES[kind] if modifier < min(CRACKED_SHARES.values()) - 0.01 else 1.0


def _hold_it(members: list[Direction], direction: Direction) -> bool:
    """Members hold a joint along their line, and two that cross hold it every way."""
    return any(in_plane(along, direction) >= _IN_LINE or in_plane(along, members[0]) < _CROSSING for along in members)
