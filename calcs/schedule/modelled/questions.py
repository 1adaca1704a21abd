"""What a model cannot say of one column, or says two ways."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import Any

from calcs.etabs.beams import node
from calcs.etabs.exports import Exports
from calcs.etabs.frame import Frame, Run
from calcs.etabs.stacks import Post, Stack
from calcs.etabs.structure import Line, Material, Point, Profile, Structure
from calcs.etabs.workbook import RELEASES
from calcs.member import AXES
from calcs.schedule.facts import ColumnFacts, Question, Settings
from calcs.schedule.modelled.axes import LENGTHS, UNKNOWN_BEAMS, Axes
from calcs.schedule.modelled.sections import Described, describe
from calcs.schedule.modelled.stories import Sway

_ENDS = "bottom", "top"


def _figures(structure: Structure, line: Line) -> tuple[float | None, ...]:
    profile, cage = structure.profiles.get(line.section, Profile()), structure.cages.get(line.section)
    bars = sum(cage.counts) * (cage.bar or 0) if cage and not cage.placeholder else None
    return profile.depth, profile.width, structure.materials.get(profile.material, Material()).fc, bars


def _hinges(structure: Structure) -> dict[Point, set[tuple[str, str]]]:
    """At each joint, the members that are released in bending, and about what."""
    found = defaultdict[Point, set[tuple[str, str]]](set)
    for line in (line for line in structure.lines if line.releases):
        for end, point in zip("IJ", line.ends or (), strict=False):
            found[node(point)] |= {(line.label, about) for about in ("M2", "M3") if about + end in line.releases}
    return found


class Questions:
    def __init__(
        self, exports: Exports, frame: Frame, axes: Axes, sway: Sway, describe: Callable[[str], Described]
    ) -> None:
        self.structure, self.analysed, self.typist = exports.structure, exports.analysed, axes.typist
        self.frame, self.axes, self.sway, self.describe = frame, axes, sway, describe
        self._analysed = {(line.story, line.label): line for line in self.analysed.columns} if self.analysed else {}
        self._hinges = [_hinges(it) for it in (self.structure, self.analysed) if it and self.analysed]

    def of_column(self, facts: ColumnFacts, post: Post) -> Iterator[Question]:
        line = post.line
        if line.design_section not in ("", facts.group):
            other = self.describe(line.design_section)
            yield Question(
                "design_section",
                f'It is checked as it was analysed, "{facts.group}", but ETABS designs it as "{line.design_section}".',
                "Analyse the model again with its design sections, or give section in a group.",
                {f'as "{line.design_section}"': other.settings} if "bars" in other.settings.get("section", {}) else {},
                ("section.bars",),
            )
        if (twin := self._analysed.get((line.story, line.label))) and self.analysed:
            yield from self._of_twin(line, twin, self.analysed)
            yield from self._of_twins_ends(line, twin, self.analysed)

    def of_releases(self, settings: Settings) -> Iterator[Question]:
        settle, by = f'Export the table "{RELEASES}" too', ("x.top", "x.k_sway")
        if RELEASES in self.structure.missing:
            text = "The model has releases, but its export does not say where."
            yield Question("releases", text, f"{settle}.", settled_by=by)
        elif not self.structure.releases_known:
            loose: Settings = {
                a: {end: UNKNOWN_BEAMS[0] for end in _ENDS if isinstance(settings[a][end], dict)} for a in AXES
            }
            yield Question(
                "releases",
                "The model's export does not say whether any member is released, and none is taken to be.",
                f'{settle}, or "Frame Assignments - Summary" if there is no such table.',
                {f"with ψ = {UNKNOWN_BEAMS[0]:g} at its beams": loose},
                by,
            )

    def _of_twin(self, line: Line, twin: Line, analysed: Structure) -> Iterator[Question]:
        """The workbook of forces has a model too, which shows whether the two exports are of one analysis."""
        pairs = zip(_figures(self.structure, line), _figures(analysed, twin), strict=True)
        turned = analysed.stories and twin.angle and round(line.angle - twin.angle) % 180
        if turned or any(ours and theirs and abs(ours / theirs - 1) > 0.02 for ours, theirs in pairs):
            other = describe(twin.section, analysed, self.typist).settings
            yield Question(
                "other_section",
                f"Its section or its angle in {analysed.source} is not that in {self.structure.source}.",
                "Export the model and the forces again, from one analysis.",
                {f"as in {analysed.source}": other} if "section" in other and not turned else {},
                ("section.bars",),
            )

    def _of_twins_ends(self, line: Line, twin: Line, analysed: Structure) -> Iterator[Question]:
        """Each is compared only where both exports give it. Forces from a stiffer frame cannot be tried."""
        if not (line.ends and twin.ends):
            return
        both, looser, stiffer = (self.structure, analysed), [], False
        ends = (sorted(it, key=lambda point: point[2]) for it in (line.ends, twin.ends))
        for end, *points in zip(_ENDS, *ends, strict=True):
            known = all(it.releases_known for it in both)
            free = [set(it[node(at)]) if known else set() for it, at in zip(self._hinges, points, strict=True)]
            supports = [it.supports.get(at) for it, at in zip(both, points, strict=True)]
            for found, held in zip(free, supports, strict=True) if all(supports) else ():
                found.update(("", about) for about in {"RX", "RY"}.difference(held or ()))
            looser += [end] * bool(free[1] - free[0])
            stiffer = stiffer or bool(free[0] - free[1])
        if looser or stiffer:
            pinned: Settings = {axis: dict.fromkeys(looser, "pinned") for axis in AXES}
            yield Question(
                "other_joints",
                f"The supports or releases at its ends in {analysed.source} are not those in {self.structure.source}.",
                "Export the model and the forces again, from one analysis.",
                {} if stiffer else {"pinned where they differ": pinned},
            )

    def _overwritten(self, post: Post, axis: str, run: Run) -> Iterator[Question]:
        at, length = AXES.index(axis), self.typist.length
        lu, k = min(post.line.length_ratios[at] * post.length, LENGTHS[1]), min(post.line.k[at], 100.0)
        changes: dict[str, Any] = {"lu": length(lu), "lc": length(lu)} if lu > 1.01 * run.lc else {}
        if changes := changes | ({"k_sway": k, "k_nonsway": k} if k > 1.01 else {}):
            yield Question(
                f"overwrite_{axis}",
                f"About {axis}, the model's design overwrites give it a longer unbraced length or a K over 1.",
                f"Give lu or k for {axis} in its group.",
                {"with the overwrites": {axis: changes}},
                (f"{axis}.lu", f"{axis}.k_sway", f"{axis}.k_nonsway"),
            )

    def of_run(self, stack: Stack, post: Post, axis: str, run: Run, typed: dict[str, Any]) -> Iterator[Question]:
        length, ends = self.typist.length, (run.top, run.bottom)
        lu, k = (f"{axis}.lu",), (f"{axis}.top", f"{axis}.bottom", f"{axis}.k_sway", f"{axis}.k_nonsway")
        doubted = [end for end in ends if end.hold.doubtful]
        if doubted and (longer := self.frame.run(stack, post, axis, trusting=False)).lc > run.lc + 1:
            # Its moments are not those of the longer run, so the reading takes them as uniform.
            reading = self.axes.settings(post, axis, longer) | {"transverse_load": True}
            yield Question(
                f"braced_{axis}",
                f"About {axis}, only the {doubted[0].hold.by} holds it at Z = {length(doubted[0].z)}.",
                f'If a slab does brace it there, give {axis} = {{ lu = "{length(run.lu)}" }} in its group.',
                {f"running through, with lu = {length(longer.lu)}": {axis: reading}} if longer.lc < LENGTHS[1] else {},
                lu,
            )
        # The narrower slab is that of a frame which resists sway by itself.
        if any(end.strips for end in ends) and not self.sway.is_braced_along(post.line.story, post.direction(axis)):
            yield Question(
                f"slab_{axis}",
                f"About {axis}, a flat slab keeps it from turning, and is taken as half its bay wide.",
                f"Give the joints or k for {axis} in its group.",
                {"with the slab only c + 3h wide": {axis: self.axes.settings(post, axis, run, worst=True)}},
                k,
            )
        if UNKNOWN_BEAMS[0] in (typed["top"], typed["bottom"]):
            yield Question(
                f"beams_{axis}",
                f"About {axis}, a joint has no concrete beam of known size, so its ψ is {UNKNOWN_BEAMS[0]:g}.",
                f"Give the joints or k for {axis} in its group.",
                {f"with ψ = {UNKNOWN_BEAMS[1]:g}": {axis: self.axes.settings(post, axis, run, worst=True)}},
                k,
            )
        if not run.top.hold.by and typed["top"] == typed["bottom"] == "pinned":
            text = f"About {axis}, nothing that was read holds its top, and nothing keeps its bottom from turning."
            yield Question(f"held_{axis}", text, f"If its top is held, give lu for {axis} in its group.", settled_by=lu)
        yield from self._overwritten(post, axis, run)
        if any(math.cos(math.radians(piece.angle - post.angle)) < 0.99 for piece in run.posts):
            yield Question(
                f"twisted_{axis}",
                f"About {axis}, it runs on unbraced into a piece with other local axes, whose moments are not its own.",
                f"Give the pieces one angle in the model, or give k for {axis} in its group.",
                {"under a uniform moment": {axis: {"transverse_load": True}}},
                k,
            )
        inertias = [self.frame.joints.inertia(piece, post.direction(axis)) for piece in run.posts]
        if (own := self.frame.joints.inertia(post, post.direction(axis))) and 0 < min(inertias) < 0.99 * own:
            equal = length(min(run.lu * math.sqrt(own / min(inertias)), LENGTHS[1]))
            yield Question(
                f"stepped_{axis}",
                f"About {axis}, it runs on unbraced into a slimmer section.",
                f"Give the k of the stepped column for {axis} in its group.",
                {f"with the slimmer section's buckling load, as for lu = {equal}": {axis: {"lu": equal}}},
                (*lu, *k),
            )
