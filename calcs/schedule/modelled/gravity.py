"""The edition's combinations that none of a model's is about as severe as."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from calcs.codes.load_sets import LATERAL_KINDS, Rule, load_sets
from calcs.etabs.directions import named_way
from calcs.etabs.exports import Exports
from calcs.etabs.loads import Factors, on_patterns
from calcs.member import Combination
from calcs.schedule.modelled.factors import (
    CLEARLY,
    as_meant,
    by_pattern,
    elastic_spectra,
    greatest,
    part_cases,
    patterns_of,
    together,
)

# The least that standards, old and foreign ones too, put on a load where it leads, and on the dead load beside it.
_LEADING = {"D": 1.25, "L": 1.3, "Lr": 1.3, "S": 1.0, "R": 1.3}
_BESIDE = 1.1
_REDUCED = 0.6  # on live load, after the greatest reduction for its area
_OVER_COMPANION = (1.6, 3.0, 3.2)  # its leading factor over that beside wind, which a reduction leaves as it is
_WITH_LATERAL = {"W": 1.05, "E": 1.0}  # on dead load
_ALIKE = 0.7  # of a lateral load's factor, as in 1.2(D + L + W) beside 0.9D + 1.5W
_ACROSS = str.maketrans("xy", "yx")


def _lateral(factors: Factors, exports: Exports) -> Factors:
    kinds = exports.loads.kinds
    return {case: f for case, f in factors.items() if kinds.get(case) in LATERAL_KINDS and case in exports.loads.loaded}


def _has_leading(kind: str, exports: Exports) -> bool:
    """Each pattern is judged by itself, or the full factor on one would hide a light one on another."""
    structure, loads = exports.structure, exports.loads
    dead, own = patterns_of("D", exports), patterns_of(kind, exports)
    alone, beside_wind = dict.fromkeys(own, 0.0), dict.fromkeys(own, 0.0)
    for factors in loads.strength.values():
        held = by_pattern(factors, exports)
        if all(held[pattern] >= _BESIDE for pattern in dead) and all(held[pattern] > 0 for pattern in own):
            most = beside_wind if any(loads.kinds.get(case) in LATERAL_KINDS for case in factors) else alone
            most.update({pattern: max(most[pattern], held[pattern]) for pattern in own})

    def leads(pattern: str) -> bool:
        factor, beside = alone[pattern], beside_wind[pattern]
        # A factor of just 1 is the one that ETABS begins with, and no reduction.
        reducible = factor != 1 and structure.patterns.get(pattern, "").casefold().startswith("reduc")
        reduced = reducible or any(math.isclose(factor, ratio * beside, rel_tol=0.02) for ratio in _OVER_COMPANION)
        return max(factor, beside) >= _LEADING[kind] or (kind == "L" and reduced and factor >= _REDUCED)

    return all(map(leads, own))


def _with_companions(kind: str, rule: Rule, exports: Exports) -> Iterator[Factors]:
    """Where two gravity loads are never added, the model's heaviest combination of the one, with the other."""
    kinds, own = exports.loads.kinds, together(kind, exports)
    holding = [it for it in exports.loads.strength.values() if kind in map(kinds.get, it) and not _lateral(it, exports)]
    beside = {kinds.get(case) for factors in holding for case in factors}
    for other, factor in (it for group in rule.companions for it in group.items()) if holding else ():
        if other in _LEADING and other not in beside and (cases := together(other, exports)):
            heaviest = max(holding, key=lambda it: (sum(it.get(case, 0.0) for case in own), sum(it.values())))
            # The companions of one group are alternatives.
            kept = {case: f for case, f in heaviest.items() if kinds.get(case) in (kind, "D", None)}
            yield kept | dict.fromkeys(cases, factor)


def _of_gravity(exports: Exports, nbcc: bool) -> Iterator[Factors]:
    dead = together("D", exports)
    for rule in load_sets()["NBCC 2020" if nbcc else "ASCE 7-22"] if dead else ():
        for kind, factor in (rule.principal or {"D": rule.dead}).items():
            if kind in _LEADING and rule.dead > 1 and (own := together(kind, exports)):
                if not _has_leading(kind, exports):
                    yield dict.fromkeys(dead, rule.dead) | dict.fromkeys(own, factor)
                yield from _with_companions(kind, rule, exports)


def _turned(exports: Exports) -> Iterator[Factors]:
    """For a lateral case that is in no combination, those of its namesake in the other direction."""
    loads = exports.loads
    for case in _lateral(dict.fromkeys(loads.unused, 1.0), exports):
        for factors in loads.strength.values():
            for other in _lateral(factors, exports):
                if other.casefold() == case.casefold().translate(_ACROSS):
                    yield {case if it == other else it: factor for it, factor in factors.items()}


def _beside_lateral(exports: Exports, nbcc: bool) -> Iterator[Factors]:
    """Each lateral load, each way that it is combined, owes a combination with heavy gravity, and one with light."""
    structure, loads = exports.structure, exports.loads
    dead, live = together("D", exports), together("L", exports)
    all_dead, all_live = patterns_of("D", exports), patterns_of("L", exports)
    ways, heavy, light, companions = [], defaultdict[str, list[float]](list), defaultdict[str, list[float]](list), []
    for factors in loads.strength.values() if dead else ():
        if lateral := _lateral(factors, exports):
            held, terms = by_pattern(factors, exports), list(on_patterns(factors, structure))
            least = min(_WITH_LATERAL[loads.kinds[case]] for case in lateral)
            own_live = {pattern for pattern, kind, factor in terms if kind == "L" and factor > 0} - structure.unloaded
            is_heavy = not own_live < all_live and all(held[pattern] >= least for pattern in all_dead)
            is_light = 0 < max((factor for _, kind, factor in terms if kind == "D"), default=0) <= 1
            for case, factor in lateral.items():
                heavy[case] += [factor] * is_heavy
                light[case] += [factor] * is_light
            ways.append(lateral)
            companions += [factors[case] for case in live if 0 < factors.get(case, 0) <= 1]
    for lateral in ways:
        most = max(map(abs, lateral.values()))
        leading = {case: factor for case, factor in lateral.items() if abs(factor) == most}
        up, down = ((1.0, 1.0) if {*map(loads.kinds.get, leading)} == {"E"} else (1.25, 0.9)) if nbcc else (1.2, 0.9)
        beside = dict.fromkeys(live, max(companions, default=0.5 if nbcc else 1.0))
        for found, gravity in ((heavy, dict.fromkeys(dead, up) | beside), (light, dict.fromkeys(dead, down))):
            # Any of them will do, since a vertical earthquake has one sign with each.
            if not any(other / factor >= _ALIKE for case, factor in leading.items() for other in found[case]):
                yield gravity | lateral


def _in_full(kind: str, exports: Exports) -> Iterator[Factors]:
    """No standard has a lateral load under 1 in all of its combinations for strength, or lighter one way."""
    loads, most, elastic = exports.loads, defaultdict[str, float](float), elastic_spectra(exports)
    for factors in loads.strength.values():
        for case, factor in _lateral(factors, exports).items():
            if loads.kinds[case] == kind and case not in elastic:
                most[case] = max(most[case], greatest(case, factor, exports))

    def scaled(cases: Collection[str], times: float) -> Iterator[Factors]:
        for factors in (factors for factors in loads.strength.values() if not factors.keys().isdisjoint(cases)):
            own = {case: f * times for case, f in factors.items() if case in cases}
            # A load that led this one now goes beside it, as in 0.3Ex + Ey.
            led = max(abs(factors[case]) for case in own)
            others = {c: f / times for c, f in factors.items() if c in most and abs(f) > led}
            yield factors | {case: round(f, 4) for case, f in (others | own).items()}

    if (top := max(most.values(), default=1.0)) < CLEARLY:
        yield from scaled(most, 1 / top)
    ways = [{case: f for case, f in most.items() if named_way(case) == way} for way in "XY"]
    for own, other in (ways, ways[::-1]) if all(ways) else ():
        # An earthquake may have a redundancy or a scale factor one way only.
        full = min(max(other.values()), 1.0 if kind == "E" else math.inf)
        if max(own.values()) < CLEARLY * full:
            yield from scaled(own, full / max(own.values()))


def lacking_combinations(exports: Exports, code: str) -> dict[str, Factors]:
    """A case that holds only a part of its load is judged by the factor on the whole."""
    exports, nbcc = as_meant(exports), code.startswith("CSA")
    parts, strength = part_cases(exports), exports.loads.strength
    on_whole = {name: {case: f * parts.get(case, 1) for case, f in it.items()} for name, it in strength.items()}
    exports = exports._replace(loads=replace(exports.loads, strength=on_whole))
    found = *_of_gravity(exports, nbcc), *_beside_lateral(exports, nbcc), *_turned(exports)
    found += tuple(factors for kind in "WE" for factors in _in_full(kind, exports))
    on_cases = ({case: round(f / parts.get(case, 1), 4) for case, f in factors.items()} for factors in found)
    return {Combination.factored(factors).name: factors for factors in on_cases}
