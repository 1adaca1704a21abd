"""Doubts about the section and its materials."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from calcs.checks.calculation import Calculation
from calcs.checks.detailing.build import build_of
from calcs.checks.doubts.story import on_the_story_too
from calcs.codes.bars import BarSize
from calcs.mechanics.geometry import AxisName
from calcs.mechanics.web import narrowest
from calcs.member import AXES, Doubt, Member, Reading
from calcs.record import Record
from calcs.units import DENSITY, LENGTH, STRESS, MPa, ksi, mm, pcf

_WEAKEST_TUBE = {"US": 35 * ksi, "SI": 235 * MPa}
_THICKEST_WALL = 1 / 6  # of the least side
_WEAKEST_BARS = 400 * MPa  # of the usual grades
_LIGHTWEIGHT = 110 * pcf
_STIFFEST = 1.25  # of the code's modulus; tests scatter by about 20%


def _tube_yield(calculation: Calculation) -> Iterator[Doubt]:
    member, show = calculation.member, calculation.basis.show
    steel, f_y, weakest = member.section.steel, member.materials.f_y, _WEAKEST_TUBE[member.system]
    if not (steel and steel.t) or steel.F_y or f_y <= weakest or (f_y < _WEAKEST_BARS and not member.geometry.bars):
        return

    def weaker(member: Member) -> Member:
        return replace(member, section=replace(member.section, steel=replace(steel, F_y=weakest)))

    yield Doubt(
        "tube_yield",
        "Yield strength of the tube",
        f"The tube's yield strength is not given. It is taken as fy, {show(f_y, STRESS, 3)}, which may be the bars'.",
        "Give Fy in section.steel.",
        (Reading(f"With a tube of {show(weakest, STRESS, 3)}", weaker),),
    )


def _with_materials(changes: dict[str, float | None], member: Member) -> Member:
    return replace(member, materials=replace(member.materials, **changes))  # type: ignore[arg-type]


def _concrete(calculation: Calculation) -> Iterator[Doubt]:
    basis, materials = calculation.basis, calculation.member.materials
    f_c, E_c, changes = materials.f_c, materials.E_c, dict[str, float | None]()
    if basis.system == "US" and f_c > 15 * ksi and not materials.f_c_has_unit:
        question, settle = f"f'c has no unit, and is read as {basis.show(f_c, STRESS)}.", "Write it with its unit."
        words, changes["f_c"] = "In MPa", f_c / ksi * MPa
    elif not calculation.frames:
        return
    elif E_c and E_c > _STIFFEST * basis.modulus(Record(keep=False), f_c):
        question, settle = "Ec is far more than f'c gives.", "Remove Ec, or accept this if tests support it."
        words, changes["E_c"] = "With the code's Ec", None
    elif (materials.lightweight_factor or 1) < 1 and not (E_c or materials.density):
        question, settle = "The concrete is lightweight, but Ec is that of normal weight.", "Give its density."
        words, changes["density"] = f"At {basis.show(_LIGHTWEIGHT, DENSITY, 3)}", _LIGHTWEIGHT
    else:
        return
    reading = on_the_story_too(calculation, words, partial(_with_materials, changes))
    yield Doubt("concrete", "Properties of the concrete", question, settle, (reading,))


def _legs_without_bars(calculation: Calculation) -> Iterator[Doubt]:
    stated, cage = calculation.member.section.legs, calculation.detailing and calculation.detailing.ties.cage
    if stated and cage and cage.faces and (stated.x > cage.legs.x or stated.y > cage.legs.y):
        yield Doubt(
            "legs",
            "The legs of the ties",
            "section.legs has more legs than there are bars to hook them to.",
            "Check the legs along x and along y, or accept this if the ties are doubled.",
            (Reading("With one leg to a bar", lambda m: replace(m, section=replace(m.section, legs=cage.legs))),),
            quiet=True,
        )


def _bars_in_the_cover(calculation: Calculation) -> Iterator[Doubt]:
    """The centres of placed bars may have been set at the cover, with no room for the tie or for half the bar."""
    section = calculation.member.section
    if not (section.placed and section.cover):
        return
    least = build_of(calculation.member).bar_cover
    if (lacking := section.cover + section.tie_under_cover - least) < 0.5 * mm:
        return
    bars = section.geometry.bars
    reach = [max(abs(bar[axis]) for bar in bars) for axis in (0, 1)]
    x, y = (max(1 - lacking / most, 0.5) if most else 1.0 for most in reach)
    moved = replace(section.geometry, bars=tuple(bar._replace(x=bar.x * x, y=bar.y * y) for bar in bars))
    yield Doubt(
        "bar_cover",
        "The places of the bars",
        f"A bar has only {calculation.basis.show(least, LENGTH, 3)} of cover, less than is stated.",
        "Put right the bars' coordinates, or the cover.",
        (Reading("With the bars moved in", lambda m: replace(m, section=replace(m.section, geometry=moved))),),
    )


def _webs(calculation: Calculation) -> Iterator[Doubt]:
    section = calculation.member.section

    def within(along: AxisName, web: tuple[float, float] | None) -> tuple[float, float] | None:
        if web is None:
            return None
        levels = [corner[along == "y"] for corner in section.geometry.rings[0]]
        return min(web[0], 1.001 * narrowest(section.geometry, along, (min(levels) + max(levels)) / 2)), web[1]

    if (webs := tuple(map(within, AXES, section.webs))) != section.webs:
        reading = Reading("With that width", lambda m: replace(m, section=replace(m.section, webs=webs)))
        question = "The web is given as wider than the concrete is at mid-depth."
        yield Doubt("web", "The width of the web", question, "Give bw as the sum of the walls.", (reading,))


def _thick_plates(calculation: Calculation) -> Iterator[Doubt]:
    steel, geometry = calculation.member.section.steel, calculation.member.geometry
    wall = steel and steel.t and steel.t > _THICKEST_WALL * min(map(geometry.depth, AXES))
    if wall or (steel and steel.plates and steel.plates.t_w > 2 * steel.plates.t_f):
        question = f"The {'wall of the tube' if wall else 'web of the shape'} is thicker than any that is rolled."
        yield Doubt("plates", "The steel's thickness", question, "Check its decimal point, or accept this.")


def _metric_tie(calculation: Calculation) -> Iterator[Doubt]:
    """Metric bars are often numbered by their diameter, as in ACI 318M."""
    tie = calculation.member.section.tie
    if tie and tie.name in ("#8", "#10", "#14"):
        size = int(tie.name[1:])
        meant = BarSize(f"{size}mm", size * mm, math.pi * (size * mm) ** 2 / 4)
        yield Doubt(
            "metric_tie",
            "The size of the ties",
            f"A {tie.name} tie is read as the US bar, {calculation.basis.show(tie.diameter, LENGTH, 3)} thick.",
            f'Write "{meant.name}" if that is meant, and the bars likewise. If not, accept this.',
            (Reading(f"With {meant.name} ties", lambda m: replace(m, section=replace(m.section, tie=meant))),),
        )


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    yield from _tube_yield(calculation)
    if not calculation.member.modelled:
        yield from _bars_in_the_cover(calculation)
        yield from _webs(calculation)
        yield from _thick_plates(calculation)
        yield from _metric_tie(calculation)
        yield from _concrete(calculation)
        yield from _legs_without_bars(calculation)
