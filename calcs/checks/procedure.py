"""The whole check of a column, in the order of the sheet. Many columns go through together, to share the solver."""

from collections.abc import Sequence

import numpy as np

from calcs.checks.basis import axial_load, basis_of
from calcs.checks.calculation import Calculation
from calcs.checks.combinations import with_every_combination
from calcs.checks.detailing.procedure import check_cage
from calcs.checks.doubts import try_doubts
from calcs.checks.notes import add_notes
from calcs.checks.owed import accept, enter_what_is_owed
from calcs.checks.slenderness.bending import bend
from calcs.checks.slenderness.frame import slenderness_about
from calcs.checks.strength.capacity import capacity_of, check_strength, solve
from calcs.checks.strength.demands import demands_of
from calcs.member import AXES, Member
from calcs.record import Record

# Rows that a step does not apply to are calculated too, and may divide by zero.
_unused_rows = np.errstate(divide="ignore", invalid="ignore", over="ignore")


@_unused_rows
def magnify(member: Member, keep: bool = True) -> Calculation:
    """Up to the design moments. With `keep` off the steps are not kept for a sheet. Raises InputError."""
    record, member = Record(keep), with_every_combination(member)
    basis = basis_of(record, member)
    frames = {axis: slenderness_about(record, basis, axis) for axis in AXES if axis in member.frames}
    axial = axial_load(record, member.forces)
    bending = {axis: bend(record, basis, axis, frames.get(axis), axial) for axis in AXES}
    bent = tuple(axis for axis in AXES if axis in frames or member.forces.bent(axis).any())
    demands = demands_of(axial.P, bending["x"], bending["y"], member.geometry)
    return Calculation(record, basis, axial, frames, bending, bent, capacity_of(basis, axial, demands, bent == ("y",)))


@_unused_rows
def check_sections(calculations: Sequence[Calculation]) -> None:
    """From the design moments to the last check, on the input as it is read."""
    solve([calculation.capacity for calculation in calculations if calculation.capacity])
    for calculation in calculations:
        record, basis = calculation.record, calculation.basis
        check_strength(record, basis, calculation.capacity)
        calculation.detailing = check_cage(record, basis, calculation.bending, calculation.capacity, calculation.served)
        enter_what_is_owed(calculation)


@_unused_rows
def conclude(calculations: Sequence[Calculation]) -> list[Calculation]:
    """Try the other readings of the input, and apply what the engineer accepts. Some may be worked afresh."""
    concluded = try_doubts(calculations, magnify, check_sections)
    for calculation in concluded:
        accept(calculation)
        add_notes(calculation)
    return concluded


def calculate(members: Sequence[Member], keep: bool = True) -> list[Calculation]:
    calculations = [magnify(member, keep) for member in members]
    check_sections(calculations)
    return conclude(calculations)
