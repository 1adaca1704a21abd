"""What a model's combinations hold of each load, read as its engineer is likely to have meant them."""

import re
from collections import defaultdict
from dataclasses import replace

from calcs.etabs.directions import is_spectrum
from calcs.etabs.exports import Exports
from calcs.etabs.loads import Factors, on_patterns
from calcs.etabs.story_results import is_lateral

CLEARLY = 0.95
_OVER_R = 0.5  # a factor on an earthquake under this is what reduces an elastic one
_FOR_AREA = 0.4  # the most that a live load is reduced to
_ROOF = re.compile(r"roof|techo|cubierta|azotea|toit|^lr$", re.IGNORECASE)


def by_pattern(factors: Factors, exports: Exports) -> Factors:
    """A case may hold a load factor, or a reduction."""
    held: Factors = defaultdict(float)
    for case, factor in factors.items():
        for pattern, _, scaled in on_patterns({case: factor}, exports.structure):
            held[pattern] += max(factor, scaled)
    return held


def together(kind: str, exports: Exports) -> Factors:
    """Cases of one kind may be alternatives, so these are the most that the model ever adds."""
    cases = {case for case, its in exports.loads.kinds.items() if its == kind}
    loaded = cases & exports.loads.loaded.keys()
    sets = ([case for case in held if case in loaded and held[case] > 0] for held in exports.loads.strength.values())
    most: list[str] = max(sets, key=len, default=[])
    return dict.fromkeys(most, 1.0)


def patterns_of(kind: str, exports: Exports) -> set[str]:
    return by_pattern(together(kind, exports), exports).keys() - exports.structure.unloaded


def greatest(case: str, factor: float, exports: Exports) -> float:
    """The size of its factor, with any that the case holds itself."""
    return max(abs(factor), *(abs(it) for *_, it in on_patterns({case: factor}, exports.structure)))


def _combined(exports: Exports) -> Factors:
    """Each case that is in a combination, with the size of its greatest factor."""
    most: Factors = {}
    for factors in exports.loads.strength.values():
        most |= {case: max(most.get(case, 0.0), abs(factor)) for case, factor in factors.items()}
    return most


def elastic_spectra(exports: Exports) -> set[str]:
    """Their factors divide them by R, which may differ each way, and so say nothing of a load factor."""
    spectra = {case: most for case, most in _combined(exports).items() if is_spectrum(case, exports.structure)}
    return set(spectra) if all(most < _OVER_R for most in spectra.values()) else set()


def part_cases(exports: Exports) -> Factors:
    """The scale of each case whose patterns no combined case holds whole, unless it is a usual reduction."""
    held = {case: list(on_patterns({case: 1.0}, exports.structure)) for case in _combined(exports)}
    whole = {pattern for terms in held.values() for pattern, _, scale in terms if abs(scale) >= CLEARLY}
    parts = {}
    for case, terms in held.items():
        kind, scale = exports.loads.kinds.get(case), max(abs(scale) for *_, scale in terms)
        usual = (kind in ("L", "Lr") and scale >= _FOR_AREA) or (kind == "E" and scale < _OVER_R)
        if kind and scale and not usual and whole.isdisjoint(pattern for pattern, *_ in terms):
            parts[case] = scale
    return parts


def _roofs(exports: Exports) -> set[str]:
    """Live loads that are named for the roof, beside those of the floors, where no load has the roof's type."""
    kinds = {case: exports.loads.kinds[case] for case in exports.loads.loaded if case in exports.loads.kinds}
    live = {case for case, kind in kinds.items() if kind == "L"}
    roofs = {case for case in live if _ROOF.search(case)}
    return roofs if roofs < live and "Lr" not in map(kinds.get, _combined(exports)) else set()


def _weights(exports: Exports) -> set[str]:
    """Cases of no kind that go with the dead load where that is alone, and always have its factor."""
    kinds, strength, dead = exports.loads.kinds, exports.loads.strength.values(), together("D", exports)
    alone = [set(factors) for factors in strength if {*map(kinds.get, factors)} - {None} == {"D"}]
    return {
        case
        for case in (set.intersection(*alone) - kinds.keys() if alone else ())
        if not is_lateral(exports.stories, case)
        if all(factors[case] in map(factors.get, dead) for factors in strength if case in factors)
    }


def as_meant(exports: Exports) -> Exports:
    """With the kinds that the model's use of its loads implies. They serve only to judge its combinations."""
    structure, loads = exports.structure, exports.loads
    kinds, types, loaded = dict(loads.kinds), dict(structure.patterns), dict(loads.loaded)
    for cases, kind, its_type in ((_roofs(exports), "Lr", "Roof Live"), (_weights(exports), "D", "Dead")):
        for case in sorted(cases):
            terms = list(on_patterns({case: 1.0}, structure))
            if {its for _, its, _ in terms} <= {"", loads.kinds.get(case)}:
                kinds[case] = kind
                types |= {pattern: its_type for pattern, *_ in terms}
                if any(pattern not in structure.unloaded for pattern, *_ in terms):
                    loaded.setdefault(case, False)
    loads = replace(loads, kinds=kinds, loaded=loaded)
    return exports._replace(structure=replace(structure, patterns=types), loads=loads)
