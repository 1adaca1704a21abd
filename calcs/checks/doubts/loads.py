"""Doubts about the loads: their sign, what is left out, and what is sustained."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.errors import listed
from calcs.mechanics.section_model import Mask
from calcs.member import Case, Doubt, Member, Reading

_NOTABLE_UPLIFT = {True: 0.05, False: 0.25}  # of the dead load, typed or in a table: a far span lifts a column a little
_LIFTING = re.compile(r"(?i)uplift|buoy|water|hydro|prestress|^pt|^[fht]\d*$")
_OVERTURNING = re.compile(r"(?i)wind|quake|seis|^eq?[xy\d]*$")
_FACTORED_DEAD = re.compile(r"\d\.\d+\s*[x*×·(]?\s*(dl?|dead|g)\b", re.IGNORECASE)
_OTHER_TERM = re.compile(r"(?i)([+±−-]\s*[\d.]*|(?<![\d.])\d\.\d+)\s*[x*×·(]?\s*(?!x|s?i?d|super|g)[a-z]")


def _in_compression(member: Member, which: Mask) -> Member:
    forces = member.forces
    # A schedule summed this column's P into its story's, with the sign that it had.
    turned = (2 * np.abs(forces.P.mean(axis=1)) * which * (not member.typed)).tolist()
    cases = tuple(
        replace(case, story_P=case.story_P and max(-case.story_P, case.story_P + more * (case.story_P > 0)))
        for case, more in zip(forces.cases, turned, strict=True)
    )
    return member.with_forces(cases=cases, P=np.where(which[:, None], -forces.P, forces.P))


def _is_weight(case: Case) -> bool:
    return case.sustained == 1 and not (case.lateral or _LIFTING.search(case.name))


def _sign_of_P(calculation: Calculation) -> Iterator[Doubt]:
    forces = calculation.basis.forces
    P = forces.P.mean(axis=1) * forces.used
    if P.min() >= 0:
        return
    dead = P[[case.kind == "D" for case in forces.cases]].sum()
    whole = dead < 0 if dead else -calculation.axial.P.min() > calculation.axial.P.max()
    # In a table every case has the one convention, but a typed case of any kind can slip alone.
    typed = calculation.member.typed
    steady = (forces.whole & typed) | [case.gravity or (typed and _is_weight(case)) for case in forces.cases]
    uplift = steady & (-_NOTABLE_UPLIFT[typed] * abs(dead) > P)
    readings = [Reading("As compression", lambda member: _in_compression(member, forces.used))] if whole else []
    if uplift.any() and (P > 0).any():
        readings.append(Reading("As compression", lambda member: _in_compression(member, uplift)))
    if readings:
        names = forces.names_of(P < 0 if whole else uplift)
        question = f"P is negative in {listed(names)}, which is tension. Many programs give compression that sign."
        settle = "Give compression as positive, or accept this if the tension is meant."
        yield Doubt("sign_of_P", "The sign of P", question, settle, tuple(readings))


def _weight_that_sways(calculation: Calculation) -> Iterator[Doubt]:
    """A case of no kind that causes sway is taken as lateral, and so puts no load on the story."""
    forces = calculation.basis.forces
    P, one_way = forces.P.max(axis=1), forces.used & ~forces.weighing & (forces.factors.min(axis=0) >= 0)
    unknown = [not (case.kind or _OVERTURNING.search(case.name)) for case in forces.cases]
    if not (which := one_way & unknown & (0.1 * calculation.axial.P.max() < P)).any():
        return
    times = max(((c.story_P or 0) / load for c, load in zip(forces.cases, P, strict=True) if load > 0), default=0)

    def weighing(member: Member) -> Member:
        cases = (
            replace(case, lateral=False, story_P=case.story_P or times * load or None) if it else case
            for case, load, it in zip(member.forces.cases, P.tolist(), which, strict=True)
        )
        return member.with_forces(cases=tuple(cases))

    yield Doubt(
        "sway_weight",
        "Weight that causes sway",
        f"P in {listed(forces.names_of(which))} is taken as overturning, which adds nothing to ΣP.",
        'Give it a kind: "D" or "L" if it is weight, "W" or "E" if not.',
        (Reading("As weight on the story too", weighing),),
        quiet=True,
    )


def _dead_load_alone(calculation: Calculation) -> Iterator[Doubt]:
    cases = calculation.basis.forces.used_cases
    named = (case.name for case in cases if case.sustained < 1 and _FACTORED_DEAD.search(case.name))
    names = {name for name in named if not _OTHER_TERM.search(name)}

    def sustained(member: Member) -> Member:
        changed = (replace(case, sustained=1.0) if case.name in names else case for case in member.forces.cases)
        return member.with_forces(cases=tuple(changed))

    if names:
        question = f"{listed(sorted(names))} is dead load alone, but only part of it is taken as sustained."
        reading = Reading("With it all sustained", sustained)
        yield Doubt("sustained_dead_load", "The sustained share", question, "Give it sustained = 1.", (reading,))


def _axial_load_left_out(calculation: Calculation) -> Iterator[Doubt]:
    forces = calculation.basis.forces
    P = forces.P.max(axis=1) * forces.used
    if P.max() <= 0:
        return
    lacking = forces.whole & ~forces.P.any(axis=1) & ["P" not in case.stated for case in forces.cases]
    carrying = [case for case, load in zip(forces.cases, P, strict=True) if load and not case.lateral]

    def loaded(member: Member) -> Member:
        return member.with_forces(P=np.where(lacking[:, None], P.max(), member.forces.P))

    if lacking.any():
        question, settle = f"P is left out of {listed(forces.names_of(lacking))}.", "Give it, even if it is 0."
        reading = Reading("With the greatest P of the other cases", loaded)
        yield Doubt("missing_P", "Axial load left out", question, settle, (reading,))
    if carrying and not any(case.sustained or case.kind in ("D", None) for case in carrying):
        calculation.record.warn("The column carries no dead load, not even its own weight.")


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    yield from _sign_of_P(calculation)
    if calculation.member.typed:
        yield from _axial_load_left_out(calculation)
        yield from _dead_load_alone(calculation)
        yield from _weight_that_sways(calculation)
