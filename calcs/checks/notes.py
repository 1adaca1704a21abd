"""What page one should say of the input, where no other reading can be tried."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.combinations import crossing_pairs
from calcs.codes.load_sets import UNCONFIRMED_SETS
from calcs.codes.scope import COMPOSITE_NOTE, SEISMIC_NOTE
from calcs.errors import listed
from calcs.member import Case, Member
from calcs.units import STRESS, show

_EARTHQUAKE = re.compile(r"(?<![a-z])(eq?|(earth)?quake|seismic)[xy]?(?![a-z])", re.IGNORECASE)
_PAIRING = re.compile(r" \[(P|Mx|My) (max|min|even)")  # of an envelope, which holds both ways


def _may_reverse(case: Case) -> bool:
    named = case.kind is None and ("wind" in case.name.casefold() or is_seismic(case.name, None))
    return (case.lateral or named) and not case.sustained and not _PAIRING.search(case.name)


def _of_written_combinations(member: Member) -> Iterator[str]:
    forces = member.forces
    factors, kinds = forces.factors, [case.kind for case in forces.cases]
    reversible = ~forces.whole & [_may_reverse(case) for case in forces.cases]
    if reversible.any():
        rows = set(map(bytes, factors + 0.0))
        unmatched = [bytes(row) not in rows for row in np.where(reversible, -factors, factors) + 0.0]
        one_way = reversible & factors[unmatched].any(axis=0)
        if names := forces.names_of(one_way):
            yield f"Not every combination reverses {listed(names)}. If it can act either way, write it with ±."
    dead, live, quake = (abs(factors[:, [kind == each for kind in kinds]]).max(axis=1, initial=0) for each in "DLE")
    plain = (dead == 1) & (quake < 1)  # NBCC has 1.0D beside 1.0E
    if names := [each.name for each, looks in zip(forces.combinations, plain, strict=True) if looks]:
        yield f"These combinations look unfactored: {listed(names)}. Strength needs factored loads."
    if member.edition.load_standard == "NBCC" and ((dead == 1.2) & (live == 1.6)).any():
        yield f"1.2D + 1.6L has the factors of ASCE 7, which are not calibrated for {member.edition.name}."


def _of_loads(member: Member, standards: list[str]) -> Iterator[str]:
    forces = member.forces
    for name in standards:
        if not name.startswith(member.edition.load_standard):
            yield f"The load factors of {name} are not calibrated for {member.edition.name}."
        if name.startswith("ASCE") and member.options.SDS is None and any(c.kind == "E" for c in forces.used_cases):
            yield "The vertical part of E, 0.2 SDS D, was left out. Give SDS to include it."
    if not standards:
        yield from _of_written_combinations(member)
    if not member.options.both_directions and (pairs := crossing_pairs(forces)):
        index = {case.name: at for at, case in enumerate(forces.cases)}
        first, second = (forces.factors[:, [index[pair[side]] for pair in pairs]] for side in (1, 2))
        if not np.any(first * second):
            yield "Lateral loads act in one direction at a time. both_directions = true adds both directions at once."


@lru_cache(maxsize=4096)
def is_seismic(name: str, kind: str | None) -> bool:
    """A case of no kind may be a whole combination, such as 1.2D + 1.0EX."""
    return kind == "E" or (kind is None and bool(_EARTHQUAKE.search(name)))


def add_notes(calculation: Calculation) -> None:
    member, record = calculation.member, calculation.record
    notes = list(member.notes)
    if not calculation.frames:
        notes.append("Slenderness was not checked about x or y: this is a check of the section alone.")
    elif member.skipped:
        notes.append(f"Slenderness about {next(iter(member.skipped))} was not checked.")
    if not member.edition.fc_range[0] <= member.materials.f_c <= member.edition.fc_range[1]:
        usual = " to ".join(show(limit, STRESS, member.system, 3) for limit in member.edition.fc_range)
        notes.append(
            f"f'c is outside the usual range of {usual}. Check its unit, and that {member.edition.name} covers it."
        )
    if any(is_seismic(case.name, case.kind) for case in member.forces.used_cases):
        notes.append(SEISMIC_NOTE)
    if member.section.steel:
        notes.append(COMPOSITE_NOTE)
    standards = list(filter(None, dict.fromkeys(each.standard for each in member.forces.combinations)))
    record.doubtful += [UNCONFIRMED_SETS[name] for name in standards if name in UNCONFIRMED_SETS]
    for note in (*notes, *_of_loads(member, standards)):
        record.warn(note)
