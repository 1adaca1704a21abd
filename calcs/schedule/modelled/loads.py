"""Whether a model's analysis is second order, and what to take of its loads of no kind."""

from typing import Any

from calcs.etabs.exports import Exports
from calcs.etabs.loads import on_patterns
from calcs.etabs.structure import Case

_LEVEL = 0.01  # story shear over story load, under which a case is gravity


def _used(exports: Exports) -> list[str]:
    return list(dict.fromkeys(case for factors in exports.loads.strength.values() for case in factors))


def _lateral(exports: Exports) -> set[str]:
    """The cases that cause sway, by their kind, their patterns or their story shears."""
    swaying = {case for case, keys in loads_of_no_kind(exports).items() if keys.get("sway")}
    return swaying | {
        case
        for case in _used(exports)
        if any(kind in ("W", "E") for _, kind, _ in on_patterns({case: 1.0}, exports.structure))
    }


def is_second_order(exports: Exports) -> bool:
    """The preset P-delta serves the linear cases. A nonlinear one has its own, or none."""
    cases = {name: exports.structure.cases.get(name, Case()) for name in _used(exports)}
    # The workbook of forces may show that they were found before the option was set.
    if exports.structure.p_delta and not (exports.analysed and exports.analysed.p_delta is False):
        lateral = map(cases.__getitem__, _lateral(exports))
        return all(case.second_order or not case.type.casefold().startswith("nonlinear") for case in lateral)
    return bool(cases) and all(case.second_order for case in cases.values())


def cases_add(exports: Exports) -> bool:
    """ETABS softens every linear case by one P-delta load, which must cover the gravity beside each lateral load."""
    structure, lateral = exports.structure, _lateral(exports)
    swaying = [factors for factors in exports.loads.strength.values() if not lateral.isdisjoint(factors)]
    weighing = {name for name in _used(exports) if name not in lateral or name not in exports.loads.kinds}
    return bool(structure.p_delta and swaying and is_second_order(exports)) and all(
        factor <= structure.p_delta_loads.get(pattern, 0.0) + 0.01
        for factors in swaying
        for case in weighing.intersection(factors)
        for pattern, kind, factor in on_patterns({case: factors[case]}, structure)
        if kind not in ("W", "E") and (kind or pattern not in structure.unloaded)
        if case not in lateral or len(structure.cases.get(case, Case()).patterns) > 1
    )


def lacks_p_delta(exports: Exports) -> str:
    structure, lateral = exports.structure, _lateral(exports)
    if not is_second_order(exports):
        return "" if structure.p_delta is None else "The model's analysis is first order."
    if cases_add(exports) or all(structure.cases.get(case, Case()).second_order for case in lateral):
        return ""
    return "The model's P-delta load is not known to be as heavy as the gravity load of its combinations."


def loads_of_no_kind(exports: Exports) -> dict[str, dict[str, Any]]:
    found: dict[str, dict[str, Any]] = {}
    for case in (case for case in _used(exports) if case not in exports.loads.kinds):
        known = [story for story in exports.stories.values() if case in story.P]
        if any(abs(s.shears[way][case]) > _LEVEL * abs(s.P[case]) + 1 for s in known for way in "XY"):
            found[case] = {"sway": True, "sustained": 0.0}
        else:
            found[case] = {"sustained": 1.0} | ({"sway": False} if known else {})
    return found
