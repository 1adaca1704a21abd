"""The kinds of a model's load cases, and its strength combinations as factors on them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product

from calcs.errors import input_error
from calcs.etabs.structure import Case, Structure
from calcs.member.forces import MOST_COMBINATIONS

Factors = dict[str, float]

_KINDS = {
    **{"dead": "D", "super dead": "D", "superdead": "D", "live": "L", "reducible live": "L", "reduce live": "L"},
    **{"pattern live": "L", "roof live": "Lr", "snow": "S", "rain": "R", "wind": "W", "seismic": "E", "quake": "E"},
}
_DEEPEST = 50
_NO_LOAD = re.compile(r"^~|mass", re.IGNORECASE)  # ETABS's own patterns, and those for the mass source
_SERVICE_NAME = re.compile(r"(?<![a-z])(sls|asd|serv|defl|drift)", re.IGNORECASE)
_STRENGTH_NAME = re.compile(r"(?<![a-z])(uls|lrfd|ult|strength)", re.IGNORECASE)


@dataclass
class Loads:
    kinds: dict[str, str] = field(default_factory=dict)  # a case of no known kind is absent
    strength: dict[str, Factors] = field(default_factory=dict)
    chosen_by: str = ""
    optional: list[str] = field(default_factory=list)  # of those: taken in case, though they may be for another use
    service: list[str] = field(default_factory=list)  # and the other combinations that are not for strength
    unread: dict[str, str] = field(default_factory=dict)  # strength combinations, each with the reason
    unmarked: dict[str, Factors] = field(default_factory=dict)  # factored, but not marked for concrete as others are
    envelopes: dict[str, set[str]] = field(default_factory=dict)  # the strength combinations that each one holds
    hollow: list[str] = field(default_factory=list)  # cases that lack the pattern of their name, which is then lost
    loaded: dict[str, bool] = field(default_factory=dict)  # cases that may hold a load, and whether it is seen
    unused: list[str] = field(default_factory=list)  # cases whose load is in no such combination
    scaling: list[str] = field(default_factory=list)  # static earthquakes that only scale the combined spectra
    empty: list[str] = field(default_factory=list)  # of those: the ones that seem to hold no load


def _kind_of(name: str, case: Case, patterns: dict[str, str]) -> str | None:
    """A case that holds patterns of several kinds has none, since its parts cannot be told apart."""
    if "spectrum" in case.type.casefold():
        return "E"
    held = [pattern for pattern, _ in case.patterns] or [name]
    kinds = {_KINDS.get(patterns.get(pattern, "").casefold()) for pattern in held}
    return kinds.pop() if len(kinds) == 1 and case.type.casefold() in ("linear static", "") else None


class _Unread(Exception):
    pass


class _Expander:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.known: dict[str, list[Factors]] = {}

    def expand(self, name: str, within: tuple[str, ...] = ()) -> list[Factors]:
        """One set of factors, or one for each choice that an envelope offers."""
        combination = self.structure.combinations.get(name)
        if combination is None or (name in within and name in self.structure.cases):
            return [{name: 1.0}]
        if name in within or len(within) > _DEEPEST:
            raise input_error(self.structure.source, f'Combination "{name}" holds itself, or is nested too deeply.')
        if name not in self.known:
            kind = combination.type.casefold()
            if not kind.startswith(("linear", "add", "enve")):
                raise _Unread(f"it is or holds a combination of type {combination.type}")
            terms = [
                [{case: factor * f for case, f in factors.items()} for factors in self.expand(term, (*within, name))]
                for term, factor in combination.terms
            ]
            self.known[name] = (
                [factors for term in terms for factors in term] if kind.startswith("enve") else _sums(terms)
            )
            if len(self.known[name]) > MOST_COMBINATIONS:
                raise _Unread(f"its envelopes make more than {MOST_COMBINATIONS:,} combinations")
        return self.known[name]


def _sums(terms: list[list[Factors]]) -> list[Factors]:
    sums: list[Factors] = [{}]
    for term in terms:
        if len(sums) * len(term) > MOST_COMBINATIONS:
            raise _Unread(f"its envelopes make more than {MOST_COMBINATIONS:,} combinations")
        sums = [
            {case: round(one.get(case, 0.0) + other.get(case, 0.0), 10) for case in one | other}
            for one, other in product(sums, term)
        ]
    return sums


def on_patterns(factors: Factors, structure: Structure) -> Iterator[tuple[str, str, float]]:
    """Each pattern that these cases hold, its kind if it has one, and its factor."""
    for name, factor in factors.items():
        case = structure.cases.get(name, Case())
        for pattern, scale in case.patterns or [(name, 1.0)]:
            kind = _KINDS.get(structure.patterns.get(pattern, "").casefold(), "")
            yield pattern, "E" if "spectrum" in case.type.casefold() else kind, factor * scale


def _for_strength(name: str, choices: list[Factors], kinds: dict[str, str], structure: Structure) -> bool:
    """Judged from its factors. One that may be either is kept: checking a service combination does no harm."""
    if _STRENGTH_NAME.search(name):
        return True
    for factors in choices:
        most: Factors = defaultdict(float)
        for case, factor in factors.items():
            most[kinds.get(case, "")] = max(most[kinds.get(case, "")], abs(factor))
        for _, kind, factor in on_patterns(factors, structure):  # a case may hold the load factors itself
            most[kind] = max(most[kind], abs(factor))
        factored = max(most["D"], most["L"], most["S"], most["Lr"], most["W"], most[""]) > 1.15
        if (most["D"] or most[""]) and (factored or most["E"] >= 0.99 or (most["W"] >= 0.99 and 0.8 < most["D"] < 1)):
            return factored or not _SERVICE_NAME.search(name)
    return False


def _never_added(choices: list[Factors], kinds: dict[str, str]) -> bool:
    factored = [{kinds.get(case) for case, factor in choice.items() if factor > 1} for choice in choices]
    alone = [{kinds.get(case) for case in choice} for choice in choices]
    return {"D"} in alone and {"L"} in alone and {"L"} in factored and not any({"D", "L"} <= held for held in alone)


def loads_of(structure: Structure) -> Loads:
    cases = structure.cases or {name: Case() for name in structure.patterns}
    loads = Loads({name: kind for name, case in cases.items() if (kind := _kind_of(name, case, structure.patterns))})
    combinations, expander = structure.combinations, _Expander(structure)
    marked = [name for name, combination in combinations.items() if ("concrete", "strength") in combination.uses]
    loads.chosen_by = "marked for concrete design" if marked else "judged by their factors"
    parts = {term for c in combinations.values() if not c.type.casefold().startswith("enve") for term, _ in c.terms}
    seen: set[frozenset[tuple[str, float]]] = set()
    # Envelopes come last, so that what they repeat keeps its own name.
    for name in sorted(combinations, key=lambda name: combinations[name].type.casefold().startswith("enve")):
        purposes = {purpose for _, purpose in combinations[name].uses}
        wanted = name in marked or (not marked and "strength" in purposes)
        judged = (not purposes or "strength" in purposes) and not (marked and name in parts)
        try:
            choices = expander.expand(name) if wanted or judged else []
            if wanted and _never_added(choices, loads.kinds):
                raise _Unread("it is an envelope of dead load and factored live load, and not their sum")
        except _Unread as reason:
            if wanted or not (marked or name in parts):
                loads.unread[name] = str(reason)
            continue
        if marked and _SERVICE_NAME.search(name) and not _STRENGTH_NAME.search(name):
            judged = False
        if not (wanted or (judged and _for_strength(name, choices, loads.kinds, structure))):
            loads.service.append(name)
            continue
        found = loads.strength if wanted or not marked else loads.unmarked
        loads.service += [name] * (found is loads.unmarked)
        for number, choice in enumerate(choices, 1):
            if (key := _key(choice)) and (len(choices) == 1 or key not in seen):
                seen |= {key} if found is loads.strength else set()
                found[name if len(choices) == 1 else f"{name} ({number})"] = {c: f for c, f in choice.items() if f}
        if len(loads.strength) > MOST_COMBINATIONS:
            raise input_error(structure.source, f"Its envelopes make more than {MOST_COMBINATIONS:,} combinations.")
    loads.unmarked = {name: factors for name, factors in loads.unmarked.items() if _key(factors) not in seen}
    for name in (name for name in combinations if combinations[name].type.casefold().startswith("enve")):
        with suppress(_Unread):
            held = set(map(_key, expander.expand(name)))
            loads.envelopes[name] = {other for other, factors in loads.strength.items() if _key(factors) in held}
    loads.optional = [] if marked else _unusual(loads)
    loads.hollow = _hollow(loads, structure)
    for name in loads.kinds:
        if patterns := {it for it, _, _ in on_patterns({name: 1.0}, structure)} - structure.unloaded:
            loads.loaded[name] = not patterns.isdisjoint(structure.loaded)
    loads.unused = _unused(loads, cases, structure)
    loads.empty = [
        name
        for name in loads.unused
        if all(it in structure.unloaded or _NO_LOAD.search(it) for it, _, _ in on_patterns({name: 1.0}, structure))
    ]
    return loads


def _key(factors: Factors) -> frozenset[tuple[str, float]]:
    return frozenset((case, factor) for case, factor in factors.items() if factor)


def _unusual(loads: Loads) -> list[str]:
    """Those whose factor on dead load is not one of strength design, and whose loads are all in others."""
    usual = {
        name: factors
        for name, factors in loads.strength.items()
        if any(loads.kinds.get(case) == "D" and (0.8 < f < 1 or 1.1 < f < 1.7) for case, f in factors.items())
    }
    held = {case for factors in usual.values() for case in factors}
    return [name for name, factors in loads.strength.items() if name not in usual and held >= set(factors)]


def _hollow(loads: Loads, structure: Structure) -> list[str]:
    """A case that is copied keeps the pattern of the first. An export may give the patterns of no case."""
    cases = structure.cases
    static = [name for name, case in cases.items() if case.type.casefold() == "linear static"]
    combined = {case for factors in loads.strength.values() for case in factors} or static
    held = {pattern for name in combined for pattern, scale in cases.get(name, Case()).patterns if scale}
    lost = structure.patterns.keys() - structure.unloaded - held if held else ()
    return [name for name in static if name in combined and name in lost]


def _unused(loads: Loads, cases: dict[str, Case], structure: Structure) -> list[str]:
    """A case that only repeats the patterns of others is no load of its own."""

    def patterns(name: str) -> set[str]:
        return {pattern for pattern, _ in cases.get(name, Case()).patterns} or {name}

    used = {pattern for factors in loads.strength.values() for case in factors for pattern in patterns(case)}
    loading = {
        pattern
        for pattern, kind in structure.patterns.items()
        if kind.casefold() in _KINDS or (kind.casefold() == "other" and not _NO_LOAD.search(pattern))
    }
    loading |= loads.kinds.keys() - structure.patterns.keys()
    # A pattern whose case was deleted is never analysed.
    caseless = sorted(loading - {pattern for name in cases for pattern in patterns(name)} - cases.keys())
    return [name for name in (*cases, *caseless) if loads.strength and patterns(name) & loading - used]
