"""Doubts about combinations that fall short of the usual ones."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain

import numpy as np

from calcs.checks.calculation import Calculation
from calcs.checks.doubts.combinations import LATEST_SET, with_added
from calcs.codes.load_sets import (
    EARTH_FACTORS,
    LATERAL_KINDS,
    SERVICE_FACTOR,
    Factors,
    Rule,
    expand,
    load_sets,
)
from calcs.errors import listed
from calcs.mechanics.section_model import Array
from calcs.member import Combination, Doubt, Forces, Member
from calcs.member.forces import EARTH, EARTH_OR_WATER

_SERVICE = re.compile(r"(?i)\b(service|sls|asd|unfactored|working)\d*\b|^(dl?|dead) ?\+ ?(ll?|live)$")


def _acting_together(forces: Forces) -> dict[str, str]:
    """The kind of each case. Of gravity cases of one kind, which may be alternatives, the most that are ever added."""
    greatest, kinds = forces.factors.max(axis=0), {}
    for case, used, whole, factor in zip(forces.cases, forces.used, forces.whole, greatest, strict=True):
        weight = case.sustained == 1 and 1 < factor <= 1.4 and not (whole or EARTH_OR_WATER.search(case.name))
        if used and not case.borrowed and (kind := case.kind or ("D" if weight and not case.lateral else None)):
            kinds[case.name] = kind
    for kind in set(kinds.values()).difference(LATERAL_KINDS):
        held = (forces.factors != 0) & [kinds.get(case.name) == kind for case in forces.cases]
        for name in forces.names_of(held.any(axis=0) & ~held[held.sum(axis=1).argmax()]):
            del kinds[name]
    # The parts of one lateral load are never tried apart here.
    lateral = [at for at, case in enumerate(forces.cases) if kinds.get(case.name) in LATERAL_KINDS]
    parts = Counter(bytes(np.abs(forces.factors[:, at])) for at in lateral)
    for at in lateral:
        if parts[bytes(np.abs(forces.factors[:, at]))] > 1:
            del kinds[forces.cases[at].name]
    return kinds


def _beside_a_set(forces: Forces, kinds: dict[str, str], rules: list[Rule]) -> tuple[int, list[Factors]]:
    """How many of its combinations are given, and those that none is as severe as. W and E keep their signs."""
    given = dict(zip((case.name for case in forces.cases), forces.factors.T, strict=True))
    owed = {frozenset(factors.items()): factors for factors in expand(rules, kinds, 0.0)}
    full = {kind: factor for rule in rules for kind, factor in rule.principal.items() if kind in LATERAL_KINDS}
    # A factor on W or E that is over the set's shows loads at another level, so it holds throughout.
    scale = {name: max(abs(given[name]).max() / full[kind], 1.0) for name, kind in kinds.items() if kind in full}

    def excess(name: str, factor: float) -> Array:
        if name in scale:
            return abs(given[name]) - abs(factor)
        return factor - given[name] if kinds[name] == "D" and factor < 1 else given[name] - factor

    missing = []
    for usual in owed.values():
        factors = {name: float(factor * scale.get(name, 1.0)) for name, factor in usual.items()}
        signed = all((given[name] * factors[name] > 0).any() for name in factors if name in scale)
        if signed and np.min([excess(*term) for term in factors.items()], axis=0).max() < -1e-9:
            missing.append(factors)
    return len(owed.keys() & {frozenset(each.factors) for each in forces.combinations}), missing


def _of_the_standard(member: Member) -> list[Factors]:
    """What is missing from the edition that the given ones are most like, unless they meet some edition whole."""
    forces, standard = member.forces, member.edition.load_standard
    if any((each.standard or "").startswith(standard) for each in forces.combinations):
        return []
    kinds, found = _acting_together(forces), []
    for light in (False, True) if "D" in kinds.values() else ():
        for name, rules in reversed(load_sets(light).items()):
            if name.startswith(standard):
                found.append(_beside_a_set(forces, kinds, rules))
                if not found[-1][1]:
                    return []
    return max(found, key=lambda each: each[0], default=(0, []))[1]


def _with_earth_pressure(member: Member) -> Iterator[Factors]:
    """A set has no place for it, so it takes the factors of the kind that it borrows, and is not always there."""
    forces, full = member.forces, EARTH_FACTORS[member.edition.load_standard]
    if not any(EARTH.search(case.name) for case in forces.cases):
        return
    lateral = (forces.bent("x") | forces.bent("y")) & ~forces.P.any(axis=1) & ~forces.whole
    for name in filter(EARTH.search, forces.names_of(lateral)):
        yield from (dict(each.factors) | {name: full} for each in forces.combinations if each.standard)


def _of_service_loads(forces: Forces) -> Iterator[Factors]:
    if forces.factors.max() == 1 and all(_SERVICE.search(case.name) for case in forces.used_cases):
        yield from ({case.name: SERVICE_FACTOR} for case in forces.used_cases)


def _earth_pressure(member: Member) -> Iterator[Doubt]:
    if more := list(map(Combination.factored, _with_earth_pressure(member))):
        question = "A case that is named as earth pressure takes the factors of another kind of load."
        settle = "Write the combinations out, with its own factor."
        yield Doubt("earth_pressure", "The factor on earth pressure", question, settle, with_added(more), quiet=True)


def _set_of_another_code(member: Member) -> Iterator[Doubt]:
    if more := list(map(Combination.factored, _of_the_standard(member))):
        question = f"The set of combinations is not the one that goes with {member.edition.name}."
        settle = f'Use "{LATEST_SET[member.edition.load_standard]}", or accept this.'
        yield Doubt("load_set", "The set of combinations", question, settle, with_added(more), quiet=True)


def _load_factors(member: Member) -> Iterator[Doubt]:
    """Only a note, since an engineer may write the one combination that is of interest."""
    if more := list(map(Combination.factored, chain(_of_the_standard(member), _of_service_loads(member.forces)))):
        question, settle = "The combinations fall short of the usual ones.", "Add any that is not checked elsewhere."
        yield Doubt("load_factors", "Combinations left out", question, settle, with_added(more), advisory=True)


def _dead_load_left_out(forces: Forces) -> Iterator[Doubt]:
    """Dead loads that are added in one combination act together in all. Under uplift, some may be left out."""
    dead = [at for at, case in enumerate(forces.cases) if case.kind == "D" and not case.borrowed]
    if len(dead) < 2 or not (forces.factors[:, dead] > 0).all(axis=1).any():
        return
    factors, names = forces.factors[:, dead], [forces.cases[at].name for at in dead]
    rows = np.flatnonzero((factors.max(axis=1) > 1) & (factors.min(axis=1) == 0)).tolist()
    if short := [forces.combinations[row] for row in rows]:
        more = [
            Combination.factored(dict.fromkeys(names, float(factors[row].max())) | dict(each.factors))
            for row, each in zip(rows, short, strict=True)
        ]
        question = f"A dead load that other combinations hold is missing from {listed(each.name for each in short)}."
        yield Doubt("dead_load", "Dead load left out", question, "Add it.", with_added(more), quiet=True)


def doubts(calculation: Calculation) -> Iterator[Doubt]:
    member, forces = calculation.member, calculation.basis.forces
    yield from _earth_pressure(member)
    if forces.combinations[0].standard:
        yield from _set_of_another_code(member)
    elif not member.modelled:
        yield from _dead_load_left_out(forces)
        if member.typed and calculation.record.keep:  # a design's search has no use for a note
            yield from _load_factors(member)
