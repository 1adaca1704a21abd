"""Each column's length between the levels that brace it, about each axis, and the members at those levels."""

from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from calcs.etabs.joints import Hold, Joints, Restraint, Strip, in_plane
from calcs.etabs.plates import Direction
from calcs.etabs.stacks import Level, Post, Stack, stacks_of
from calcs.etabs.structure import Structure


class End(NamedTuple):
    hold: Hold
    level: Level
    # "released", "fixed", "pinned", "wall", "beams", "slab", or empty if nothing keeps it from turning
    restraint: str
    beams: tuple[Restraint, ...] = ()
    strips: tuple[Strip, ...] = ()
    beyond: tuple[Post, float] | None = None  # the next column, and its own length between braced levels
    share: float = 1.0  # of the beams' stiffness, where a V or a Y brings more columns to the joint than these two
    slides: bool = False  # whether it is released in shear

    @property
    def z(self) -> float:
        return self.level.nodes[-1][2]


class Run(NamedTuple):
    """The length that a column buckles over, in one direction."""

    lc: float
    lu: float
    bottom: End
    top: End
    posts: tuple[Post, ...]  # from the bottom up
    start: float  # how far up the stack it begins
    divided: bool  # whether the column is one of the model's, but braced between its ends


class Frame:
    def __init__(self, structure: Structure) -> None:
        self.stacks = stacks_of(structure)
        self.joints = Joints(structure, self.stacks)
        self.placed = {
            (post.line.story, post.line.label): (stack, post) for stack in self.stacks for post in stack.posts
        }
        self._runs: dict[tuple[int, str, bool], Run] = {}
        self._holds: dict[tuple[int, Direction], list[Hold]] = {}

    def run(self, stack: Stack, post: Post, axis: str, trusting: bool = True) -> Run:
        """Without `trusting`, what is in doubt braces nothing."""
        if (key := (id(post), axis, trusting)) not in self._runs:
            self._runs[key] = self._run(stack, post, axis, trusting)
        return self._runs[key]

    def _run(self, stack: Stack, post: Post, axis: str, trusting: bool) -> Run:
        direction, levels = post.direction(axis), stack.levels
        if (key := (id(stack), direction)) not in self._holds:
            self._holds[key] = [self.joints.hold(level, direction) for level in levels]
        holds, last = self._holds[key], len(levels) - 1
        braced = [n for n, hold in enumerate(holds) if n in (0, last) or (hold.by and (trusting or not hold.doubtful))]
        heights = [levels[n].at for n in braced]
        first = min(max(bisect_right(heights, post.start + 1) - 1, 0), len(braced) - 2)
        spans = [n for n in range(first, len(braced) - 1) if n == first or heights[n] < post.start + post.length - 1]
        n = max(spans, key=lambda n: heights[n + 1] - heights[n])
        low, high = heights[n : n + 2]
        posts = tuple(p for p in stack.posts if p.start < high - 1 and p.start + p.length > low + 1) or (post,)
        lengths = [0.0, *(above - below for below, above in pairwise(heights)), 0.0]
        bottom = self._end(stack, braced[n], holds, direction, posts[0], "bottom", lengths[n])
        top = self._end(stack, braced[n + 1], holds, direction, posts[-1], "top", lengths[n + 2])
        lc = high - low
        return Run(lc, max(lc - top.hold.depth, lc / 2), bottom, top, posts, low, len(spans) > 1)

    def _end(
        self, stack: Stack, index: int, holds: list[Hold], direction: Direction, post: Post, end: str, onward: float
    ) -> End:
        level, joints = stack.levels[index], self.joints
        found = End(holds[index], level, "")
        at_its_end = abs(post.start + (post.length if end == "top" else 0) - level.at) < 2
        if at_its_end and post.released(end, direction, ("V2", "V3")):
            found = found._replace(hold=Hold(""), slides=True)
        if at_its_end and post.released(end, direction):
            return found._replace(restraint="released")
        support = joints.support(level)
        # Sway along X turns a joint about Y.
        if support and all(f"R{axis}" in support for axis, part in zip("YX", direction, strict=True) if part):
            return found._replace(restraint="fixed")
        beyond = stack.post_at(level.at + (2 if end == "top" else -2)) if onward else None
        if beyond and not (beyond is not post and beyond.released("bottom" if end == "top" else "top", direction)):
            found = found._replace(beyond=(beyond, onward))
        found = found._replace(share=joints.share_of(stack, level, direction))
        if beams := joints.restraints(level, direction):
            return found._replace(restraint="beams", beams=tuple(beams))
        if any(in_plane(along, direction) > 0.75 for along in joints.walls(level)):
            return found._replace(restraint="wall")
        if strips := joints.strips(level, direction):
            return found._replace(restraint="slab", strips=tuple(strips))
        return found._replace(restraint="pinned" if support else "")
