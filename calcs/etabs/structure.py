"""An analysis model in N and mm, whichever export it came from."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from calcs.errors import input_error
from calcs.member.forces import MOST_COMBINATIONS

MOST_STORIES = 500
MOST_LINES = 200_000
MOST_AREAS = 200_000
MOST_CORNERS = 2000
LARGEST_NUMBER = 1e18
THINNEST = 50.0  # a member under this may be there only to spread a load
_NO_STIFFNESS = 0.01  # of a modifier

Point = tuple[float, float, float]
LineKind = Literal["column", "beam", "brace"]


class Story(NamedTuple):
    name: str
    bottom: float
    top: float

    @property
    def height(self) -> float:
        return self.top - self.bottom


@dataclass
class Material:
    kind: str = ""  # "concrete", "steel", "rebar" …, or empty if the export does not say
    fc: float | None = None
    fy: float | None = None
    E: float | None = None
    weight: float | None = None  # N/mm³


@dataclass
class Profile:
    """A frame section. Its depth runs along local 2, and its width along local 3."""

    material: str = ""
    shape: str = ""  # "rectangle", "circle", or the export's own words
    depth: float | None = None
    width: float | None = None
    web: float | None = None  # of a T or an L
    I33: float | None = None
    I22: float | None = None
    modifiers: tuple[float, float] = (1.0, 1.0)  # on I33 and I22
    choices: tuple[str, ...] = ()  # of an auto-select list
    axial: float = 1.0  # the modifier on its area

    def inertias(self) -> tuple[float, float] | None:
        """Gross, about 3 and about 2. Of a T or an L, the web's alone."""
        if self.shape == "circle" and self.depth:
            return (math.pi * self.depth**4 / 64,) * 2
        if self.depth and (width := self.width if self.shape == "rectangle" else self.web):
            return width * self.depth**3 / 12, self.depth * width**3 / 12
        return (self.I33, self.I22) if self.I33 and self.I22 else None


class Cage(NamedTuple):
    """The bars of a column's section. Sizes are areas."""

    placeholder: bool  # ETABS is to design them, so they are only its defaults
    counts: tuple[int, ...]  # along the depth and along the width, or the one count of a ring
    bar: float | None
    corner: float | None
    tie: float | None
    cover: float | None  # clear, to the ties
    tie_spacing: float | None
    legs: tuple[int, int] | None  # that run along local 2, and along local 3
    spiral: bool
    bar_material: str
    tie_material: str


@dataclass(slots=True)
class Line:
    """A frame member, from its I end to its J end."""

    story: str
    label: str
    kind: LineKind
    ends: tuple[Point, Point] | None = None
    section: str = ""
    design_section: str = ""
    angle: float = 0.0  # degrees
    releases: frozenset[str] = frozenset()  # such as M3I
    modifiers: tuple[float, float] = (1.0, 1.0)
    upstand: bool = False  # whether a beam is inserted by its soffit
    # What its design overwrites, about 3 and about 2; 0 where it does not.
    length_ratios: tuple[float, float] = (0.0, 0.0)
    k: tuple[float, float] = (0.0, 0.0)
    axial: float = 1.0  # the modifier on its area

    @property
    def slides(self) -> bool:
        """Along its own length."""
        return not self.releases.isdisjoint(("PI", "PJ"))

    def __hash__(self) -> int:
        return hash((self.story, self.label))


@dataclass
class Shell:
    """The section of a slab or a wall."""

    material: str = ""
    thickness: float | None = None
    bends: bool = False  # a deck or a membrane holds a joint in place, and does not keep it from turning
    modifier: float = 1.0  # on a wall's vertical stiffness
    bending: float = 1.0  # on a slab's


@dataclass(slots=True)
class Area:
    story: str
    label: str
    kind: Literal["floor", "wall", "opening"]
    corners: tuple[Point, ...]
    section: str = ""
    modifier: float = 1.0  # on a wall's vertical stiffness, or a slab's in bending
    pier: bool = False


@dataclass
class Case:
    type: str = ""  # such as "Linear Static"
    patterns: list[tuple[str, float]] = field(default_factory=list)
    second_order: bool = False  # a nonlinear case with P-delta of its own


@dataclass
class Combination:
    type: str = "Linear Add"
    terms: list[tuple[str, float]] = field(default_factory=list)  # cases, and other combinations
    uses: set[tuple[str, str]] = field(default_factory=set)  # such as ("concrete", "strength")


class GridLine(NamedTuple):
    label: str
    axis: str  # "X" for a line at a given X
    at: float


@dataclass
class Structure:
    source: str  # the names of its files
    program: str = ""
    metric: bool = True
    code: str = ""
    stories: list[Story] = field(default_factory=list)  # from the top down
    materials: dict[str, Material] = field(default_factory=dict)
    profiles: dict[str, Profile] = field(default_factory=dict)
    cages: dict[str, Cage] = field(default_factory=dict)
    shells: dict[str, Shell] = field(default_factory=dict)
    lines: list[Line] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    supports: dict[Point, frozenset[str]] = field(default_factory=dict)  # such as UX and RY; K for a spring
    diaphragm_points: dict[Point, str] = field(default_factory=dict)  # each with its diaphragm's name
    grid: list[GridLine] = field(default_factory=list)
    patterns: dict[str, str] = field(default_factory=dict)  # each one's type, such as "Super Dead"
    unloaded: set[str] = field(default_factory=set)  # the patterns that are known to hold no load
    loaded: set[str] = field(default_factory=set)  # a workbook shows neither
    weightless: bool = False  # whether it is known that no pattern holds the members' own weight
    cases: dict[str, Case] = field(default_factory=dict)
    combinations: dict[str, Combination] = field(default_factory=dict)
    p_delta: bool | None = None  # None if the export does not say
    p_delta_loads: dict[str, float] = field(default_factory=dict)  # empty if it is based on the mass
    releases_known: bool = True  # a workbook omits their table if there are none, and if it is not asked for
    missing: list[str] = field(default_factory=list)  # tables that a workbook should have held
    notes: list[str] = field(default_factory=list)

    @property
    def columns(self) -> list[Line]:
        return [line for line in self.lines if line.kind == "column"]

    @property
    def walls(self) -> list[Area]:
        return [area for area in self.areas if area.kind == "wall" and not self.is_cladding(area)]

    @property
    def braces(self) -> list[Line]:
        return [line for line in self.lines if line.kind == "brace" and self.is_strut(line)]

    def is_cladding(self, area: Area) -> bool:
        """A wall that is too thin or too soft to do more than take up a load."""
        shell = self.shells.get(area.section, Shell())
        thin = (shell.thickness or THINNEST) < THINNEST and self.materials.get(
            shell.material, Material()
        ).kind != "steel"
        return area.kind == "wall" and (thin or area.modifier * shell.modifier < _NO_STIFFNESS)

    def is_dummy(self, line: Line) -> bool:
        """Too small to do more than take up a load. A steel rod is a real brace."""
        profile = self.profiles.get(line.section)
        tiny = profile is not None and 0 < max(profile.depth or 0, profile.width or 0) < THINNEST
        return tiny and (line.kind == "beam" or self.material_kind(line.section) != "steel")

    def is_strut(self, line: Line) -> bool:
        """Whether it is stiff along its length."""
        axial = line.axial * (self.profiles[line.section].axial if line.section in self.profiles else 1.0)
        return axial >= _NO_STIFFNESS and not (line.slides or self.is_dummy(line))

    def material_kind(self, section: str) -> str:
        """Such as "concrete" or "steel". Empty if the export does not say."""
        profile = self.profiles.get(section, Profile())
        if profile.choices:
            profile = self.profiles.get(profile.choices[0], profile)
        material, shape = self.materials.get(profile.material, Material()), profile.shape.casefold()
        if "filled" in shape or "encase" in shape:
            return "concrete"  # composite, which must be named as unread and not left out
        named = next((kind for kind in ("concrete", "steel") if kind in shape), "")
        return material.kind or ("concrete" if material.fc else named)

    def overwrite_material(self, line: Line, material: str) -> None:
        """The member gets a section of its own, named for both."""

        def of_it(section: str) -> str:
            if section not in self.profiles or self.profiles[section].material == material:
                return section
            self.profiles[name := f"{section} in {material}"] = replace(self.profiles[section], material=material)
            self.cages |= {name: self.cages[section]} if section in self.cages else {}
            return name

        if material in self.materials:
            line.section, line.design_section = of_it(line.section), of_it(line.design_section)

    def refuse_if_too_large(self) -> None:
        for what, count, limit in (
            ("stories", len(self.stories), MOST_STORIES),
            ("frame members", len(self.lines), MOST_LINES),
            ("slabs and walls", len(self.areas), MOST_AREAS),
            ("combinations", len(self.combinations), MOST_COMBINATIONS),
        ):
            if count > limit:
                raise input_error(self.source, f"It has more than the limit of {limit:,} {what}. Export a part of it.")


def shape_named(words: str) -> str:
    plain = words.casefold().removeprefix("concrete").strip()
    return {"rectangular": "rectangle", "rectangle": "rectangle", "circle": "circle", "circular": "circle"}.get(
        plain, words
    )


def stacked(heights: list[tuple[str, float]], base: float) -> list[Story]:
    """Stories from their heights, both from the top down."""
    stories = []
    for name, height in reversed(heights):
        stories.append(Story(name, base, base := base + height))
    return stories[::-1]
