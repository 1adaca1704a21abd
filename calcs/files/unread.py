"""What a column of the table that has no role may hold, by its heading, its unit and its cells."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from statistics import mode
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calcs.files.cells import Numbers
from calcs.files.diagrams import Floats
from calcs.files.sheets import Row, letters_of
from calcs.files.table_headers import Header, in_two_tiers, is_unit, name_and_unit
from calcs.units import FORCE, LENGTH, MOMENT, STRESS, Kind, foot, inch, metre, split_quantity

_OWN = r"(col(umn)?|member|sec(tion)?)?"
_FLOORS = r"(floor|flr|slab|f|c)(to|2)?(floor|flr|slab|f|c)(height|hg?t)?|(story|storey|floor|level)(height|hg?t|h)|lc"
SERIALS = re.compile(r"nos?|nr|num|number")  # a count, unless it only numbers the rows or the columns
# Each meaning, with the kind of its unit and its names. The first that fits is taken.
_MEANINGS: dict[str, tuple[Kind | None, str]] = {
    "count": (None, rf"{_OWN}s?(qty|quantity|count|pcs|copies)|(n|nos?|nr|num|number|qty)(of)?(col(umn)?s?|off)"),
    "serial": (None, SERIALS.pattern),
    "k": (None, r"k(factor|(non?)?sway|n?s)?[xy]?|(effective|eff)lengthfactor"),
    "factor": (None, r"(load|scale)?(factor|multiplier)|lf"),
    "sway": (None, r"[xy]?(non?)?(sway|(un)?braced|bracing)(frame)?[xy]?|frame(type)?"),
    "size": (
        None,
        rf"{_OWN}(size|dim(ension)?s?|bx?[hd])|(design|analysis|frame)?{_OWN}(sect(ion)?|prop(erty)?|type)(name)?",
    ),
    "place": (None, r"loc(ation)?|position|place|where|description"),
    "tower": (None, r"(tower|building|bldg|block|structure|wing)(name|no|id)?"),
    "curvature": (None, r"curv(ature)?[xy]?|bending"),
    "shape": (None, rf"{_OWN}shape"),
    "base": (None, r"(base|bottom|foot|support|end)(fixity|condition|type)?|fixity"),
    "bars": (None, r"(main|vert(ical)?|long(itudinal)?)?((re)?bars?|reinf\w*|rft|steel)(provided)?|vert(ical)?s?"),
    "bar count": (None, r"(n|nos?|num|number|qty)(of)?(re)?bars|(re)?bar(count|qty)"),
    "bar size": (None, r"(main|vert(ical)?)?(re)?bar(size)"),
    "grade": (None, r"grade|material"),
    "cover": (LENGTH, r"(clear)?cover"),
    "b": (LENGTH, rf"{_OWN}(b|width|breadth)(col)?"),
    "h": (LENGTH, rf"{_OWN}(h|depth)(col)?"),
    "d": (LENGTH, rf"{_OWN}(d|dia|diam|diameter|ø)"),
    "fc": (STRESS, rf"{_OWN}(fc[k′]?|fpc|conc(rete)?(fc|strength|grade|class)?)"),
    "fy": (STRESS, r"fyk?|(steel|rebar|bar)(fy|grade)|yield(strength|stress)?"),
    "sustained": (FORCE, r".*(sust|longterm|permanent).*|psus|pdead|(β|beta)d(ns)?"),
    "eccentricity": (LENGTH, r"e[xy]?(top|bot|bottom)?|(load)?ecc(?!.*min).*"),
    "floors": (LENGTH, _FLOORS),
    "height": (LENGTH, rf"{_OWN}(height|hg?t|length|len)"),
    "lu": (
        LENGTH,
        r".*(unbraced|unsupported|clear|clr|effectivelength).*|k?l[une]([xy23]{0,2}|min.*|maj.*|weak.*|strong.*)",
    ),
    "length": (LENGTH, r".*(length|height).*|span|k?l[co]?[xy23]?"),
    "moment": (
        MOMENT,
        r".*(mom|bend).*|(top|bot|bottom)?b?m[uf]?(z.*|[xy23]{1,2}|maj.*|min.*|max|)"
        r"(top|bot.*|btm|upper|lower|start|end|sp.*|mid.*|[tbij12])?|m?(weak|strong|minor|major)(axis)?(top|bot.*)?",
    ),
    "shear": (FORCE, r".*shear.*|v[uf]?([xyz23]{1,2}|max|maj.*|min.*)?(top|bot.*)?"),
    "added": (FORCE, r".*(add|extra|transfer).*"),
    "axial": (
        FORCE,
        r".*(axial|uplift).*|(max|net)?tension|minpu?"
        r"|(top|bot|bottom)?([pn][uf]?|f[x1])(top|bot.*|base|max|min|cum.*|[tbij12])?",
    ),
}
_BY_UNIT = {MOMENT: "moment", FORCE: "force", LENGTH: "length"}
_TEXTS = ("place", "tower", "curvature", "shape", "base", "sway", "size", "bars", "bar size", "grade")
_NOT_ITS_LOAD = re.compile(
    r"(beam|slab|girder|footing|pile|wall|story|storey|sum|σ).*|.*(φ|phi|capacity|resist|allow|limit|ratio|magnif|δ).*"
    r"|.*(buckl|euler|crit|strength|selfw|torsi|punch).*|m(n.*|c[xy]?|r[dk].*|cr|2min)|[pnv]([nrcos0e]|r[dk]|cr|bal)(max|[xy])?"
)
_PERHAPS_A_CAPACITY = re.compile(r"mr.*|.*cap.*")
# Places, labels and the sizes of other things: numbers that are not a column's length.
_BESIDE_THE_POINT = re.compile(
    r".*(cap|elev|coord|offset|grid|bars?$|cover|spacing|area|note|remark|comment|trib|bay|beam|slab|cumul|lap).*"
    r"|.*(embed|splice|ftg|north|easting|building|topof|depth|width|thick).*|[tb]o[scf]|[fs][fs]l"
    r"|(global)?[xyz]|(row|item|line|col|column|member|element|node|joint|case|combo)?(id|no|num|number|index|)"
    r"|(top|bot|bottom|base)?(el|rl|level)|angle|rev|revision|date|zone|group|page|sheet"
)
_TORSION_OR_TENSION = ("t", "tu", "tf")
_BAR = re.compile(r"\d+M").fullmatch  # 10M is no length
_FEET_AND_INCHES = re.compile(r"f(ee)?t\W*in(ch(es)?)?", re.IGNORECASE)
_AMONG_WORDS = re.compile(r"(\d+(?:,\d{3})*(?:\.\d+)?) ?([a-z]*)", re.IGNORECASE)


class Unread(NamedTuple):
    """`values` are 0 where blank, and in N and mm unless they are `bare`. Words, such as a size, are in `texts`."""

    heading: str
    name: str
    meaning: str
    values: Floats
    bare: bool = False
    texts: Sequence[str] = ()
    unit: float | None = None  # of the heading
    unsure: bool = False  # whether it may be a capacity


class Context(NamedTuple):
    """What the columns that are read tell of the others."""

    numbers: Numbers
    member: NDArray[np.int64]  # of each row
    sizes: Mapping[Kind, float]  # of the table's units
    in_US_units: bool
    unitless: bool  # whether headings need no unit, so that any number may be a load or a length
    has_length: bool


def _with_units(cells: Sequence[Any], kind: Kind, numbers: Numbers) -> dict[Any, tuple[float, float | None]]:
    found = {}
    for cell in set(cells):
        with suppress(ValueError):
            found[cell] = numbers.with_unit(cell, kind)
        if cell not in found and kind is LENGTH:
            with suppress(ValueError):
                found[cell] = split_quantity(re.sub(r"^(\d+)'? ?- ?(\d+)$", "\\1'-\\2\"", str(cell)), kind)
    return found


def _kind_in_cells(cells: Sequence[Any], numbers: Numbers) -> Kind | None:
    sample = [cell for cell in dict.fromkeys(cells[:1000]) if isinstance(cell, str) and not _BAR(cell)][:20]
    return next((k for k in _BY_UNIT if any(size for _, size in _with_units(sample, k, numbers).values())), None)


def _values(cells: Sequence[Any], kind: Kind | None, unit: float | None, numbers: Numbers) -> tuple[Floats, bool]:
    """And whether they have no unit. A count or a strength may stand among words, as in `4 no.` or `C30/37`."""
    values, sizes = numbers.read_all(cells), np.full(len(cells), np.nan)
    odd = np.flatnonzero(np.isnan(values)).tolist()
    found = _with_units([cells[at] for at in odd], kind, numbers) if kind else {}
    for cell in {cells[at] for at in odd} - found.keys() if kind in (None, STRESS, FORCE) else ():
        if (match := _AMONG_WORDS.search(str(cell)[:100])) and (kind is not FORCE or str(cell).endswith("%")):
            size = kind.size_of(match[2]) if kind and is_unit(match[2], kind) else None
            found[cell] = float(match[1].replace(",", "")) / (100 if str(cell).endswith("%") else 1), size
    for at in odd:
        value, size = found.get(cells[at], (0.0, None))
        values[at], sizes[at] = value, size or np.nan
    unit = unit or mode(sizes[~np.isnan(sizes)].tolist() or [0.0])
    return np.where(np.abs(values) < 1e15, values, 0.0) * np.nan_to_num(sizes, nan=unit or 1.0), not unit


def differs_by_case(values: Floats, member: NDArray[np.int64]) -> bool:
    """A load does, and a length or a capacity does not."""
    given, own = values != 0, np.zeros(member.max() + 1)
    own[member[given]] = values[given]
    return bool((values != own[member])[given].any())


def as_story_height(values: Floats, usual: float | None, in_US_units: bool) -> Floats:
    """Bare numbers, in the first unit that makes a story of them, or noughts if none does."""
    units = (usual or 0.0, *((foot, inch) if in_US_units else (metre, 1.0, 10.0)))
    return np.abs(values) * next((unit for unit in units if metre < np.abs(values).max() * unit < 30 * metre), 0.0)


def _meaning(name: str, unit: str, kind: Kind | None, has_length: bool) -> str | None:
    """Its name tells, where its unit agrees. Otherwise its unit does."""
    fitting = (
        meaning
        for meaning, (own, names) in _MEANINGS.items()
        if re.fullmatch(names, name)
        if not (unit or kind)
        or meaning in ("count", "sustained", "sway", "size", "bars", "bar size", "grade")
        or (own and (own is kind or is_unit(unit, own)))
    )
    meaning = next(fitting, _BY_UNIT[kind] if kind else None)
    if meaning == "sustained" and kind not in (None, FORCE):
        return None
    if meaning not in ("floors", "fc", "fy") and _NOT_ITS_LOAD.fullmatch(name):
        return None
    if meaning == "lu" and re.search("cover|spac|beam|span(?<!^clearspan)", name):
        return None
    return None if meaning == "length" and (has_length or _BESIDE_THE_POINT.fullmatch(name)) else meaning


def is_a_moment(heading: Any) -> bool:
    name = name_and_unit(heading)[0]
    return bool(re.fullmatch(_MEANINGS["moment"][1], name)) and not _NOT_ITS_LOAD.fullmatch(name)


def _column(heading: str, name: str, unit: str, cells: Sequence[Any], table: Context) -> Unread | None:
    """None if it cannot bear on a column. A bare load is taken in the table's unit, since it is only tried."""
    unit = "ft" if _FEET_AND_INCHES.fullmatch(unit) else re.sub(r"(?i)^(t|ton(ne)?s?)\b", "tonf", unit)
    if not any(is_unit(unit, kind) for kind in (*_BY_UNIT, STRESS)) and re.fullmatch(r"[a-z ]{5,}|[xy]", unit.lower()):
        name, unit = name + unit.lower().replace(" ", ""), ""  # a word in brackets, as in M (weak)
    kind = next((kind for kind in _BY_UNIT if is_unit(unit, kind)), None) or _kind_in_cells(cells, table.numbers)
    if name in _TORSION_OR_TENSION:
        if kind is not FORCE:
            return None
        name = "tension"
    elif not name and not kind:  # bare numbers in most rows are tried as a moment
        if np.isfinite(table.numbers.read_all(cells[:1000])).mean() <= 0.5:
            return None
        name = "m"
    meaning = _meaning(name, unit, kind, table.has_length)
    if meaning in _TEXTS:
        size = LENGTH.size_of(unit) if is_unit(unit, LENGTH) else None
        return Unread(heading, name, meaning, np.zeros(0), texts=[str(cell)[:100] for cell in cells], unit=size)
    if meaning is None:
        if not table.unitless or unit or kind or _NOT_ITS_LOAD.fullmatch(name) or _BESIDE_THE_POINT.fullmatch(name):
            return None
        values = np.nan_to_num(table.numbers.read_all(cells), posinf=0, neginf=0)
        meaning = "moment" if differs_by_case(values, table.member) else "length"
        is_story = metre < values.max() * table.sizes.get(LENGTH, 0.0) < 30 * metre
        if meaning == "length" and (table.has_length or not is_story):
            return None
    kind = _MEANINGS[meaning][0] if meaning in _MEANINGS else kind
    values, bare = _values(cells, kind, kind.size_of(unit) if kind and is_unit(unit, kind) else None, table.numbers)
    if bare and meaning in ("floors", "height", "lu", "length"):
        values, bare = as_story_height(values, table.sizes.get(LENGTH), table.in_US_units), False
    elif bare and meaning == "eccentricity":
        values, bare = values * (inch if table.in_US_units else 1.0 if np.abs(values).max() > 2 else metre), False
    elif bare and kind in (FORCE, MOMENT) and not (meaning == "sustained" and values.max() <= 1):
        values, bare = values * table.sizes.get(kind, 0.0), False
    if not values.any() or (meaning == "force" and name and not differs_by_case(values, table.member)):
        return None
    return Unread(heading, name, meaning, values, bare, unsure=bool(_PERHAPS_A_CAPACITY.fullmatch(name)))


def unread_columns(
    header: Header, above: Sequence[Any], units: Row | None, columns: Mapping[int, Sequence[Any]], table: Context
) -> tuple[list[Unread], list[str]]:
    """Those that may bear on a column, and the headings to warn of. `above` is the row over the headings."""
    headings, found, named = in_two_tiers(above, header.cells), [], []
    for at, cells in columns.items():
        name, unit = name_and_unit(headings[at])
        if not name and at < header.at["P"]:  # it numbers or labels the rows
            continue
        heading = " ".join(headings[at].split())[:60] or f"column {letters_of(at)}"
        other = _column(heading, name, next(iter(header.spellings(at, units)), unit), cells, table)
        found += [other] if other else []
        named += [heading] if other or not (header.exported or name in ("", *_TORSION_OR_TENSION)) else []
    return found, named
