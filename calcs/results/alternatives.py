"""The same column under each of the options that its code permits."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from calcs.checks.calculation import Calculation
from calcs.checks.procedure import check_sections, conclude, magnify
from calcs.checks.slenderness.stiffness import stiffness_method
from calcs.errors import InputError
from calcs.member import Member


class Alternative(NamedTuple):
    EI: str
    delta_s: str | None
    k: str
    chosen: bool
    calculation: Calculation


def _with_solved_k(calculation: Calculation) -> Member:
    member = calculation.member
    for axis, frame in calculation.frames.items():
        if frame.psi:
            groups = tuple(group._replace(k_sway=None) for group in frame.given.story.columns)
            member = member.with_frame(axis, k_sway=None, k_nonsway=None).with_story(axis, columns=groups)
    return member


def _choices(calculation: Calculation) -> Iterator[tuple[str, str | None, str, Member]]:
    basis, frames = calculation.basis, calculation.frames.values()
    given, solved = calculation.member, _with_solved_k(calculation)
    if solved.frames != given.frames:
        lengths = {"given": given, "solved": solved}
    else:
        stated = any(frame.given.k_sway or frame.given.k_nonsway for frame in frames)
        lengths = {"solved" if any(frame.psi for frame in frames) else "given" if stated else "1.0": given}
    methods: tuple[str | None, ...] = (None,)
    if any(frame.sway for frame in frames):
        methods = ("analysis",) if basis.options.delta_s == "analysis" else ("sum_Pc", "Q")
    stiffnesses = ("composite", "reinforced") if given.section.steel else basis.edition.EI_options
    for EI, delta_s, k in product(stiffnesses if frames else (), methods, lengths):
        if EI != "larger" or EI == basis.options.EI:  # it repeats another row
            options = replace(basis.options, EI=EI, delta_s=delta_s or basis.options.delta_s)
            yield EI, delta_s, k, replace(lengths[k], options=options)


def alternatives_to(calculation: Calculation) -> list[Alternative]:
    """Every choice of EI, δs and k that the input has the data for."""
    basis, rows = calculation.basis, []
    chosen_k = None
    for EI, delta_s, k, member in _choices(calculation):
        chosen_k = chosen_k or k
        chosen = (EI, k) == (stiffness_method(basis), chosen_k) and delta_s in (None, basis.options.delta_s)
        try:
            rows.append(Alternative(EI, delta_s, k, chosen, magnify(member, keep=False)))
        except InputError:
            continue
    check_sections([row.calculation for row in rows])
    concluded = conclude([row.calculation for row in rows])
    return [row._replace(calculation=each) for row, each in zip(rows, concluded, strict=True)]
