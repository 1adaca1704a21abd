"""What the form calls each key, and messages put in those words."""

import re
from collections.abc import Sequence

from calcs.phrases import upper_first

_LABELS = {
    **{"fc": "f′c", "fyt": "fyt", "k_sway": "k sway", "k_nonsway": "k nonsway", "beta_ds": "βds", "rho": "ρ"},
    **{"sum_Pc": "ΣPc", "P_ratio": "ΣP / P", "Pc_ratio": "ΣPc / Pc", "delta_s": "δs from", "story_P": "Story P"},
    **{"by": "Made by", "checked": "Checked by", "name": "Name", "number": "Job number", "steel": "Composite"},
    **{"along_b": "Bars along b", "along_h": "Bars along h", "size": "Bar size", "column": "Next column"},
    **{"Cm_1_at_M_min": "Cm = 1 at Mmin", "top": "Top joint", "bottom": "Bottom joint", "service": "Service loads"},
    **{"columns": "Column groups", "beams": "Beams", "t": "Tube wall", "project": "Title block", "legs": "Tie legs"},
    **{"shear": "Story shear", "analysis": "Second opinion", "accept": "Accepted", "skip": "Not checked"},
    **{"design": "Design limits", "min_rho": "Least ρ", "max_rho": "Most ρ", "min_bars": "Fewest bars"},
    **{"max_bars": "Most bars", "page": "Print its page"},
}
_ITEMS = {"beams": "Beam", "columns": "Group", "bars": "Bar", "outline": "Corner", "combinations": "Combination"}
# Advice that speaks of a file's syntax, and what it comes to in the form.
_REWORDED = {
    r'^"" is .*': "Missing. Type a number, even if it is 0.",
    r"Describe it in \[(.)\], or put skip = true there": r'Under "About \1", describe it, or choose Not checked',
    r"Give sway = true or false, or the shear and drift in \S+": "Choose Braced or Sway, or give the shear and drift",
    r"add \[.\.story\] with": "give",
    r"remove (\S+) from \[doubts\]": r"clear \1 under Doubts, or accept it",
    r"fc and fy": "f′c and fy",
    r" in \[options\]": " under Options",
    r"give a list of \{ x, y, size \}": 'choose the layout "Placed"',
    r"Say where they go, as in \{.*": 'Choose the layout "By face".',
    r"Give two values, as \[x, y\]": "Give two values: x, y",
    r"The list needs at least 1": "Give at least one",
    r"\b(?:[xy]\.(?:story\.)?|story\.|section\.|options\.)(?=[a-zA-Z])": "",
    r"= true\b": "= Yes",
    r"= false\b": "= No",
}


def label_of(name: str) -> str:
    """Symbols keep their case."""
    words = name.replace("_", " ")
    return _LABELS.get(name) or (words if len(name) < 3 else upper_first(words))


def in_words(place: Sequence[str | int], cases: Sequence[str] = ()) -> str:
    """A place among the entries, such as ("x", "top", "beams", 0, "b"), as the form labels it."""
    words: list[str] = []
    for at, key in enumerate(place):
        above = place[at - 1] if at else ""
        if isinstance(key, str):
            words.append(f"Frame {key}" if not at and key in ("x", "y") else label_of(key))
        elif above == "loads":
            words.append(cases[key] if key < len(cases) and cases[key] else f"Row {key + 1}")
        elif place[0] == "loads":
            words[-1] += (" top", " bottom")[key]
        else:
            words[-1] = f"{_ITEMS.get(str(above), words[-1])} {key + 1}"
    return " › ".join(words)


def reworded(message: str, keys: frozenset[str]) -> str:
    """A message written for a file, in the form's words. Of `keys`, those that are no plain words are replaced."""
    for pattern, words in _REWORDED.items():
        message = re.sub(pattern, words, message)
    return re.sub(r'(?<!["\w])(?:\w+_\w+|rho)\b', lambda m: label_of(m[0]) if m[0] in keys else m[0], message)
