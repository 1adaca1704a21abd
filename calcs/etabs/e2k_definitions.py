"""The materials, sections and loads of an .e2k file."""

import re
from collections.abc import Iterator

from calcs.etabs.e2k_lines import Statement
from calcs.etabs.structure import Cage, Case, Combination, Material, Profile, Shell, Structure, shape_named

KEYWORDS = (
    *("MATERIAL", "FRAMESECTION", "AUTOSECTION", "CONCRETESECTION", "SHELLPROP"),
    *("LOADPATTERN", "LOADCASE", "COMBO", "PDELTA", "CONCRETEPREFERENCE"),
)
_PATTERN = re.compile(r"R-(\d{1,3})-(\d{1,3})|C-(\d{1,3})", re.ASCII)

Found = dict[str, list[Statement]]


def _gathered(statements: list[Statement]) -> Iterator[tuple[str, Statement, dict[str, str]]]:
    """Each name, with its first line and all that is said of it. What is said first stands."""
    gathered: dict[str, tuple[Statement, dict[str, str]]] = {}
    for statement in statements:
        pairs = gathered.setdefault(statement.word(0), (statement, {}))[1]
        pairs.update(statement.pairs() | pairs)
    return ((name, statement, pairs) for name, (statement, pairs) in gathered.items())


def add(found: Found, structure: Structure, force: float, length: float) -> None:
    for name, line, pairs in _gathered(found["MATERIAL"]):
        kind = pairs.get("TYPE", "").casefold()
        fc, fy, E = (line.size(pairs.get(key), force / length**2) for key in ("FC", "FY", "E"))
        structure.materials[name] = Material(
            pairs.get("DESIGNTYPE", "").casefold() if kind.endswith("tropic") else kind,  # as up to version 9
            fc,
            fy,
            E,
            line.size(pairs.get("WEIGHTPERVOLUME"), force / length**3),
        )
    for name, line, pairs in _gathered(found["FRAMESECTION"]):
        structure.profiles[name] = _profile(line, pairs, length)
        structure.profiles[name].axial = line.number(pairs.get("AMOD", "1"))
    for line in found["AUTOSECTION"]:
        structure.profiles.setdefault(line.word(0), Profile(shape="Auto Select")).choices += tuple(line.words[1:])
    for name, line, pairs in _gathered(found["CONCRETESECTION"]):
        if pairs.get("TYPE", "").casefold() == "column":
            structure.cages[name] = _cage(line, pairs, length)
    for name, line, pairs in _gathered(found["SHELLPROP"]):
        structure.shells[name] = Shell(
            pairs.get("MATERIAL", ""),
            line.size(pairs.get("SLABTHICKNESS") or pairs.get("WALLTHICKNESS"), length),
            pairs.get("MODELINGTYPE", "").casefold().startswith("shell"),
            line.number(pairs.get("F22MOD", "1")),
            line.number(pairs.get("M11MOD", "1")),
        )
    for line in found["CONCRETEPREFERENCE"]:
        structure.code = line.pairs(0).get("CODE", structure.code)
    _add_loads(found, structure)


def _profile(line: Statement, pairs: dict[str, str], length: float) -> Profile:
    words = pairs.get("SHAPE", "")
    depth, width, flange, web = (line.size(pairs.get(key), length) for key in ("D", "B", "TF", "TW"))
    I33, I22 = (line.size(pairs.get(key), length**4) for key in ("I33", "I22"))
    if depth and width and flange and web and words in ("Steel I/Wide Flange", "Steel Tube") and 2 * flange < depth:
        webs, clear = 2 if words == "Steel Tube" else 1, depth - 2 * flange
        I33 = (width * depth**3 - (width - webs * web) * clear**3) / 12
        I22 = (2 * flange * width**3 + clear * (web**3 if webs == 1 else width**3 - (width - 2 * web) ** 3)) / 12
    modifiers = line.number(pairs.get("I3MOD", "1")), line.number(pairs.get("I2MOD", "1"))
    flanged = words in ("Concrete Tee", "Concrete L")
    return Profile(
        pairs.get("MATERIAL", ""), shape_named(words), depth, width, web if flanged else None, I33, I22, modifiers
    )


def _cage(line: Statement, pairs: dict[str, str], length: float) -> Cage:
    pattern = _PATTERN.fullmatch(pairs.get("PATTERN", "").upper())
    bar, corner, tie = (line.size(pairs.get(f"{key}BARAREA"), length**2) for key in ("LONG", "CORNER", "CONFINE"))
    along_2, along_3 = (int(line.number(pairs.get(f"NUMCONFINEBARS{axis}", "0"))) for axis in "23")
    return Cage(
        placeholder=pairs.get("DESIGNCHECK", "").upper() != "CHECK",
        counts=tuple(int(count) for count in pattern.groups() if count) if pattern else (),
        bar=bar,
        corner=corner,
        tie=tie,
        cover=line.size(pairs.get("COVER"), length),
        tie_spacing=line.size(pairs.get("CONFINEBARSPACING"), length),
        legs=(along_2, along_3) if min(along_2, along_3) >= 2 else None,
        spiral=pairs.get("TRANSREINF", "").upper().startswith("SPIRAL"),
        bar_material=pairs.get("LONGBARMATERIAL", ""),
        tie_material=pairs.get("CONFINEBARMATERIAL", ""),
    )


def add_unloaded(found: Found, structure: Structure, loaded: set[str]) -> None:
    """`loaded` are the patterns that the file puts on an object, or generates."""
    patterns = list(_gathered(found["LOADPATTERN"]))
    weighed = {name for name, line, pairs in patterns if line.number(pairs.get("SELFWEIGHT", "0"))}
    structure.unloaded = {name for name, _, _ in patterns} - loaded - weighed
    structure.loaded = loaded | weighed
    structure.weightless = bool(patterns) and not weighed


def _add_loads(found: Found, structure: Structure) -> None:
    structure.patterns = {name: pairs.get("TYPE", "") for name, _, pairs in _gathered(found["LOADPATTERN"])}
    for line in found["LOADCASE"]:
        case, pairs = structure.cases.setdefault(line.word(0), Case()), line.pairs()
        case.type = case.type or pairs.get("TYPE", "")
        case.second_order |= any("GEOM" in key and value.casefold() != "none" for key, value in pairs.items())
        if "LOADPAT" in pairs:
            case.patterns.append((pairs["LOADPAT"], line.number(pairs.get("SF", "1"))))
        if "SELFWEIGHT" in pairs:  # up to version 9, a case is its own pattern
            structure.patterns[line.words[0]] = case.type
            structure.cases[line.words[0]] = Case("Linear Static", [(line.words[0], 1.0)])
    for line in found["COMBO"]:
        combination, pairs = structure.combinations.setdefault(line.word(0), Combination()), line.pairs()
        combination.type = pairs.get("TYPE", combination.type)
        if "DESIGN" in pairs:
            combination.uses.add((pairs["DESIGN"].casefold(), pairs.get("COMBOTYPE", "strength").casefold()))
        if "SF" in pairs or "LOADCASE" in pairs or "LOADCOMBO" in pairs:
            combination.terms.append((line.word(2), line.number(pairs.get("SF", ""))))
    for line in found["PDELTA"]:
        pairs = line.pairs(0)
        if "METHOD" in pairs:
            structure.p_delta = pairs["METHOD"].upper() != "NONE"
        if "LOAD" in pairs:
            structure.p_delta_loads[pairs["LOAD"]] = line.number(pairs.get("FACTOR", pairs.get("SF", "")))
    structure.p_delta = bool(structure.p_delta)
