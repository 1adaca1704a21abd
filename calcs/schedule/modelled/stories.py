"""Each story's load and drift, and what is in doubt about its sway."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import filterfalse
from typing import Any

from calcs.codes.common import CRACKED_SHARES
from calcs.codes.editions import standard_key
from calcs.errors import listed, quoted
from calcs.etabs.exports import Exports
from calcs.etabs.joints import in_plane
from calcs.etabs.plates import Direction, plan_of
from calcs.etabs.stacks import Post
from calcs.etabs.story_results import StoryResults
from calcs.etabs.structure import Shell
from calcs.schedule.facts import Question, StoryFacts
from calcs.schedule.modelled.floors import floor_of
from calcs.schedule.modelled.sections import over_the_code
from calcs.schedule.modelled.typed import Typist
from calcs.units import FORCE

_UNIFORM = 0.5  # of Ig, for every member: ACI's other choice for the drift
_STIFFEST = 1.15  # of 4,700 √f'c, which is above what either code gives
_GREATEST_DRIFT = 1000.0
_WAYS = {"X": (1.0, 0.0), "Y": (0.0, 1.0)}
DRIFT_TABLES = '"Story Forces" and "Story Max Over Avg Drifts"'


def stories_of(exports: Exports, sway: "Sway", typist: Typist) -> dict[str, StoryFacts]:
    stories, structure = {}, exports.structure
    walls = {(area.story, area.pier) for area in structure.areas if area.kind == "wall"}
    for area in (area for area in structure.areas if area.kind == "wall"):  # one may be drawn through several stories
        low, high = (end(z for *_, z in area.corners) for end in (min, max))
        walls |= {(s.name, area.pier) for s in structure.stories if low < (s.bottom + s.top) / 2 < high}
    braced = {line.story for line in structure.lines if line.kind == "brace"}
    for story in reversed(exports.structure.stories):
        results = exports.stories.get(story.name, StoryResults())
        drifts = {
            direction: {
                "shear": typist.text(drift.shear, FORCE),
                "drift": typist.size(min(drift.drift, _GREATEST_DRIFT)),
                "height": typist.length(story.height),
            }
            for direction, drift in results.drifts.items()
        }
        cases = {way: f'the drift is under "{d.case}", from "{d.table}"' for way, d in results.drifts.items()}
        stories[story.name] = StoryFacts(
            results.P,
            drifts,
            cases,
            pier_P={} if results.P else results.pier_P,
            others_bear=story.name in braced
            or (story.name, False) in walls
            or ((story.name, True) in walls and (bool(results.P) or not results.pier_P)),
            floor=partial(floor_of, structure, story.name),
            braced=tuple(way for way, along in _WAYS.items() if sway.is_braced_along(story.name, along)),
        )
    return stories


class Sway:
    def __init__(self, exports: Exports, typist: Typist) -> None:
        self.structure, self.results, self.typist = exports.structure, exports.stories, typist
        self._modifiers: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        self._bracing: dict[str, set[Direction]] = defaultdict(set)
        walls = [(area.story, plan_of(area)) for area in self.structure.walls]
        braces = [(line.story, line.ends or ((0, 0), (0, 0))) for line in self.structure.braces]
        for story, (start, end) in [*walls, *braces]:
            run = math.dist(start[:2], end[:2]) or 1.0
            self._bracing[story].add(((end[0] - start[0]) / run, (end[1] - start[1]) / run))
        concrete = {name for name in self.structure.profiles if self.structure.material_kind(name) == "concrete"}
        stiff = {name: it for name, m in self.structure.materials.items() if (it := over_the_code(m)) > _STIFFEST}
        for line in self.structure.lines:
            bends = line.kind != "brace" and not {"M3I", "M3J"} <= line.releases
            if bends and line.section in concrete and not self.structure.is_dummy(line):
                profile = self.structure.profiles[line.section]
                both = zip(line.modifiers, profile.modifiers, strict=True)
                products = [own * its * stiff.get(profile.material, 1.0) for own, its in both]
                self._modifiers[line.story][line.kind].append(max(products) if line.kind == "column" else products[0])
        for area in filterfalse(self.structure.is_cladding, self.structure.areas):
            shell, kinds = self.structure.shells.get(area.section, Shell()), self._modifiers[area.story]
            if area.kind == "wall":
                kinds["wall"].append(area.modifier * shell.modifier * stiff.get(shell.material, 1.0))
            # Where beams are few and there is no wall, the slab is the frame's beam.
            elif (
                shell.bends
                and area.story not in self._bracing
                and len(kinds.get("beam", ())) < len(kinds.get("column", ()))
            ):
                kinds["flat slab"].append(area.modifier * shell.bending * stiff.get(shell.material, 1.0))
        self._softening = {story: self._softer(kinds) for story, kinds in self._modifiers.items()}

    @staticmethod
    def _softer(kinds: dict[str, list[float]]) -> float:
        """How much more the story could drift with the code's cracked sections."""
        means = {kind: sum(values) / len(values) for kind, values in kinds.items()}
        if all(mean <= _UNIFORM + 0.01 for mean in means.values()):
            return 1.0
        return max(mean / CRACKED_SHARES[kind] for kind, mean in means.items())

    def is_braced_along(self, story: str, direction: Direction) -> bool:
        return any(in_plane(along, direction) > 0.25 for along in self._bracing.get(story, ()))

    def of(self, post: Post, axis: str) -> tuple[dict[str, Any], str, list[Question]]:
        """What to state of an axis, the source of that, and the questions."""
        story, source = post.line.story, self.structure.source
        results = self.results.get(story, StoryResults())
        ways = [way for way, part in zip("XY", post.direction(axis), strict=True) if abs(part) > 0.05]
        if all(way in results.drifts for way in ways):
            return {}, "", list(self._of_drift(story, axis))
        if story not in self._bracing:
            words = f"{source}: the story has no walls or braces, and its drift is not known"
            return {"sway": True}, words, list(self._of_drift(story, axis)) if self.structure.p_delta else []
        question = Question(
            f"sway_{axis}",
            f"About {axis}, the story has walls or braces and is taken as nonsway, but its drift is not known.",
            f"Export the tables {DRIFT_TABLES} too, or give sway = false for {axis}.",
            {"as a sway story": {axis: {"sway": True}}},
            (f"{axis}.sway", f"{axis}.story.drift", f"{axis}.bracing_ratio", f"{axis}.moment_growth"),
        )
        return {"sway": False}, f"{source}: the story has walls or braces, and its drift is not known", [question]

    def _of_drift(self, story: str, axis: str) -> Iterator[Question]:
        if (softer := self._softening.get(story, 1.0)) <= _STIFFEST:  # as from a stray beam with no modifier
            return
        id, drifting = f"cracked_{axis}", dict[str, Any]({axis: {"story": {"drift_times": softer}}})
        stiff = "rests on a model whose sections are stiffer than the code's cracked ones."
        if self.structure.p_delta:
            readings = {"magnified as first order, for cracked sections": drifting | {"options": {"delta_s": "sum_Pc"}}}
            yield Question(id, f"About {axis}, P-delta {stiff}", "Analyse the model with cracked sections.", readings)
        else:
            settle = "Analyse the model with cracked sections, or give the story's shear and drift in [[stories]]."
            readings = {f"with {softer:.2f} times the drift": drifting}
            yield Question(id, f"About {axis}, Q {stiff}", settle, readings, (f"{axis}.story.drift",))


def notes_of(exports: Exports, code: str) -> Iterator[str]:
    structure, loads = exports.structure, exports.loads
    yield from structure.notes
    if structure.missing:
        yield f"The model's workbook lacks these tables: {'; '.join(structure.missing)}."
    if structure.p_delta is None and structure.stories:
        yield 'There is no table "P-Delta Option Definition", so the forces are taken as first order.'
    if structure.code and standard_key(structure.code) != standard_key(code):
        yield f"The model is set up for {structure.code}, and is checked to {code}. Confirm its load factors."
    if structure.weightless:
        yield "No load pattern of the model holds self-weight. Confirm that it is among the loads."
    braces = (line for line in structure.lines if line.kind == "brace")
    if concrete := [f"{b.story}/{b.label}" for b in braces if structure.material_kind(b.section) == "concrete"]:
        yield f"These concrete members are braces in the model, and are not checked: {listed(concrete, 30)}."
    if loads.unused:
        yield f"These load cases of the model are in no strength combination: {listed(loads.unused, 30)}."
    if loads.scaling:
        yield f"These are taken as only scaling the combined spectra, and are not checked: {listed(loads.scaling, 30)}."
    if loads.service:
        names = quoted(loads.service)
        yield f"The strength combinations are those {loads.chosen_by}. These are left out: {names}."
