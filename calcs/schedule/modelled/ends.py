"""Columns with an end that is not tied to the floor whose sway they would otherwise take."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from calcs.etabs.frame import Frame
from calcs.etabs.joints import in_plane
from calcs.etabs.parts import bracing_at, detached
from calcs.etabs.plates import Direction
from calcs.etabs.stacks import levels_at
from calcs.etabs.structure import Point
from calcs.member import AXES
from calcs.schedule.facts import ColumnFacts, Question

Key = tuple[str, str]
_RAISED = 500.0  # above the base, where a column with no support stands on something
_SECTOR = 15  # degrees. Directions of sway so near to each other share their parts


def _tied_axes(frame: Frame, key: Key, facts: ColumnFacts) -> list[str]:
    """Those about which its own top is a braced level."""
    own = (a for a in AXES if a not in facts.alone and (a not in facts.runs or facts.runs[a][-1][:2] == key))
    return [axis for axis in own if not frame.run(*frame.placed[key], axis).top.hold.is_dummy]


def _parts(
    frame: Frame, tops: Mapping[Key, Point], passed: Counter[str], way: Direction
) -> tuple[dict[Point, Point], set[Point]]:
    """The joints in detached parts, each with its part; and those of them that are no floor for the columns above."""
    stories: dict[str, set[Point]] = defaultdict(set)
    for (story, _), point in tops.items():
        stories[story].add(point)
    bracing = bracing_at(frame.joints.structure, {point[2] for point in tops.values()})
    parts, weak = dict[Point, Point](), set[Point]()
    for story, points in stories.items():
        walls = [point for z in {point[2] for point in points} for point in bracing[z]]
        parts |= (found := detached(frame, points, walls, passed[story], way))
        weak.update(point for point in found if walls or not frame.joints.plates.slab_at(point))
    return parts, weak


def with_loose_ends(frame: Frame, found: Mapping[Key, ColumnFacts]) -> dict[Key, ColumnFacts]:
    joints, placed = frame.joints, {key: facts for key, facts in found.items() if facts.length}
    tied = {key: _tied_axes(frame, key, facts) for key, facts in placed.items()}
    tops = {key: joints.joint(levels_at(*frame.placed[key])[1]) for key in placed if tied[key]}
    passing = Counter(
        story
        for key, facts in placed.items()
        for story in ((key[0],) if facts.Pc_in is None else facts.Pc_in)
        if len(facts.alone) < 2 and not (tied[key] and story == key[0]) and not _is_divided(frame, key)
    )

    @cache
    def along(degrees: int) -> tuple[dict[Point, Point], set[Point], set[Point | None]]:
        """With the parts that have a frame that way."""
        way = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        axes = [(k, a) for k in tops for a in tied[k] if in_plane(frame.placed[k][1].direction(a), way) > 0.25]
        parts, weak = _parts(frame, {key: tops[key] for key, _ in axes}, passing, way)
        framed = (key for key, axis in axes if axis not in (*placed[key].leans, *placed[key].propped))
        return parts, weak, {parts.get(tops[key]) for key in framed}

    base, changed = min((story.bottom for story in joints.structure.stories), default=0.0), {}
    for key, facts in placed.items():
        (stack, post), loose, asked = frame.placed[key], [], []
        for axis in (axis for axis in AXES if axis not in facts.alone):
            run = frame.run(stack, post, axis)
            parts, weak, resisted = along((round(post.angle / _SECTOR) * _SECTOR + 90 * (axis == "y")) % 180)
            part = parts.get(tops[key] if axis in tied[key] else joints.joint(run.top.level))
            bottom = run.bottom
            slides = not bottom.hold.by and (
                bottom.slides or bool(joints.support(bottom.level)) or bottom.z > base + _RAISED
            )
            slides = slides or (run.top.hold.is_dummy and run.top.level is stack.levels[-1])
            if axis not in (*facts.leans, *facts.propped):
                loose += [axis] * bool(part or slides or joints.joint(bottom.level) in weak)
            elif slides or (part and part not in resisted):
                text = f"About {axis}, it is pinned at both ends, and no frame or wall that was read holds one of them."
                settle = f"If it is held, give lu for {axis} in its group."
                asked.append(Question(f"held_{axis}", text, settle, settled_by=(f"{axis}.lu", f"not {axis}.sway")))
        if loose or asked:
            questions = {question.id: question for question in (*asked, *facts.questions)}
            changed[key] = replace(facts, detached=tuple(loose), questions=tuple(questions.values()))
    return changed


def _is_divided(frame: Frame, key: Key) -> bool:
    return any(frame.run(*frame.placed[key], axis).divided for axis in AXES)
