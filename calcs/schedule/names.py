"""Matching the table's names, and what they suggest."""

import re
from collections.abc import Collection, Sequence

from calcs.files.cells import folded
from calcs.files.force_table import TableCase
from calcs.member.forces import EARTH_OR_WATER
from calcs.model.loads import Load

# Looser than a column file's names, since these only choose what to try.
_HINTS = {
    "W": r"wind(?!ow)|viento|^vent(?!i)|^w[l_ ]?[-+]?[xy\d]",
    "E": r"quake|seis|sism|spec(?!i)|^(?!ex[thi]|sys)(eq|rsa?|e|s)[_ ]?[-+]?[xy]|^eq(?!ui)",
    "Lr": r"roof.?l",
    "S": r"snow",
    "L": r"live|^ll|partition|^(?!super).*imposed$|viva",
    "D": r"dead|^s?i?dl|^sw$|self|finish|clad|facade|wall|super",
}
_OF_NO_KIND = re.compile(r"temp|therm|shrink|settle|notional|crane")
_COMBINED = re.compile(r"comb|^u?d(con|stl|wal|slb)|^env|^(u|uls|sls|lc|c|str|ser|serv)[-_ ]?\d|\d\.\d+ ?[*(a-z]")
_SUMMED = re.compile(r"(total|service|factored|ultimate|[us]ls|p[uf]|p.?delta)( ?load)?")
_CALLED_COMBINED = re.compile(
    r"comb|^u?d(con|stl|wal|slb)|^(u|str|ser|serv)[-_ ]?\d|\b([us]ls|ult|lrfd|factored|strength)"
)
_LABEL = re.compile(r"[a-z ]*[-_#.]*\d[\d\W_]*[a-z]{0,2}\W*|.*\b(max|min|env).*|[pmv]\w{0,3}(max|min)|(case )?[a-f]")
_SERVICE = re.compile(r"(?<![a-z])(sls|asd|serv?|service\w*|unfactored)(?![a-z])")
_DEAD = re.compile(r"d|s?i?dl|sd|sw|pp|cm|gk?|\w*dead\w*|self\w*|perm\w*")
_LIVE = re.compile(r"l|ll\w?|qk?|cv|\w*live\w*|imposed")
_QUAKE = re.compile(r"(e|eq|rs|spec)[xyhv]?|\w*quake\w*|seis\w*")
_WIND = re.compile(r"wl?[xy]?|wind\w*")
_TRANSIENT = re.compile(rf"{_LIVE.pattern}|{_QUAKE.pattern}|{_WIND.pattern}|lr|s|r|snow\w*|rain")
_FILLERS = ("", "load", "loads", "weight", "super", "superimposed", "only")
_FACTOR = r"(?<![\d.])\d*\.\d+(?![\d.])"  # and not a clause, as 5.3.1
_TERM = re.compile(rf"(?:({_FACTOR}|(?<![\w.])\d+(?=[a-z]))|[+±]|(?<=[dl])-|^(?=[a-z]+ ?[-+±]))[ *×(]*(?:x ?)?([a-z]+)")


def is_pattern(text: str) -> bool:
    return "*" in text or "?" in text


def _fits(name: str, pattern: str) -> bool:
    # Each atomic group takes the earliest fit, so that many stars cannot make the search explode.
    first, *rest = (re.escape(part).replace(r"\?", ".") for part in pattern.split("*"))
    middle = "".join(f"(?>.*?{part})" for part in rest[:-1])
    return bool(re.fullmatch(first + middle + (f".*{rest[-1]}" if rest else ""), name))


def matching(patterns: Sequence[str], names: Collection[str]) -> tuple[list[str], list[str]]:
    """The names that match, and the patterns that match nothing. `*` is any text and `?` any one character."""
    known = {name.casefold(): name for name in names}
    found, missed = [], []
    for pattern in patterns:
        if (key := folded(pattern)) in known:  # a name is a name, though it be "1.2*D"
            found.append(known[key])
        elif is_pattern(key) and (hits := [name for text, name in known.items() if _fits(text, key)]):
            found += hits
        else:
            missed.append(pattern)
    return list(dict.fromkeys(found)), missed


def is_mode(case: TableCase) -> bool:
    """A mode is no load, and nor is the case that ETABS adds for its live load reduction factors."""
    named = case.parent.casefold() in ("modal", "mode", "~llrf") and "spec" not in case.type
    return named or bool(re.search("eigen|ritz|buckl|^linmodal$", case.type))


def is_combination(case: TableCase) -> bool:
    """A nonlinear case may hold a whole combination, and a plain table has no types."""
    if case.type.startswith(("comb", "lin")):
        return case.type.startswith("comb")
    name = case.name.casefold()
    return bool(_COMBINED.search(name) or _SUMMED.fullmatch(name)) or adds_dead_and_transient(name)


def certain_kind(case: TableCase) -> str | None:
    return "E" if case.spectrum else Load().kind_as(case.parent)


def likely_kind(case: TableCase) -> str | None:
    hinted = (kind for kind, hint in _HINTS.items() if re.search(hint, case.parent.casefold()))
    return certain_kind(case) or next(hinted, None)


def is_of_no_kind(name: str) -> bool:
    """Whether it is a load, such as earth pressure, for which the sets have no place."""
    return bool(_OF_NO_KIND.search(name.casefold()) or EARTH_OR_WATER.search(name))


def _words(text: str) -> list[str]:
    """Without the x of 1.4xD, or the letter of a clause or a label, as 5.3.1e."""
    text = re.sub(r"\d+(\.\d+){2,}[a-z]?|eq\.? ?(?=\d+[-.]\d)", " ", text)
    words = (word.removeprefix("x") for word in re.findall(r"[^\W\d_]+", text))
    return [word for word in words if word not in _FILLERS]


def _terms(name: str) -> list[tuple[float, str]]:
    """The loads that a name factors or adds up, each with its factor."""
    return [(float(factor or 1), word) for factor, word in _TERM.findall(name.casefold()) if float(factor or 1)]


def shows_dead_load(name: str) -> bool:
    return any(map(_DEAD.fullmatch, _words(name.casefold())))


def shows_transient_load(name: str) -> bool:
    """A lone letter may be a label, so it counts only as a term."""
    text = re.sub(r"\b(no|without|w/o)\b.*", "", name.casefold())
    spelled = re.search(r"(?<![\d.])(live|wind|snow|quake|seis)|^eq[-+ _]?[xy]", text)
    return bool(spelled) or any(_TRANSIENT.fullmatch(word) for _, word in _terms(text))


def is_dead_alone(name: str) -> bool:
    """Whether a name factors dead load and nothing else, whatever label stands before that or in brackets after."""
    text = name.casefold()
    if not (factor := re.search(_FACTOR, text)) or any(map(_TRANSIENT.fullmatch, _words(text))):
        return False
    loads = _words(re.sub(r"(?<=[a-z)]) *\([^+±]*\)$", "", text[factor.end() :])) or _words(text[: factor.start()])
    return bool(loads) and all(map(_DEAD.fullmatch, [*loads, *(word for _, word in _terms(text))]))


def shows_a_sum(name: str) -> bool:
    return "+" in name or len(_terms(name)) > 1


def adds_dead_and_transient(name: str) -> bool:
    holds_dead = shows_dead_load(name) or "gravity" in name.casefold()
    return len(_terms(name)) > 1 and holds_dead and shows_transient_load(name)


def is_surely_combination(case: TableCase) -> bool:
    """By its type, or by a name that says so or factors a load. LC1 and "Dead 5.0 kPa" do neither."""
    text = case.name.casefold()
    loads = [word for factor, word in _terms(text) if factor % 1]
    factored = any(_DEAD.fullmatch(word) or _TRANSIENT.fullmatch(word) for word in loads)
    written = factored or re.search(rf"[a-z)] ?[*×] ?{_FACTOR}", text) or adds_dead_and_transient(text)
    called = not case.type.startswith("lin") and _CALLED_COMBINED.search(text)
    return bool(case.type.startswith("comb") or written or called)


def is_label(name: str) -> bool:
    """Whether it only numbers or picks a row, as LC1 or Max P."""
    return bool(_LABEL.fullmatch(name.casefold()))


def is_a_pick(name: str) -> bool:
    """Whether it names the combination that gives the extreme of a force, as Max P does."""
    return bool(re.fullmatch(r"(max|min)\w*\W+[pnmv]\w{0,3}|[pnmv]\w{0,3}[\W_]*(max|min)", name.casefold()))


def kind_in_words(case: TableCase) -> str | None:
    """The likely kind, wherever the name has it. A lone letter counts only at the start."""
    text = case.parent.casefold()
    words = [word for at, word in enumerate(_words(text)) if len(word) > 1 or (at == 0 and text.startswith(word))]
    found = (kind for kind, load in (("L", _LIVE), ("D", _DEAD)) if any(map(load.fullmatch, words)))
    return likely_kind(case) or next(found, None)


def sole_kind(name: str) -> str | None:
    """The kind of a name that holds one load and no other, as 1.6L or "Dead ULS"."""
    loads = {"D": _DEAD, "L": _LIVE, "W": _WIND, "E": _QUAKE}
    kinds = {kind for word in _words(name.casefold()) for kind, load in loads.items() if load.fullmatch(word)}
    return kinds.pop() if len(kinds) == 1 and len(_terms(name)) < 2 else None


def looks_unfactored(name: str) -> bool:
    """Called a service combination, or a sum with dead load at 1 and nothing above it. With E, that is factored."""
    terms = _terms(name)
    dead = [factor for factor, word in terms if _DEAD.fullmatch(word)]
    plain = adds_dead_and_transient(name) and 1 in dead and max(terms)[0] == 1
    return bool(_SERVICE.search(name.casefold())) or (plain and not any(_QUAKE.fullmatch(word) for _, word in terms))


def is_for_strength(name: str) -> bool:
    return bool(re.search(r"(?i)strength|\b(uls|ult|lrfd)", name))


def are_for_service(every: Sequence[str]) -> bool:
    """All look unfactored; or one does, and the others are written out with no factor over 1, as 0.6D+0.6W is."""
    plain = (
        looks_unfactored(name) or (shows_dead_load(name) and max(_terms(name), default=(2,))[0] <= 1) for name in every
    )
    return any(map(looks_unfactored, every)) and all(plain)


def is_gravity(name: str) -> bool:
    """Whether it adds live load, and nothing else, to dead load that is factored up."""
    terms = _terms(name)
    known = all(_LIVE.fullmatch(word) or (_DEAD.fullmatch(word) and factor > 1) for factor, word in terms)
    return known and adds_dead_and_transient(name) and "-" not in name
