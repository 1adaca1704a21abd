"""Doubts about what a story's group of another section inherits from this column."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calcs.checks.calculation import Calculation
from calcs.checks.slenderness.frame import Slenderness
from calcs.checks.slenderness.stiffness import flexure_of
from calcs.member import Doubt, Group, Member, Reading
from calcs.record import Record

_STIFFER = 1.1
_CROWDED = 0.04  # of steel, past which bars cannot be lapped


def _restraint(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    """A k or a ψ that was found for this column does not suit a stiffer one."""
    given, axis = frame.given, frame.axis

    def restrained(group: Group) -> Group:
        if not group.section or group.k_sway:
            return group
        if given.k_sway and (group.top, group.bottom) == (None, None):
            return group._replace(k_sway=given.k_sway)
        stiffer = flexure_of(Record(keep=False), group.section, axis).I_g / frame.flexure.I_g
        ends = {end: getattr(given, end) for end in ("top", "bottom") if getattr(group, end) is None}
        scaled: dict[str, Any] = {
            end: psi * stiffer for end, psi in ends.items() if isinstance(psi, float | int) and 0 < psi < math.inf
        }
        return group._replace(**scaled) if stiffer > _STIFFER else group

    def with_them(member: Member) -> Member:
        return member.with_story(axis, columns=tuple(map(restrained, member.frames[axis].story.columns)))

    if any(restrained(group) != group for group in given.story.columns):
        yield Doubt(
            f"group_k_{axis}",
            f"The story's figures, about {axis}",
            "A group with its own section takes joints that this column's k or ψ was given for.",
            "Give that group its k_sway, or its joints.",
            (Reading("With the given k, or ψ in proportion to its inertia", with_them),),
            axis,
        )


def _steel(calculation: Calculation, frame: Slenderness) -> Iterator[Doubt]:
    own, axis = calculation.member.section, frame.axis

    def plain(group: Group) -> Group:
        if not (section := group.section):
            return group
        geometry = section.geometry
        if section.steel and geometry.bars and not own.geometry.bars:  # concrete columns beside a tube
            return group._replace(section=replace(section, steel=None, geometry=replace(geometry, steel=None)))
        inherited = math.isclose(geometry.steel_area, own.geometry.steel_area) and geometry.area < own.geometry.area
        if not inherited or geometry.steel_area <= _CROWDED * geometry.area:
            return group
        bars = tuple(bar._replace(area=bar.area * geometry.area / own.geometry.area) for bar in geometry.bars)
        return group._replace(section=replace(section, geometry=replace(geometry, bars=bars)))

    def with_them(member: Member) -> Member:
        return member.with_story(axis, columns=tuple(map(plain, member.frames[axis].story.columns)))

    if any(plain(group) is not group for group in frame.given.story.columns):
        yield Doubt(
            f"group_steel_{axis}",
            f"The steel of the story's columns, about {axis}",
            "A group of another section inherits this column's tube, or bars that would crowd it.",
            "Give that group its own bars; or, beside a tube, give the story's sum_Pc.",
            (Reading("With no tube, and this column's ratio of bars", with_them),),
            axis,
        )


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for frame in calculation.frames.values():
        if frame.sway and frame.given.story.columns:
            yield from _restraint(calculation, frame)
            yield from _steel(calculation, frame)
