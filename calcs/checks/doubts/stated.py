"""The doubts that a file lists, such as those left by an import. Some have readings to try."""

from collections.abc import Iterator
from dataclasses import replace

from calcs.checks.calculation import Calculation
from calcs.member import AXES, Doubt, Member, Reading


def _other_curvature(member: Member, axes: str) -> Member:
    return member.with_forces(**{f"M{axis}": member.forces.in_other_curvature(axis) for axis in AXES if axis in axes})


def _other_face(member: Member, axes: str) -> Member:
    return member.with_forces(**{f"M{axis}": -member.forces.moments(axis) for axis in AXES if axis in axes})


def _swaying(member: Member) -> Member:
    return replace(member, frames={axis: replace(frame, sway=True) for axis, frame in member.frames.items()})


def _braced(member: Member) -> Member:
    return replace(member, frames={axis: replace(frame, sway=False) for axis, frame in member.frames.items()})


def _as_long_as_its_stations(member: Member) -> Member:
    span = member.forces.length or 0.0
    return replace(member, frames={a: replace(frame, l_u=max(frame.l_u, span)) for a, frame in member.frames.items()})


_READINGS = {
    "span_of_stations": (Reading("With lu at least that", _as_long_as_its_stations),),
    "moment_signs": (
        Reading("In the other curvature", lambda member: _other_curvature(member, "xy")),
        Reading("In the other curvature about x", lambda member: _other_curvature(member, "x")),
        Reading("In the other curvature about y", lambda member: _other_curvature(member, "y")),
    ),
    "moment_faces": (
        Reading("With every moment reversed", lambda member: _other_face(member, "xy")),
        Reading("With Mx reversed", lambda member: _other_face(member, "x")),
        Reading("With My reversed", lambda member: _other_face(member, "y")),
    ),
    "sway": (Reading("As a sway frame", _swaying), Reading("As a braced frame", _braced)),
}


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    for id, question in calculation.member.stated_doubts.items():
        settle = f"Put the input right if need be, and remove {id} from [doubts]."
        # An entry must not take the place of a check.
        unique = f"{id}_doubt" if id in calculation.record.checks else id
        yield Doubt(unique, id.replace("_", " ").capitalize(), question, settle, _READINGS.get(id, ()))
