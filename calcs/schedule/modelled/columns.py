"""Each column of the model, with what only the engineer knows of it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from calcs.etabs.exports import Exports
from calcs.etabs.frame import Frame
from calcs.etabs.joints import in_plane
from calcs.etabs.plates import Direction
from calcs.etabs.stacks import Post, Stack, levels_at
from calcs.etabs.structure import Line
from calcs.member import AXES
from calcs.schedule.facts import ColumnFacts, Question
from calcs.schedule.modelled.axes import LENGTHS, UNKNOWN_BEAMS, Axes
from calcs.schedule.modelled.ends import with_loose_ends
from calcs.schedule.modelled.names import misnamed
from calcs.schedule.modelled.questions import Questions
from calcs.schedule.modelled.sections import describe
from calcs.schedule.modelled.stories import Sway
from calcs.schedule.modelled.typed import Typist


class Columns:
    def __init__(self, exports: Exports, typist: Typist) -> None:
        self.structure = structure = exports.structure
        self.typist, self.frame = typist, Frame(structure)
        self.axes, self.sway = Axes(self.frame, typist), Sway(exports, typist)
        self.describe = cache(lambda name: describe(name, structure, typist))
        self.misnamed = cache(lambda name: tuple(misnamed(name, structure, typist)))
        self.ask = Questions(exports, self.frame, self.axes, self.sway, self.describe)
        # A workbook without its beams and floors would make every column the building's height.
        self.framed = bool(structure.stories) and (
            "Beam Object Connectivity" not in structure.missing or any(a.kind == "floor" for a in structure.areas)
        )

    def facts(self) -> dict[tuple[str, str], ColumnFacts]:
        found = {(line.story, line.label): self._column(line) for line in self.structure.columns}
        resisted: dict[str, set[Direction]] = defaultdict(set)
        for key, facts in found.items():
            if facts.length:
                post, idle = self.frame.placed[key][1], (*facts.leans, *facts.alone)
                resisted[key[0]] |= {post.direction(axis) for axis in AXES if axis not in idle}
        for key, facts in found.items():
            for axis in facts.leans:
                stack, post = self.frame.placed[key]
                framed = any(in_plane(way, post.direction(axis)) > 0.25 for way in resisted[key[0]])
                found[key] = (
                    self._propped(found[key], stack, post, axis) if framed else self._unpropped(found[key], post, axis)
                )
        return found | with_loose_ends(self.frame, found) | dict(self._raking())

    def _raking(self) -> Iterator[tuple[tuple[str, str], ColumnFacts]]:
        """ETABS makes a brace of a column that leans far, and leaves it out of the columns' forces."""
        for line in self.structure.lines:
            if line.kind == "brace" and line.ends and self.structure.material_kind(line.section) == "concrete":
                start, end = line.ends
                if abs(end[2] - start[2]) >= math.dist(start[:2], end[:2]):
                    why = "It is a brace in the model, though it stands like a column."
                    yield (line.story, line.label), ColumnFacts(line.section, unreadable=why)

    def _propped(self, facts: ColumnFacts, stack: Stack, post: Post, axis: str) -> ColumnFacts:
        """A leaning column that runs on into the next is bent by the story's sway, so its moments owe δs."""
        run = self.frame.run(stack, post, axis)
        if not (run.top.beyond or run.bottom.beyond):
            return facts
        stated, _, asked = self.sway.of(post, axis)
        frame = {key: facts.settings[axis][key] for key in ("lu", "lc")} | {"k_sway": 1.0} | stated
        sources = {key: words for key, words in facts.sources.items() if key not in (f"{axis}.top", f"{axis}.bottom")}
        sources[f"{axis}.k_sway"] = f"{self.structure.source}: no beam restrains it, so it leans on the story"
        return replace(
            facts,
            settings={**facts.settings, axis: frame},
            sources=sources,
            questions=(*facts.questions, *asked),
            leans=tuple(other for other in facts.leans if other != axis),
            propped=(*facts.propped, axis),
        )

    def _unpropped(self, facts: ColumnFacts, post: Post, axis: str) -> ColumnFacts:
        """Every concrete column of the story leans this way, so only a wall or a small drift shows that it is held."""
        stated = self.sway.of(post, axis)[0]
        if stated and self.sway.is_braced_along(post.line.story, post.direction(axis)):
            return facts
        loose = {"top": UNKNOWN_BEAMS[1], "bottom": UNKNOWN_BEAMS[1]} | ({"sway": True} if stated else {})
        question = Question(
            f"leaning_{axis}",
            f"About {axis}, no beam restrains any concrete column of the story, and it is taken as braced.",
            f"If it is, give sway = false for {axis}. If not, give sway = true and its k_sway.",
            {"with nothing else to hold the story": {axis: loose}},
            (f"not {axis}.sway", f"{axis}.top", f"{axis}.bottom", f"{axis}.k_sway"),
        )
        return replace(facts, questions=(*facts.questions, question))

    def _column(self, line: Line) -> ColumnFacts:
        profile = self.structure.profiles.get(line.section)
        name = (
            line.design_section if profile and profile.shape == "Auto Select" and line.design_section else line.section
        )
        described = self.describe(name)
        facts = ColumnFacts(name, described.settings, described.sources, line.angle, left_out=described.left_out)
        profile = self.frame.joints.profile(line)
        size = (
            (profile.depth, None if profile.shape == "circle" else profile.width or profile.depth)
            if profile.depth
            else None
        )
        facts = replace(facts, unreadable=described.unreadable, place=line.ends and line.ends[1][:2], size=size)
        if described.left_out:
            return facts
        facts = replace(facts, questions=self.misnamed(name))
        if self.framed and (placed := self.frame.placed.get((line.story, line.label))):
            return self._in_frame(facts, *placed)
        question = Question(
            "frame",
            "The model's export does not give the frame around this column.",
            "Name the model's .e2k file as model, or give sway, lu and k for x and y in a group.",
            settled_by=("x.sway", "y.sway"),
        )
        settings = {**facts.settings, "x": {"sway": False}, "y": {"sway": False}}
        return replace(facts, settings=settings, questions=(*facts.questions, question))

    def _in_frame(self, facts: ColumnFacts, stack: Stack, post: Post) -> ColumnFacts:
        settings, sources, questions = dict(facts.settings), dict(facts.sources), list(facts.questions)
        questions += self.ask.of_column(facts, post)
        runs: dict[str, tuple[tuple[str, str, float], ...]] = {}
        leans, alone = [], []
        for axis in AXES:
            run = self.frame.run(stack, post, axis)
            if not LENGTHS[0] <= run.lu <= run.lc <= LENGTHS[1]:
                return replace(facts, unreadable=f"It is {self.typist.length(run.lc)} long, which is not plausible.")
            settings[axis] = typed = self.axes.settings(post, axis, run)
            sources |= self.axes.sources(post, axis, run)
            if len(run.posts) > 1:
                runs[axis] = tuple((p.line.story, p.line.label, p.start - run.start) for p in run.posts)
            if typed["top"] == typed["bottom"] == "pinned":
                leans.append(axis)
            elif (slides := run.top.slides or run.bottom.slides) or (not run.top.hold.by and typed["top"] == "pinned"):
                alone.append(axis)
                typed["sway"] = True
                why = "an end is released in shear" if slides else "nothing holds its top"
                sources[f"{axis}.sway"] = f"{self.structure.source}: {why}, so it sways by itself"
            else:
                stated, source, asked = self.sway.of(post, axis)
                typed |= stated
                sources |= {f"{axis}.sway": source} if source else {}
                questions += asked
            questions += self.ask.of_run(stack, post, axis, run, typed)
        questions += self.ask.of_releases(settings)
        crossed = [s.name for s in self.structure.stories if post.bottom[2] <= (s.bottom + s.top) / 2 < post.top[2]]
        return replace(
            facts,
            settings=settings,
            sources=sources,
            angle=post.angle,
            slope=post.slope,
            questions=tuple(questions),
            runs=runs,
            Pc_in=None if crossed == [post.line.story] else tuple(crossed),
            leans=tuple(leans),
            alone=tuple(alone),
            length=post.length,
            clear=post.length - sum(map(self.frame.joints.deepest, levels_at(stack, post))),
        )
