"""From a column as typed to a `Member`, in N and mm. Nothing after this step sees text or units."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from functools import lru_cache

import numpy as np

from calcs import member
from calcs.codes.editions import EDITIONS
from calcs.errors import Problem
from calcs.mechanics.cage import Legs
from calcs.mechanics.geometry import AxisName
from calcs.member import AXES, Case, Doubt, Forces, Frame, Member
from calcs.model.bars import bar_size
from calcs.model.column import Column, Options
from calcs.model.frame import Axis, Beam, Joint, NextColumn, Story
from calcs.model.frame_rules import SWAY_RULES
from calcs.model.layout import geometry_of
from calcs.model.loads import Load
from calcs.model.queries import checked_axis, combinations_of
from calcs.model.section import Materials, Section
from calcs.model.steel import steel_of
from calcs.model.values import Typed
from calcs.units import (
    DENSITY,
    FORCE,
    LENGTH,
    MEMBER_LENGTH,
    MOMENT,
    STRESS,
    Kind,
    System,
    foot,
    inch,
    internal,
    mm,
    split_quantity,
)

_LARGER_UNITS = {inch: foot, mm: 10 * mm}


def number(value: Typed | None, kind: Kind, system: System) -> float | None:
    return None if value is None else internal(value, kind, system)


def materials_of(typed: Materials, system: System) -> member.Materials:
    return member.Materials(
        f_c=internal(typed.fc, STRESS, system),
        f_y=internal(typed.fy, STRESS, system),
        E_c=number(typed.Ec, STRESS, system),
        E_s=number(typed.Es, STRESS, system),
        density=number(typed.density, DENSITY, system),
        f_yt=number(typed.fyt, STRESS, system),
        aggregate=number(typed.aggregate, LENGTH, system),
        lightweight_factor=typed.lightweight_factor,
        epoxy=typed.epoxy,
        f_c_has_unit=isinstance(typed.fc, str) and split_quantity(typed.fc, STRESS)[1] is not None,
    )


@lru_cache(maxsize=1024)
def section_of(typed: Section, system: System) -> member.Section:
    return member.Section(
        geometry=geometry_of(typed, system),
        shape=typed.shape,
        placed=isinstance(typed.bars, tuple),
        cover=number(typed.cover, LENGTH, system),
        cover_to=typed.cover_to,
        tie=None if typed.tie is None else bar_size(typed.tie),
        spiral=typed.spiral,
        tie_spacing=number(typed.tie_spacing, LENGTH, system),
        steel=steel_of(typed.steel, system) if typed.steel else None,
        legs=Legs(typed.legs.x, typed.legs.y) if typed.legs else None,
        exposure=typed.exposure,
        splice=typed.splice,
        webs=tuple(
            (internal(web.bw, LENGTH, system), internal(web.d, LENGTH, system)) if web else None
            for web in ((typed.web.x, typed.web.y) if typed.web else (None, None))
        ),
    )


def options_of(typed: Options) -> member.Options:
    return member.Options(**{option.name: getattr(typed, option.name) for option in fields(member.Options)})


def _framing(typed: Beam | NextColumn, system: System) -> member.Framing:
    b, h, d = (number(size, LENGTH, system) for size in (typed.b, typed.h, typed.d))
    f_c, E_c = (number(value, STRESS, system) for value in (typed.fc, typed.Ec))
    framing = member.Framing(typed.kind, internal(typed.length, MEMBER_LENGTH, system), b, h, f_c=f_c, E_c=E_c)
    if isinstance(typed, Beam):
        return replace(framing, count=typed.count * typed.share, rho=typed.rho, d=d)
    return replace(framing, diameter=d)


def end_of(typed: float | str | Joint | None, system: System) -> member.End | None:
    if isinstance(typed, Joint):
        beams = tuple(_framing(beam, system) for beam in typed.beams)
        return member.Joint(beams, _framing(typed.column, system) if typed.column else None)
    return {"pinned": math.inf, "fixed": 0.0}[typed] if isinstance(typed, str) else typed


def story_of(typed: Story, section: Section, system: System) -> member.Story:
    groups = tuple(
        member.Group(
            group.count,
            None if group.section is None else section_of(section.overlaid(group.section), system),
            end_of(group.top, system),
            end_of(group.bottom, system),
            group.k_sway,
        )
        for group in typed.columns or ()
    )
    drift, unit = split_quantity(typed.drift, LENGTH) if isinstance(typed.drift, str) else (typed.drift, None)
    return member.Story(
        shear=number(typed.shear, FORCE, system),
        drift=number(typed.drift, LENGTH, system),
        drift_typed=(drift, unit is not None) if drift else None,
        height=number(typed.height, MEMBER_LENGTH, system),
        service=typed.service,
        shear_by_case=tuple((case, internal(V, FORCE, system)) for case, V in (typed.shear_by_case or {}).items()),
        P_ratio=typed.P_ratio,
        Pc_ratio=typed.Pc_ratio,
        sum_Pc=number(typed.sum_Pc, FORCE, system),
        columns=groups,
    )


def _in_larger_unit(length: Typed | None) -> float | None:
    value, unit = split_quantity(length, MEMBER_LENGTH) if isinstance(length, str) else (0, None)
    return value * _LARGER_UNITS[unit] if unit in _LARGER_UNITS else None


def frame_of(typed: Axis, section: Section, system: System, lacks_for_sway: tuple[Problem, ...] = ()) -> Frame:
    """With no `lu`, the length is 0 until the caller replaces it."""
    return Frame(
        l_u=number(typed.lu, MEMBER_LENGTH, system) or 0.0,
        l_c=number(typed.lc, MEMBER_LENGTH, system),
        l_u_slipped=_in_larger_unit(typed.lu),
        sway=typed.sway,
        k_sway=typed.k_sway,
        k_nonsway=typed.k_nonsway,
        top=end_of(typed.top, system),
        bottom=end_of(typed.bottom, system),
        beta_ds=typed.beta_ds,
        transverse_load=typed.transverse_load,
        bracing_ratio=typed.bracing_ratio,
        moment_growth=typed.moment_growth,
        story=story_of(typed.story, section, system) if typed.story else member.Story(),
        lacks_for_sway=lacks_for_sway,
    )


def case_of(name: str, load: Load, system: System) -> Case:
    first_order = {
        axis: (internal(ends[0], MOMENT, system), internal(ends[1], MOMENT, system))
        for axis in AXES
        if (ends := load.about(axis)[2])
    }
    return Case(
        name=name,
        kind=load.kind_as(name),
        sustained=load.sustained_as(name),
        sways=load.sways_as(name),
        lateral=load.lateral_as(name),
        stated=frozenset(key for key in load.model_fields_set if getattr(load, key) is not None),
        borrowed=load.borrows_kind_as(name),
        story_P=number(load.story_P, FORCE, system),
        transverse=tuple(axis for axis in AXES if load.about(axis)[1] is not None),
        first_order=first_order,
    )


def _diagram(load: Load, key: str, at: list[float], system: System) -> list[float]:
    kind = MOMENT if key.startswith("M") else FORCE
    if load.at_stations and (values := getattr(load.at_stations, key)):
        return [internal(value, kind, system) for value in values]
    given = getattr(load, key)
    if kind is FORCE:
        return [math.nan if given is None else internal(given, FORCE, system)] * len(at)
    top, bottom = (internal(moment, MOMENT, system) for moment in given or (0, 0))
    if (span := getattr(load, f"{key}_span")) is not None:
        return [bottom, internal(span, MOMENT, system), top]
    return [bottom * (1 - share) + top * share for share in at]


def _forces(column: Column) -> Forces:
    loads, system = column.loads, column.units
    cases = tuple(case_of(name, load, system) for name, load in loads.items())
    at, length = [0.0, 0.5, 1.0] if any(case.transverse for case in cases) else [0.0, 1.0], None
    if column.stations:
        heights = [internal(height, MEMBER_LENGTH, system) for height in column.stations]
        length = heights[-1] - heights[0]
        at = [(height - heights[0]) / length for height in heights]
    P, Mx, My, Vx, Vy = (
        np.array([_diagram(load, key, at, system) for load in loads.values()]) for key in ("P", "Mx", "My", "Vx", "Vy")
    )
    return Forces(cases, combinations_of(column), np.array(at), P, Mx, My, Vx, Vy, length)


def _frames(column: Column) -> Mapping[AxisName, Frame]:
    frames = {}
    for name in AXES:
        if axis := checked_axis(column, name):
            lacks = () if axis.sway else tuple(problem for rule in SWAY_RULES for problem in rule(column, axis, name))
            frames[name] = frame_of(axis, column.section, column.units, lacks)
    return frames


def _spans_left_out(column: Column, forces: Forces) -> Iterator[Doubt]:
    """Only the file still knows what an axis that is skipped says of its load."""
    for name, axis in zip(AXES, (column.x, column.y), strict=True):
        if not (axis and axis.transverse_load):
            continue
        shown = forces.bowing[name] | forces.changing_shear[name] | [name in case.transverse for case in forces.cases]
        if not shown.any():
            question = f"A load acts between the ends about {name}, but no moment between them shows it."
            settle = f"Give M{name}_span, or a station between the ends."
            yield Doubt(f"span_{name}", f"The moment between the ends, about {name}", question, settle, axis=name)


def resolve(column: Column) -> Member:
    forces = _forces(column)
    return Member(
        edition=EDITIONS[column.code],
        system=column.units,
        materials=materials_of(column.materials, column.units),
        section=section_of(column.section, column.units),
        forces=forces,
        frames=_frames(column),
        skipped={
            name: number(axis.lu, MEMBER_LENGTH, column.units)
            for name in AXES
            if (axis := getattr(column, name)) and axis.skip
        },
        typed=True,
        options=options_of(column.options),
        doubts=tuple(_spans_left_out(column, forces)),
        stated_doubts=column.doubts,
        accepted=column.accept,
    )
