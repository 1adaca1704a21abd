"""The parts of a floor that nothing joins, such as a canopy beside a building, or the two sides of a joint."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Collection, Iterable

from calcs.etabs.beams import Piece, node
from calcs.etabs.frame import Frame
from calcs.etabs.joints import in_plane
from calcs.etabs.plates import TOUCHING, Direction, plan_of
from calcs.etabs.structure import Point, Structure

_ACROSS = 0.03  # cos² of 80°


class _Joined:
    def __init__(self) -> None:
        self._parent: dict[Point, Point] = {}

    def root(self, point: Point) -> Point:
        while (parent := self._parent.get(point, point)) != point:
            self._parent[point], point = self._parent.get(parent, parent), parent
        return point

    def join(self, points: Iterable[Point]) -> None:
        roots = list(map(self.root, points))
        self._parent |= dict.fromkeys(roots, roots[0]) if roots else {}


def bracing_at(structure: Structure, heights: Collection[float]) -> dict[float, list[Point]]:
    """Where the walls and braces that come from below reach each of these levels."""
    members = [(area.corners, plan_of(area)) for area in structure.walls]
    for ends in (line.ends for line in structure.braces if line.ends):
        members.append((ends, (max(ends, key=lambda end: end[2])[:2],) * 2))
    found: dict[float, list[Point]] = defaultdict(list)
    levels = sorted(heights)
    for corners, places in members:
        low, high = (bisect(levels, end(z for *_, z in corners) + TOUCHING) for end in (min, max))
        for z in levels[low:high]:
            found[z] += [node((x, y, z)) for x, y in places]
    return found


def _ties(structure: Structure, piece: Piece, direction: Direction) -> bool:
    """A beam across the sway carries it from one frame to the next only by bending in plan."""
    return structure.is_strut(piece.line) and (not piece.swings or in_plane(piece.direction, direction) > _ACROSS)


def detached(
    frame: Frame, tops: Collection[Point], bracing: Collection[Point], passed: int, direction: Direction
) -> dict[Point, Point]:
    """Of the tops of one story's columns, those in a part with no wall or brace, each with a point that names its part.

    A floor in one part counts too if it lacks the story's `bracing`, or if many columns have `passed` it by.
    """
    joints, joined, heights = frame.joints, _Joined(), {point[2] for point in tops}

    def is_whole() -> bool:
        parts = set(map(joined.root, tops))
        if len(parts) > 1 or not (bracing or 2 * passed > len(tops)):
            return len(parts) < 2
        return any(joined.root(point) in parts and joints.bracing(point) for point in reached)

    reached, waiting = set(tops), list(tops)
    while waiting:
        pieces = joints.beams.leaving(point := waiting.pop())
        ends = [piece.end for piece in pieces if _ties(joints.structure, piece, direction)]
        ends += joints.nodes.get(point, ())
        joined.join([point, *ends])
        waiting += [end for end in ends if end not in reached]
        reached.update(ends)
    if is_whole():
        return {}
    reached.update(bracing)
    tied = defaultdict(list)
    for point, name in joints.structure.diaphragm_points.items():
        tied[node(point)[2], name].append(node(point))
    for points in (points for (z, _), points in tied.items() if z in heights):
        joined.join(points)
    for area in joints.structure.areas:
        joins = area.kind != "opening" and not joints.structure.is_cladding(area)
        if joins and any(node(corner)[2] in heights for corner in area.corners):
            highest = max(z for *_, z in area.corners)
            corners = [node(corner) for corner in area.corners if area.kind == "floor" or corner[2] == highest]
            joined.join(corners)
            reached.update(corners)
    for point in reached:
        slabs = [*joints.plates.slabs_touching(point)] or filter(None, [joints.plates.slab_at(point)])
        joined.join([point, *(node(slab.corners[0]) for slab in slabs)])
    if is_whole():
        return {}
    braced = {
        joined.root(point)
        for point in reached
        if any(in_plane(way, direction) > _ACROSS for way in joints.bracing(point))
    }
    return {point: joined.root(point) for point in tops if joined.root(point) not in braced}
