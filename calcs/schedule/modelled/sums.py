"""Combinations that are named as a heavier sum than they hold, as when one is copied and only renamed."""

import math
import re

from calcs.codes.load_sets import LATERAL_KINDS
from calcs.etabs.exports import Exports
from calcs.etabs.loads import Factors
from calcs.schedule.modelled.gravity import CLEARLY, greatest, together

_TERM = re.compile(r"([+-])(\d?\.\d+|\d)?\*?([a-z]+)")
_SYMBOL = re.compile(r"(dl?|ll?|lr|s|wl?|eq?)([xy]?)")
_KINDS = {"d": "D", "dl": "D", "l": "L", "ll": "L", "lr": "Lr", "s": "S", "w": "W", "wl": "W", "e": "E", "eq": "E"}
_COMPANION = 0.5  # which a bare L may stand for


def _meant(word: str, exports: Exports) -> list[str]:
    """The cases that a word may stand for."""
    kinds = exports.loads.kinds
    if symbol := _SYMBOL.fullmatch(word):
        cases = (case for case in kinds if kinds[case] == _KINDS[symbol[1]])
        return [case for case in cases if symbol[2] in ("", *re.findall("[xy]", case.casefold())[:1])]
    return [case for case in kinds if case.casefold().replace(" ", "") == word]


def _as_named(name: str, factors: Factors, exports: Exports) -> Factors:
    """Only a name that is all a sum, with a figure in it, says anything."""
    text, kinds, named = name.rpartition(":")[2].casefold().replace(" ", ""), exports.loads.kinds, dict(factors)
    text = text if text.startswith("-") else f"+{text}"
    if _TERM.sub("", text) or "." not in text or not factors.keys() <= kinds.keys():
        return named
    # A term that is no case's may be one of another kind, as a roof's load of type Live is.
    spare = {float(figure or 1) for _, figure, word in _TERM.findall(text) if not _meant(word, exports)}
    for sign, figure, word in _TERM.findall(text):
        if not (cases := [case for case in _meant(word, exports) if case in exports.loads.loaded]):
            continue
        kind, factor, held = kinds[cases[0]], float(figure or 1), {c: factors[c] for c in cases if c in factors}
        if not held and kind not in LATERAL_KINDS:
            named |= {case: factor for case in together(kind, exports) if case in cases}
        elif not held and len(cases) == 1:  # it holds the other direction in its place
            spoken = {case for *_, other in _TERM.findall(text) for case in _meant(other, exports)}
            if strays := [case for case in named if kinds[case] == kind and case not in spoken]:
                named = {case: it for case, it in named.items() if case not in strays}
            if strays or not any(kinds[case] in LATERAL_KINDS for case in factors):
                named[cases[0]] = float(f"{sign}{factor}")
        sizes = {case: greatest(case, it, exports) for case, it in held.items()}
        for case, it in held.items():
            # Lateral cases go together at a part, as in Ex + 0.3Ey.
            most = max(sizes.values()) if kind in LATERAL_KINDS or it in spare else sizes[case]
            if 0 < most < CLEARLY * (_COMPANION if kind == "L" and not figure else factor):
                named[case] = round(it * factor / most, 4)
        if held and kind in LATERAL_KINDS and len(cases) == 1 and sign == "-":
            named[cases[0]] = math.copysign(named[cases[0]], -1)
    return named


def misnamed_combinations(exports: Exports) -> dict[str, Factors]:
    """Each as it is named, unless the model has that too."""
    strength = exports.loads.strength
    named = {name: _as_named(name, factors, exports) for name, factors in strength.items()}
    return {name: it for name, it in named.items() if it != strength[name] and it not in strength.values()}
