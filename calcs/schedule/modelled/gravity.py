"""The edition's combinations of gravity loads that none of a model's is about as heavy as."""

import math
from collections import defaultdict
from collections.abc import Iterator

from calcs.codes.load_sets import LATERAL_KINDS, load_sets
from calcs.etabs.exports import Exports
from calcs.etabs.loads import Factors, on_patterns
from calcs.member import Combination

# The least that standards, old and foreign ones too, put on a load where it leads, and on the dead load beside it.
_LEADING = {"D": 1.25, "L": 1.3, "Lr": 1.3, "S": 1.0, "R": 1.3}
_BESIDE = 1.1
_REDUCED = 0.6  # on live load, after the greatest reduction for its area
_OVER_COMPANION = (1.6, 3.0, 3.2)  # its leading factor over that beside wind, which a reduction leaves as it is


def _by_pattern(factors: Factors, exports: Exports) -> Factors:
    """A case may hold a load factor, or a reduction."""
    held: Factors = defaultdict(float)
    for case, factor in factors.items():
        for pattern, _, scaled in on_patterns({case: factor}, exports.structure):
            held[pattern] += max(factor, scaled)
    return held


def _together(kind: str, exports: Exports) -> Factors:
    """Cases of one kind may be alternatives, so these are the most that the model ever adds."""
    cases = {case for case, its in exports.loads.kinds.items() if its == kind}
    loaded = {case for case in cases if _by_pattern({case: 1}, exports).keys() - exports.structure.unloaded}
    sets = ([case for case in held if case in loaded and held[case] > 0] for held in exports.loads.strength.values())
    most: list[str] = max(sets, key=len, default=[])
    return dict.fromkeys(most, 1.0)


def _has_leading(kind: str, exports: Exports) -> bool:
    structure, loads = exports.structure, exports.loads
    dead, own = (_by_pattern(_together(it, exports), exports).keys() - structure.unloaded for it in ("D", kind))
    alone = beside_wind = 0.0
    for factors in loads.strength.values():
        held = _by_pattern(factors, exports)
        if all(held[pattern] >= _BESIDE for pattern in dead) and all(held[pattern] > 0 for pattern in own):
            factor = max(map(held.__getitem__, own))
            if any(loads.kinds.get(case) in LATERAL_KINDS for case in factors):
                beside_wind = max(beside_wind, factor)
            else:
                alone = max(alone, factor)
    reducible = any(structure.patterns.get(pattern, "").casefold().startswith("reduc") for pattern in own)
    reduced = reducible or any(math.isclose(alone, ratio * beside_wind, rel_tol=0.02) for ratio in _OVER_COMPANION)
    return max(alone, beside_wind) >= _LEADING[kind] or (kind == "L" and reduced and alone >= _REDUCED)


def lacking_gravity(exports: Exports, code: str) -> Iterator[tuple[str, Factors]]:
    """Each with its name."""
    dead = _together("D", exports)
    for rule in load_sets()["NBCC 2020" if code.startswith("CSA") else "ASCE 7-22"] if dead else ():
        for kind, factor in (rule.principal or {"D": rule.dead}).items():
            own = _together(kind, exports) if kind in _LEADING and rule.dead > 1 else {}
            if own and not _has_leading(kind, exports):
                factors = dict.fromkeys(dead, rule.dead) | dict.fromkeys(own, factor)
                yield Combination.factored(factors).name, factors
