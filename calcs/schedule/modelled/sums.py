"""Combinations that are named as a heavier sum than they hold, as when one is copied and only renamed."""

import math
import re
from typing import NamedTuple

from calcs.codes.load_sets import LATERAL_KINDS
from calcs.etabs.exports import Exports
from calcs.etabs.loads import Factors
from calcs.schedule.modelled.factors import CLEARLY, as_meant, elastic_spectra, greatest, together

_LABEL = re.compile(
    r"^.*[:=]"
    r"|^\(?(?:[a-z]*[ -]?\d+[a-z]?|uls|lrfd)(?:[ _)-]|\. )+(?=\d)"  # as in U2, 2) and ULS2_
    r"|\((?:uls|lrfd|ult[a-z]*|strength|[a-z]*\d)[ \d]*\)$"
)
_FIGURE = r"([+-])(\d?\.\d+|\d)?\*?"
_TERM = re.compile(rf"{_FIGURE}([a-z]+)")
_GROUP = re.compile(rf"{_FIGURE}(?:([a-z]+)|\(([^()]+)\))")  # a term, or a sum in brackets
_SYMBOL = re.compile(r"(dl?|ll?|lr|s|wl?|eq?)([xy]?)")
_KINDS = {"d": "D", "dl": "D", "l": "L", "ll": "L", "lr": "Lr", "s": "S", "w": "W", "wl": "W", "e": "E", "eq": "E"}
_EUROPEAN = {"g": "d", "gk": "d", "q": "l", "qk": "l"}
_COMPANION = 0.5  # which a bare L may stand for
_RELIEVING = 0.9  # on dead load, of which less is more severe, as in (0.9 − 0.2 SDS) D


class _Term(NamedTuple):
    factor: float
    word: str
    bare: bool  # with no figure of its own


def _signed(text: str) -> str:
    return text if text.startswith(("+", "-")) else f"+{text}"


def _terms(name: str) -> list[_Term]:
    """Only a name that is all a sum but for its label, with a figure in it, says anything."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", name.casefold().strip())
    text, terms = _signed(_LABEL.sub("", text).replace(" ", "")), []
    if _GROUP.sub("", text) or "." not in text:
        return []
    for sign, figure, word, inside in _GROUP.findall(text):
        if _TERM.sub("", inner := _signed(inside or word)):
            return []
        for own_sign, own, symbol in _TERM.findall(inner):
            factor = float(f"{sign}{figure or 1}") * float(f"{own_sign}{own or 1}")
            terms.append(_Term(round(factor, 4), symbol, not (figure if word else own)))
    # Without a G, Q may be a quake.
    symbols = _EUROPEAN if _EUROPEAN.get(terms[0].word) == "d" else {}
    return [term._replace(word=symbols.get(term.word, term.word)) for term in terms]


def _meant(word: str, exports: Exports) -> list[str]:
    """The cases that a word may stand for."""
    kinds = {case: kind for case, kind in exports.loads.kinds.items() if case not in exports.loads.scaling}
    if symbol := _SYMBOL.fullmatch(word):
        cases = (case for case in kinds if kinds[case] == _KINDS[symbol[1]])
        return [case for case in cases if symbol[2] in ("", *re.findall("[xy]", case.casefold())[:1])]
    return [case for case in kinds if case.casefold().replace(" ", "") == word]


class _Sum:
    """A combination, beside the terms of its name."""

    def __init__(self, name: str, exports: Exports) -> None:
        self.exports, self.kinds, self.factors = exports, exports.loads.kinds, exports.loads.strength[name]
        self.meant = {term: _meant(term.word, exports) for term in _terms(name)}
        self.lateral = any(self.kinds.get(case) in LATERAL_KINDS for case in self.factors)

    def as_named(self, elastic: set[str]) -> Factors:
        named = dict(self.factors)
        for term, meant in self.meant.items():
            cases = [case for case in meant if case in self.exports.loads.loaded]
            if not cases or not elastic.isdisjoint(cases):
                continue
            if held := {case: self.factors[case] for case in cases if case in self.factors}:
                named |= self._raised(term, held)
                if len(cases) == 1 and self.kinds[cases[0]] in LATERAL_KINDS and self._says_its_sign(term):
                    named[cases[0]] = math.copysign(named[cases[0]], term.factor)
            elif self.factors.keys() <= self.kinds.keys():  # or else a case of no kind may be the one that is meant
                named = self._with_lost(term, cases, named)
        return named

    def _says_its_sign(self, term: _Term) -> bool:
        """A plus may only join the terms, unless the combination repeats another."""
        return term.factor < 0 or list(self.exports.loads.strength.values()).count(self.factors) > 1

    def _raised(self, term: _Term, held: Factors) -> Factors:
        """Those that are held at less than the term says."""
        kind, factor = self.kinds[next(iter(held))], abs(term.factor)
        if kind == "D" and factor <= _RELIEVING:
            return {}
        least = _COMPANION if kind == "L" and term.bare and (factor == 1 or self.lateral) else factor
        sizes = {case: greatest(case, it, self.exports) for case, it in held.items()}
        # Lateral cases go together at a part, as in Ex + 0.3Ey. So may one that a term of no case stands for.
        spare = {abs(other.factor) for other, cases in self.meant.items() if not cases}
        sizes |= {case: max(sizes.values()) for case, it in held.items() if kind in LATERAL_KINDS or it in spare}
        return {c: round(held[c] * factor / size, 4) for c, size in sizes.items() if 0 < size < CLEARLY * least}

    def _with_lost(self, term: _Term, cases: list[str], named: Factors) -> Factors:
        """A lateral load takes the place of any of its kind that the name does not speak of."""
        kind = self.kinds[cases[0]]
        if kind not in LATERAL_KINDS:
            return named | {case: abs(term.factor) for case in together(kind, self.exports) if case in cases}
        spoken = {case for meant in self.meant.values() for case in meant}
        kept = {case: it for case, it in named.items() if self.kinds[case] != kind or case in spoken}
        return kept | {cases[0]: term.factor} if len(cases) == 1 and (kept != named or not self.lateral) else named


def misnamed_combinations(exports: Exports) -> dict[str, Factors]:
    """Each as it is named, unless the model has that too. One choice of an envelope need not be all of its name."""
    exports, strength, elastic = as_meant(exports), exports.loads.strength, elastic_spectra(exports)
    named = {name: _Sum(name, exports).as_named(elastic) for name in strength if name in exports.structure.combinations}
    return {name: it for name, it in named.items() if it != strength[name] and it not in strength.values()}
