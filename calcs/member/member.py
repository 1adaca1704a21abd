"""The column, whole, with what is in doubt about it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from calcs.codes.edition import Edition
from calcs.mechanics.geometry import AxisName, Geometry
from calcs.member.forces import Forces
from calcs.member.frame import Frame
from calcs.member.section import Materials, Section
from calcs.units import System

AXES: tuple[AxisName, AxisName] = ("x", "y")
PLACES = ("top", "bottom", "span")


def across(axis: AxisName) -> AxisName:
    return "y" if axis == "x" else "x"


@dataclass(frozen=True)
class Options:
    """As the column file's [options]."""

    EI: str | None = None
    delta_s: str = "sum_Pc"
    capacity_ratio: str = "radial"
    r: str = "exact"
    inertia: str = "cracked"
    growth: str = "each end"
    Cm_floor: float | None = None
    Cm_1_at_M_min: bool = False
    always_magnify: bool = False
    both_directions: bool = False
    SDS: float | None = None
    shear_method: str | None = None
    compression_fans: bool | None = None


class Reading(NamedTuple):
    """Another way to read the input. `words` opens a sentence, as in "As compression"."""

    words: str
    of: Callable[["Member"], "Member"]  # may raise InputError, where this reading cannot be calculated


class Doubt(NamedTuple):
    """Input with more than one reading. With no reading to try, it stays open until it is settled or accepted."""

    id: str  # what [accept] names
    title: str
    question: str  # a sentence that says what is in doubt
    settle: str  # a sentence that says how to settle it
    readings: tuple[Reading, ...] = ()
    axis: AxisName | None = None
    lines: tuple[str, ...] = ()  # lines of TOML with dotted keys, any one of which settles it
    certain: bool = False  # whether the column owes this reading too, so that to fail it is to fail
    ignores: tuple[str, ...] = ()  # the kinds of check that mean nothing under the other readings
    quiet: bool = False  # whether it goes unmentioned where it is harmless
    advisory: bool = False  # whether the input is taken as meant, so that the other reading's failure is only a note


@dataclass(frozen=True, eq=False)
class Member:
    edition: Edition
    system: System
    materials: Materials
    section: Section
    forces: Forces
    frames: Mapping[AxisName, Frame] = field(default_factory=dict)  # an axis that is left out or skipped has none
    skipped: Mapping[AxisName, float | None] = field(default_factory=dict)  # with any lu given, which shear needs
    options: Options = Options()
    doubts: tuple[Doubt, ...] = ()  # those that only its source can see; the checks find others
    stated_doubts: Mapping[str, str] = field(default_factory=dict)  # a file's [doubts]
    accepted: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    typed: bool = False  # whether its forces were typed, so that one of them can slip alone
    modelled: bool = False  # whether a model gives its section and frame, which then have no slips of typing
    origins: Mapping[str, str] = field(default_factory=dict)  # where each input came from, if not from the engineer

    @property
    def geometry(self) -> Geometry:
        return self.section.geometry

    def with_frame(self, axis: AxisName, **changes: Any) -> "Member":
        return replace(self, frames={**self.frames, axis: replace(self.frames[axis], **changes)})

    def with_story(self, axis: AxisName, **changes: Any) -> "Member":
        return self.with_frame(axis, story=replace(self.frames[axis].story, **changes))

    def with_forces(self, **changes: Any) -> "Member":
        return replace(self, forces=replace(self.forces, **changes))
