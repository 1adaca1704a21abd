"""A column's run between braced levels, as the [x] or [y] of a schedule, with where each value came from."""

from typing import Any

from calcs.etabs.frame import End, Frame, Run
from calcs.etabs.joints import Restraint, Strip, in_plane
from calcs.etabs.stacks import Post
from calcs.etabs.structure import Material
from calcs.schedule.modelled.sections import is_soft
from calcs.schedule.modelled.typed import Typist

REAL_FIXITY = 1.0  # ψ of a support that the model fixes, or of a wall: a real one is seldom stiffer
UNKNOWN_BEAMS = (10.0, 100.0)  # ψ where no beam at a rigid joint can be sized: as read, and at worst
_SIZES = (50.0, 20_000.0)
LENGTHS = (100.0, 150_000.0)
_MOST_BEAMS = 20
_WORDS = {
    "released": "released in the model",
    "fixed": "a fixed support, taken as ψ = 1",
    "pinned": "a pinned support",
    "wall": "a wall in the plane of bending, taken as ψ = 1",
    "": "nothing in the plane of bending keeps it from turning",
}


class Axes:
    def __init__(self, frame: Frame, typist: Typist) -> None:
        self.joints, self.typist = frame.joints, typist
        self.structure = frame.joints.structure
        self._beams: dict[tuple[object, ...], dict[str, Any]] = {}

    def settings(self, post: Post, axis: str, run: Run, worst: bool = False) -> dict[str, Any]:
        """At `worst`, a flat slab is only as wide as takes the column's moment, and an unknown beam is nearly a pin."""
        length = self.typist.length
        ends = {name: self._end(post, axis, end, worst) for name, end in (("top", run.top), ("bottom", run.bottom))}
        return {"lu": length(run.lu), "lc": length(run.lc), **ends}

    def _end(self, post: Post, axis: str, end: End, worst: bool) -> Any:
        if end.restraint in ("fixed", "wall"):
            return REAL_FIXITY
        beams = [beam for restraint in end.beams if (beam := self._beam(post, restraint))]
        beams += [beam for strip in end.strips if (beam := self._strip(post, axis, strip, worst))]
        if end.share < 0.9999:
            beams = [beam | {"share": max(round(beam.get("share", 1) * end.share, 4), 0.001)} for beam in beams]
        if not beams:
            return UNKNOWN_BEAMS[worst] if end.beams else "pinned"
        return {"beams": beams[:_MOST_BEAMS]} | ({"column": self._next(post, axis, *end.beyond)} if end.beyond else {})

    def _concrete(self, post: Post, material: str) -> dict[str, str]:
        own, other = (
            self.structure.materials.get(name, Material())
            for name in (self.joints.profile(post.line).material, material)
        )
        if other.E and other != own and is_soft(other):
            return {"Ec": self.typist.stress(other.E)}
        differs = other.fc != own.fc or (is_soft(own) and other != own)
        return {"fc": self.typist.stress(other.fc)} if other.fc and differs and 10 <= other.fc <= 150 else {}

    def _sized(self, b: float | None, h: float | None, length: float) -> dict[str, Any]:
        if b and h and _SIZES[0] <= min(b, h) and max(b, h) <= _SIZES[1] and length <= LENGTHS[1]:
            size = self.typist.size
            return {"b": size(b), "h": size(h), "length": self.typist.length(max(length, LENGTHS[0]))}
        return {}

    def _beam(self, post: Post, restraint: Restraint) -> dict[str, Any]:
        line, own = restraint.line, post.line
        key = own.section, own.design_section, line.section, line.design_section, line.angle, *restraint[1:]
        if key not in self._beams:
            self._beams[key] = self._new_beam(post, restraint)
        return self._beams[key]

    def _new_beam(self, post: Post, restraint: Restraint) -> dict[str, Any]:
        """Empty for a beam that is not concrete, or whose size is not known, which then restrains nothing."""
        line, profile = restraint.line, self.joints.profile(restraint.line)
        if self.structure.material_kind(line.section) not in ("concrete", ""):
            return {}
        b, h = profile.width if profile.shape == "rectangle" else profile.web, profile.depth
        if not (beam := self._sized(*((h, b) if 45 < line.angle % 180 < 135 else (b, h)), restraint.length)):
            return {}
        share = {"share": round(restraint.share, 4)} if restraint.share < 0.9999 else {}
        return beam | share | self._concrete(post, profile.material)

    def _strip(self, post: Post, axis: str, strip: Strip, worst: bool) -> dict[str, Any]:
        profile, h = self.joints.profile(post.line), strip.shell.thickness or 0.0
        across = (profile.width if axis == "x" and profile.shape == "rectangle" else profile.depth) or 0.0
        width = across + 3 * h if worst else max(across + 3 * h, min(strip.breadth, strip.length) / 2)
        sized = self._sized(width, h, strip.length)
        share = {"share": round(strip.softened, 4)} if strip.softened < 1 else {}
        return sized and sized | {"kind": "flat slab"} | share | self._concrete(post, strip.shell.material)

    def _next(self, post: Post, axis: str, other: Post, length: float) -> dict[str, Any]:
        """With its sides along this column's axes. One whose size is not read counts as this column's section."""
        profile, found = self.joints.profile(other.line), {"length": self.typist.length(max(length, LENGTHS[0]))}
        b, h = profile.width or 0.0, profile.depth or 0.0
        if profile.shape == "circle" and self._sized(h, h, length):
            found["d"] = self.typist.size(h)
        elif profile.shape == "rectangle":
            along = in_plane(post.direction("x"), other.direction("x"))
            # At a skew, it counts with its stiffer way, which raises ψ.
            turned = along < 0.001 or (along < 0.999 and (b > h) == (axis == "x"))
            found |= self._sized(*((h, b) if turned else (b, h)), length)
        return found | self._concrete(post, profile.material)

    def sources(self, post: Post, axis: str, run: Run) -> dict[str, str]:
        source, top = self.structure.source, run.top.hold
        lc = f"{source}: from {self._level(run.bottom)} to {self._level(run.top)}"
        lc += ", with nothing to brace it between" * (len(run.posts) > 1)
        lu = f"lc less the {top.by} at the top, {self.typist.size(run.lc - run.lu)}" if top.depth else "equal to lc"
        lc += ", the longest of its braced lengths" * run.divided
        found = {"lu": lu, "lc": lc}
        found |= {
            name: f"{source}: {self._words(post, end)}" for name, end in (("top", run.top), ("bottom", run.bottom))
        }
        return {f"{axis}.{key}": words for key, words in found.items()}

    def _level(self, end: End) -> str:
        return f"Z = {self.typist.length(end.z)}"

    def _words(self, post: Post, end: End) -> str:
        if end.restraint in _WORDS:
            return _WORDS[end.restraint]
        parts = [self._beam_words(post, beam) for beam in end.beams]
        if end.beams and not any(self._beam(post, beam) for beam in end.beams):
            parts.append(f"so ψ is taken as {UNKNOWN_BEAMS[0]:g}")
        parts += ["the slab, over half its bay"] * bool(end.strips)
        parts += [f"all at {end.share:.2g}, since more columns meet there"] * (end.share < 0.9999)
        return "; ".join(
            parts + ([f"column {end.beyond[0].line.story}/{end.beyond[0].line.label}"] if end.beyond else [])
        )

    def _beam_words(self, post: Post, beam: Restraint) -> str:
        words = f"beam {beam.line.label}"
        if not self._beam(post, beam):
            return f'{words}, not counted, since "{beam.line.section}" is not a concrete section of known size'
        words += f" at a skew, cos² = {beam.skew:.3f}" * (beam.skew < 0.9999)
        words += f", at {beam.softened:.2g} for its stiffness modifier" * (beam.softened < 1)
        words += f", at {beam.propping:.2g} for the girder that it stops on" * (beam.propping < 1)
        return words + ", at half for its pinned far end" * (beam.far_end < 1)
