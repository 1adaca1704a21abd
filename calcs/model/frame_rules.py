"""What must hold of the frame about one axis."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from calcs.codes.editions import EDITIONS
from calcs.errors import Problem
from calcs.mechanics.geometry import AxisName
from calcs.model.frame import Axis, Beam, ColumnGroup, Joint
from calcs.model.layout import geometry_of
from calcs.model.queries import checked_axis, combinations_of, gives_story_load, used_loads
from calcs.model.values import unknown

if TYPE_CHECKING:
    from calcs.model.column import Column

AxisRule = Callable[["Column", Axis, AxisName], Iterator[Problem]]


def _lengths(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    if axis.lu is None:
        yield Problem(f"{name}.lu", f"Missing. {Axis.model_fields['lu'].description}")
    if axis.lc is None and (any(_joints(axis, name)) or (axis.story and axis.story.drift is not None)):
        yield Problem(f"{name}.lc", f"Missing. {Axis.model_fields['lc'].description}")


def _joints(axis: Axis, name: AxisName) -> Iterator[tuple[str, Joint]]:
    groups = enumerate((axis.story.columns if axis.story else None) or (), 1)
    owners: dict[str, Axis | ColumnGroup] = {name: axis} | {f"{name}.story.columns[{n}]": group for n, group in groups}
    for path, owner in owners.items():
        for end, joint in (("top", owner.top), ("bottom", owner.bottom)):
            if isinstance(joint, Joint):
                yield f"{path}.{end}", joint


def _framing(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    if (axis.top is None) != (axis.bottom is None):
        missing = "top" if axis.top is None else "bottom"
        yield Problem(
            f"{name}.{missing}", 'Missing. Describe both joints or neither: ψ, "pinned", "fixed", or members.'
        )
    for path, joint in _joints(axis, name):
        places = [f"{path}.column"] * bool(joint.column) + [f"{path}.beams[{n + 1}]" for n in range(len(joint.beams))]
        for at, member in zip(places, joint.members, strict=True):
            if (member.b is None) != (member.h is None):
                yield Problem(at, "Give both b and h.")
            if not isinstance(member, Beam):
                if member.b is not None and member.d is not None:
                    yield Problem(at, "Give b and h, or the diameter d, not both.")
            elif member.b is None and member.kind != "beam":
                yield Problem(at, f"Give the b and h of this {member.kind}.")
            elif column.options.inertia == "refined" and member.kind in ("beam", "T-beam"):
                if None in (member.b, member.rho, member.d):
                    yield Problem(at, "The refined inertia of a beam needs its b, h, rho and d. Give them.")
            elif member.rho is not None:
                yield Problem(
                    f"{at}.rho", 'This is for the refined inertia of a beam. Set inertia = "refined" in [options].'
                )


def _routes(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    story = axis.story
    if story and (story.shear is None) != (story.drift is None):
        yield Problem(f"{name}.story", "Q needs both the shear and the drift. Give both or neither.")
    elif (
        axis.sway is None and not (story and story.shear) and axis.bracing_ratio is None and axis.moment_growth is None
    ):
        fix = f"Give sway = true or false, or the shear and drift in [{name}.story] so that Q decides."
        yield Problem(f"{name}.sway", f"Missing. {fix}")
    edition = EDITIONS[column.code]
    for key, given, permitted in (
        ("bracing_ratio", axis.bracing_ratio is not None, edition.bracing),
        ("moment_growth", axis.moment_growth is not None, edition.small_growth),
        ("story.service", story and story.service, edition.service_Q),
    ):
        if given and not permitted:
            yield Problem(f"{name}.{key}", f"{column.code} has no such provision. Remove it.")


def _weighs(column: "Column", case: str) -> bool:
    """A gravity case, or a whole combination."""
    load = column.loads[case]
    if not (load.lateral_as(case) and load.sways_as(case)):
        return True
    sums = (dict(each.factors) for each in combinations_of(column) if len(each.factors) > 1)
    return load.kind_as(case) is None and not any(case in factors for factors in sums)


def _story(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    if (story := axis.story) is None:
        return
    if sum(source is not None for source in (story.Pc_ratio, story.sum_Pc, story.columns)) > 1:
        yield Problem(f"{name}.story", "Give only one of Pc_ratio, sum_Pc and columns.")
    for case in story.shear_by_case or ():
        if case not in column.loads:
            yield Problem(f"{name}.story.shear_by_case", unknown("load case", case, column.loads))
    loads = used_loads(column)
    if any(load.story_P is not None for load in loads.values()):
        if story.P_ratio is not None:
            yield Problem(f"{name}.story.P_ratio", "The load cases give story_P too. Keep one of the two.")
        for case, load in loads.items():
            if load.story_P is None and not load.lateral_as(case):
                yield Problem(f"loads.{case}.story_P", "Missing. Every gravity case needs its load on the whole story.")
    elif story.P_ratio is not None and not any(_weighs(column, case) for case in loads):
        yield Problem(f"{name}.story.P_ratio", "It scales the gravity cases, and there are none. Give story_P.")
    elif story.P_ratio is None and story.shear is not None:
        yield _no_story_load(name)


def _no_story_load(name: AxisName) -> Problem:
    return Problem(f"{name}.story", "ΣP is missing. Give story_P on each gravity case, or P_ratio here.")


def _group_sections(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    for number, group in enumerate((axis.story.columns if axis.story else None) or (), 1):
        if group.section is not None:
            geometry_of(column.section, column.units)  # a slip that the group inherits is reported once
            geometry_of(column.section.overlaid(group.section), column.units, f"{name}.story.columns[{number}].section")
    yield from ()


def _moments(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    loads = used_loads(column)
    if axis.transverse_load and not column.stations and all(load.about(name)[1] is None for load in loads.values()):
        fix = f"Give M{name}_span on the cases that load the column between its ends."
        yield Problem(f"{name}.transverse_load", f"The moment between the ends is missing. {fix}")
    for case, load in loads.items():
        if load.about(name)[2] is not None and column.options.delta_s != "analysis":
            yield Problem(f"loads.{case}.M{name}_first_order", 'This needs delta_s = "analysis" in [options].')


def _sway_factor(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    if axis.top == axis.bottom == "pinned":
        fix = "Restrain one end, or, if it leans on the rest of the story, check it as nonsway."
        yield Problem(name, f"A sway column pinned at both ends is a mechanism. {fix}")
    elif axis.k_sway is None and axis.top is None:
        yield Problem(f"{name}.k_sway", "Missing. A sway column has no default k. Give it, or both joints.")
    for number, group in enumerate((axis.story.columns if axis.story else None) or (), 1):
        differs = any(part is not None for part in (group.section, group.top, group.bottom))
        jointed = axis.top is not None or None not in (group.top, group.bottom)
        if differs and group.k_sway is None and not jointed:
            fix = "Give it k_sway, or both joints."
            yield Problem(
                f"{name}.story.columns[{number}].k_sway", f"Missing. A group that differs needs its own k. {fix}"
            )


def _sway_story(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    method, story = column.options.delta_s, axis.story
    if method == "analysis":
        return
    if story is None:
        needs = "its shear and drift" if method == "Q" else "Pc_ratio or its columns"
        yield Problem(f"{name}.story", f"Missing. A sway frame needs its story: add [{name}.story] with {needs}.")
        return
    if method == "Q" and story.shear is None:
        yield Problem(f"{name}.story.shear", 'Missing. delta_s = "Q" needs the story\'s shear and drift.')
    if method == "sum_Pc" and not story.gives_sum_Pc:
        yield Problem(f"{name}.story", "ΣPc is missing. Give Pc_ratio, sum_Pc or the story's columns.")
    if not gives_story_load(column, axis):
        yield _no_story_load(name)


def _sway_cases(column: "Column", axis: Axis, name: AxisName) -> Iterator[Problem]:
    if column.options.delta_s == "analysis":
        return
    loads = used_loads(column)
    for case, load in loads.items():
        if load.kind_as(case) is None and load.sway is None:
            yield Problem(f"loads.{case}.sway", "Missing. In a sway frame, say whether this case causes sway.")
    swaying = [case for case, load in loads.items() if load.sways_as(case)]
    sustained = [case for case in swaying if loads[case].sustained_as(case)]
    if sustained and axis.beta_ds is None:
        shears = (axis.story.shear_by_case if axis.story else None) or {}
        if missing := [case for case in swaying if case not in shears]:
            fix = f"Give beta_ds, or story.shear_by_case for {', '.join(missing)}."
            yield Problem(f"{name}.beta_ds", f"Missing. The case {sustained[0]} causes sway and is sustained. {fix}")


# These apply too where Q, and not the engineer, finds that the frame sways.
SWAY_RULES: tuple[AxisRule, ...] = (_sway_factor, _sway_story, _sway_cases)


def _for_axis(rule: AxisRule) -> Callable[..., Iterator[Problem]]:
    def applied(column: "Column", name: AxisName) -> Iterator[Problem]:
        axis = checked_axis(column, name)
        if axis is not None and (rule not in SWAY_RULES or axis.sway):
            yield from rule(column, axis, name)

    return applied


RULES = tuple(map(_for_axis, (_lengths, _framing, _routes, _story, _group_sections, _moments, *SWAY_RULES)))
