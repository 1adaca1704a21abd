"""Which cell of a force table holds what, and in which unit."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from calcs.errors import Problem
from calcs.files.cells import is_blank
from calcs.files.sheets import Row, cell_place
from calcs.phrases import upper_first
from calcs.units import FORCE, LENGTH, MOMENT, STRESS, Kind

_PLACES = {"top": "top t", "bottom": "bottom bot btm b", "span": "span mid middle"}
PLAIN_STORY = ("story", "storey", "level", "floor", "storyname")
_STORIES = "story storey level floor lvl lev flr étage etage niveau piso nivel planta geschoss"
_AFTER_STORY = ("", "name", "no", "nr", "num", "number", "id", "label", "ref", "level", "lvl", "story", "floor")
# For each role its headings, with only their letters and digits. The first that the table has is taken.
_HEADINGS = {
    "story": " ".join([*PLAIN_STORY, *(word + more for word in _STORIES.split() for more in _AFTER_STORY)]),
    "column": "column frame columnname columnlabel col member mark label",
    "case": "outputcase loadcasecombo casecombo loadcase case combo combination loadcombination loadcombo load",
    "type": "casetype",
    "step": "steptype",
    "number": "stepnumber stepnum",
    "station": "station loc",
    "lu": "lu",
    "P": "p pu pf axial axialload",
    **{name: name.lower() for name in ("M2", "M3", "Mx", "My")},
    "Vy": "v2 vy v22 vu2 vuy vfy shear2 shear22 sheary",  # it goes with Mx, or M3
    "Vx": "v3 vx v33 vu3 vux vfx shear3 shear33 shearx",
    **{
        f"M{axis}_{place}": " ".join(f"m{axis}{word} {word}m{axis} mu{axis}{word}" for word in words.split())
        for axis in "xy"
        for place, words in _PLACES.items()
    },
}
# These are tried only where the usual ones make no table, since lc may be a length.
_RARER = {
    "column": "colmark columnmark",
    "case": "lc",
    **{
        f"M{axis}_{place}": " ".join(f"mf{axis}{word}" for word in words.split())
        for axis in "xy"
        for place, words in _PLACES.items()
    },
}
LABELS = ("story", "column", "case", "type", "step", "number")
SHEARS = ("Vy", "Vx")
# What an export also holds.
_UNWANTED = re.compile(r"torsion|torque|uniquename|element|elemstation|frameelem|steplabel")
_LOWER_TIER = {*" ".join(_PLACES.values()).split(), "upper", "lower", "base", "i", "j", "start", "end"}
_WITH_UNIT = re.compile(r"(.+?)\s*(?:\((.*)\)|\[(.*)\]|[,\n](.*))")


def kind_of(role: str) -> Kind:
    return FORCE if role in ("P", *SHEARS) else MOMENT if role.startswith("M") else LENGTH


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def name_and_unit(cell: Any) -> tuple[str, str]:
    """A heading's name and its unit, from `P (kip)`, `P [kip]`, `P, kip` or `P kip`."""
    text = str(cell).strip()[:100]
    if match := _WITH_UNIT.fullmatch(text):
        return _bare(match[1]), (match[2] or match[3] or match[4] or "").strip()
    name, _, unit = text.rpartition(" ")
    if name and any(is_unit(unit, kind) for kind in (FORCE, MOMENT, LENGTH, STRESS)):
        return _bare(name), unit
    return _bare(text), ""


def is_unit(cell: Any, kind: Kind) -> bool:
    try:
        return bool(kind.size_of(str(cell).strip(" ()[]")))
    except ValueError:
        return False


def in_two_tiers(upper: Sequence[Any], lower: Sequence[Any]) -> list[str]:
    """Headings such as `Mx (kip-ft)` over `Top` and `Bottom`, each as one cell."""
    joined, spanning = [], ""
    for over, under in zip_longest(upper[:1000], lower[:1000], fillvalue=""):
        over, under = str(over).strip(), str(under).strip()
        name, unit = name_and_unit(under)
        spanning = over or (spanning if name in _LOWER_TIER else "")
        if name in _LOWER_TIER and spanning:
            unit = unit or name_and_unit(spanning)[1]
            stem = match[1] if (match := _WITH_UNIT.fullmatch(spanning[:100])) else spanning.removesuffix(unit).strip()
            joined.append(f"{stem} {name}" + f" ({unit})" * bool(unit))
        elif over and any(is_unit(under, kind) for kind in (FORCE, MOMENT, LENGTH)):
            joined.append(f"{over} ({under.strip('()[]')})")
        else:
            joined.append(under or over)
    return joined


class Header(NamedTuple):
    place: str
    row: int
    cells: Sequence[Any]
    at: dict[str, int]
    rare: bool = False  # whether it takes rarer headings, or two tiers

    @property
    def exported(self) -> bool:
        """Whether the signs and the axes are those of ETABS and SAP2000."""
        return "M2" in self.at or "M3" in self.at

    @property
    def measured(self) -> list[str]:
        """The roles of the numbers to read."""
        if self.exported or "station" in self.at:
            roles = ["station", "P", *(("M3", "M2") if self.exported else ("Mx", "My"))]
        else:
            roles = ["lu", "P", *(role for role in _HEADINGS if "_" in role)]
        return [role for role in (*roles, *SHEARS) if role in self.at]

    @property
    def missing(self) -> list[str]:
        needed = ["column", "case", "P"]
        if self.exported:
            needed += ["station", "M2", "M3"]
        elif "station" in self.at:
            needed += [] if "My" in self.at else ["Mx"]
        else:
            axes = [axis for axis in "xy" if any(role.startswith(f"M{axis}") for role in self.at)] or ["x"]
            needed += [f"M{axis}_{end}" for axis in axes for end in ("top", "bottom")]
        return [upper_first(role) for role in needed if role not in self.at]

    def unread(self, sample: Sequence[Row]) -> list[int]:
        """A heading that is not understood may be a misspelt moment, or one by another program's name."""
        read = {self.at[role] for role in (*LABELS, *self.measured) if role in self.at}
        names = enumerate(name_and_unit(cell)[0] for cell in self.cells[:1000])
        idle = ("m1", "location", "t") if self.exported else ()
        return [
            at
            for at, name in names
            if at not in read and name not in idle and not _UNWANTED.fullmatch(name)
            if name or any(cells[at] != "" for _, cells in sample if at < len(cells))
        ]

    def spellings(self, index: int, units: Row | None) -> list[str]:
        """The unit in a heading, and that under it. A heading may be merged with the cell under it."""
        below = units[1][index] if units and index < len(units[1]) else ""
        below = "" if below == self.cells[index] else str(below).strip().strip("()[]")
        return [unit for unit in (name_and_unit(self.cells[index])[1], below) if not is_blank(unit)]

    def cell(self, row: int, role: str) -> str:
        return cell_place(self.place, row, self.at[role], " ".join(str(self.cells[self.at[role]]).split()))

    def repeats(self) -> Iterator[Problem]:
        names = [name_and_unit(cell)[0] for cell in self.cells]
        for role, index in self.at.items():
            if role not in SHEARS and names.count(names[index]) > 1:
                yield Problem(self.cell(self.row, role), "Two columns have this heading. Delete or rename one.")

    def size(self, role: str, units: Row | None, stated: Mapping[str, str]) -> float:
        """The size of a number's unit: from the heading, the units row, or the schedule file. Raises ValueError."""
        kind = kind_of(role)
        spellings = [*self.spellings(self.at[role], units), *filter(None, [stated.get(kind.name)])]
        found = {kind.size_of(unit) for unit in spellings}
        if not found:
            raise ValueError(
                f"The unit is missing. Put it in a row under the headings, or after the heading, as ({kind.US.label}), "
                f'or give table_units = {{ {kind.name} = "…" }} in the schedule file.'
            )
        if max(found) > min(found) * (1 + 1e-9):
            raise ValueError(f"The unit is given as both {' and '.join(spellings)}. Keep the right one.")
        return max(found)


def header_in(place: str, row: Row, rare: bool = False) -> Header:
    """What a row would say as a header. It is one if nothing is `missing`."""
    names = [name if name != "lc" or not unit else "" for name, unit in map(name_and_unit, row[1][:1000])]
    every = {role: f"{usual} {_RARER.get(role, '') * rare}" for role, usual in _HEADINGS.items()}
    found = {role: [name for name in headings.split() if name in names] for role, headings in every.items()}
    return Header(place, *row, {role: names.index(known[0]) for role, known in found.items() if known}, rare)
