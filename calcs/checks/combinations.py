"""The combinations that follow from the given ones: pattern loads, and lateral loads in both directions at once."""

import re
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np

from calcs.codes.load_sets import BOTH_DIRECTIONS, LATERAL_KINDS, TRANSIENT_KINDS
from calcs.errors import input_error
from calcs.member import Combination, Forces, Member
from calcs.member.forces import MOST_COMBINATIONS

_NAMED_DIRECTION = re.compile(r"([XY]|(?<![a-z]{5})[xy])[ _+-]?\d*$")  # not the end of a word, as in "primary"
_MOST_WITH_ADDED = 4 * MOST_COMBINATIONS


def with_more(member: Member, more: Iterable[Combination]) -> Member:
    """The member with those of some combinations that it lacks, after its own."""
    combinations = member.forces.combinations
    added: dict[frozenset[tuple[str, float]], Combination] = {}
    for combination in more:
        added.setdefault(frozenset(combination.factors), combination)
        if len(added) > _MOST_WITH_ADDED:
            fix = "Write the combinations out, or add together the cases that always act together."
            raise input_error("combinations", f"Their patterns come to more than {_MOST_WITH_ADDED}. {fix}")
    for combination in combinations if added else ():
        added.pop(frozenset(combination.factors), None)
    return member.with_forces(combinations=(*combinations, *added.values())) if added else member


def _absences(forces: Forces, kind: str | None) -> list[frozenset[str]]:
    """Where the transient cases of a kind oppose each other, the sets of them whose absence could be worse."""
    alike = [
        at
        for at, case in enumerate(forces.cases)
        if case.kind == kind and (kind or (case.sustained < 1 and not case.lateral and not forces.whole[at]))
    ]
    if len(alike) < 2:
        return []
    # Cases that bend different ends oppose each other at midheight.
    moments = (forces.Mx[alike], forces.My[alike])
    effects = np.hstack([forces.P[alike], *moments, *(M[:, :1] + M[:, -1:] for M in moments)])
    opposed = effects[:, (effects.max(axis=0) > 0) & (effects.min(axis=0) < 0)]
    if not opposed.size:
        return []
    names = np.array([forces.cases[at].name for at in alike])
    each = np.eye(len(alike), dtype=bool)
    absent = (*~each, *each, *(opposed.T < 0), *(opposed.T > 0))
    return list(dict.fromkeys(frozenset(names[mask].tolist()) for mask in absent))


def patterns(forces: Forces, combinations: Iterable[Combination]) -> Iterator[Combination]:
    """Each combination with some of its opposed transient cases absent."""
    by_kind = [[frozenset(), *found] for kind in (*TRANSIENT_KINDS, None) if (found := _absences(forces, kind))]
    for _, factors, standard in combinations if by_kind else ():
        held = {case for case, _ in factors}
        for absent in product(*([gone for gone in sets if gone < held or not gone] for sets in by_kind)):
            if any(absent):
                kept = {case: factor for case, factor in factors if not any(case in gone for gone in absent)}
                yield from [Combination.factored(kept, standard)] if kept else ()


def crossing_pairs(forces: Forces) -> list[tuple[str, str, str]]:
    """The kind and the names of lateral cases that act at right angles: by their names, or else by their moments."""
    directions = {}
    for at, case in enumerate(forces.cases):
        kind = case.kind or ("W" if case.lateral and not (case.sustained or forces.whole[at]) else None)
        if kind in BOTH_DIRECTIONS and forces.used[at]:
            named = _NAMED_DIRECTION.search(case.name)
            along_y = np.abs(forces.Mx[at]).max() > np.abs(forces.My[at]).max()
            directions[kind, case.name] = named[1].lower() if named else "y" if along_y else "x"
    return [
        (kind, first, second)
        for (kind, first), (other, second) in product(directions, repeat=2)
        if kind == other and directions[kind, first] != directions[kind, second]
    ]


def one_at_a_time(forces: Forces, combinations: list[Combination]) -> Iterator[Combination]:
    """Each combination with only one of the lateral cases that act along one line, as two winds cannot blow at once."""
    lateral = [case for case in forces.cases if case.kind in LATERAL_KINDS]
    if len(lateral) < 2 or not combinations:
        return
    crossing = {pair[1:] for pair in crossing_pairs(forces)}
    for case in lateral:
        rivals = {
            o.name for o in lateral if o.kind == case.kind and o is not case and (case.name, o.name) not in crossing
        }
        for _, terms, standard in combinations if rivals else ():
            if case.name in (factors := dict(terms)) and rivals & factors.keys():
                yield Combination.factored({name: factors[name] for name in factors if name not in rivals}, standard)


def _in_both_directions(forces: Forces) -> Iterator[Combination]:
    for (_, terms, standard), (kind, first, second) in product(forces.combinations, crossing_pairs(forces)):
        factors, (own, other) = dict(terms), BOTH_DIRECTIONS[kind]
        for sign in (1, -1) if first in factors and second not in factors else ():
            both = {first: own * factors[first], second: sign * other * abs(factors[first])}
            yield Combination.factored(factors | both, standard)


def with_every_combination(member: Member) -> Member:
    """Patterns of combinations that were written out are left to a doubt, since the engineer may have meant them so."""
    if member.options.both_directions:
        member = with_more(member, _in_both_directions(member.forces))
    forces = member.forces
    return with_more(member, patterns(forces, (each for each in forces.combinations if each.standard)))
