"""The model in an .e2k or .$et file. Lines about one object add up, and one pair of units serves for everything."""

import re
from collections.abc import Collection

from calcs.errors import input_error
from calcs.etabs import e2k_definitions
from calcs.etabs.e2k_lines import Statement, statements, text_of
from calcs.etabs.structure import (
    MOST_CORNERS,
    Area,
    GridLine,
    Line,
    LineKind,
    Point,
    Story,
    Structure,
    stacked,
)
from calcs.units import FORCE, LENGTH, foot, inch

_GEOMETRY = "STORY POINT LINE AREA POINTASSIGN LINEASSIGN AREAASSIGN CONCRETEDATA GRID GRIDSYSTEM"
_WANTED = frozenset({"PROGRAM", "UNITS", "ENDOFMODEL", *_GEOMETRY.split(), *e2k_definitions.KEYWORDS})
_KINDS: dict[str, LineKind] = {"COLUMN": "column", "BEAM": "beam", "BRACE": "brace"}
_PINNED = "M2I M2J M3I M3J"
_LOADED = re.compile(r'(?m)(?: LC|^\s*(?:SEISMIC|WIND)|^\s*SHELLUNIFORMLOADSET .* LOADPAT) +"([^"]*)"')

Found = dict[str, list[Statement]]


def read_e2k(content: bytes, name: str, expected: Collection[str] = ()) -> Structure:
    text = text_of(content, name, expected)
    found = statements(text, name, _WANTED)
    force, length = _units(found, name)
    structure = Structure(name, metric=length not in (inch, foot))
    for statement in found["PROGRAM"]:
        structure.program = f"{statement.word(0)} {statement.pairs().get('VERSION', '')}".strip()
    geometry = _Geometry(found, structure, length)
    e2k_definitions.add(found, structure, force, length)
    if loaded := set(map(str.strip, _LOADED.findall(text))):
        e2k_definitions.add_unloaded(found, structure, loaded)
    geometry.add_lines()
    geometry.add_areas()
    geometry.add_points()
    geometry.add_grid()
    # ETABS heads its file so. Without its end, releases or combinations may be lost unseen.
    if text.lstrip().startswith("$ File") and not found["ENDOFMODEL"] and "END OF MODEL" not in text[-2000:].upper():
        raise input_error(name, "The file is cut short: it lacks its last line. Export the model again.")
    structure.refuse_if_too_large()
    return structure


def _units(found: Found, name: str) -> tuple[float, float]:
    if not found["UNITS"]:
        raise input_error(name, "It has no UNITS line. In ETABS, use File > Export > ETABS .e2k Text File.")
    statement = found["UNITS"][0]
    force, length = statement.word(0), statement.word(1)
    try:
        size = LENGTH.size_of(length)
        return FORCE.size_of("tonf" if force.upper() == "TON" and size not in (inch, foot) else force), size
    except ValueError as error:
        raise statement.error(str(error)) from None


class _Geometry:
    def __init__(self, found: Found, structure: Structure, unit: float) -> None:
        self.found, self.structure, self.unit = found, structure, unit
        self.levels: list[float] = []
        self.level_of: dict[str, int] = {}
        self._add_stories()
        self.plan = {
            s.word(0): (s.number(s.word(1), unit), s.number(s.word(2), unit), s.number((*s.words, "0")[3], unit))
            for s in found["POINT"]
        }

    def _add_stories(self) -> None:
        """Each tower's stories run from the top down, to one that has an elevation."""
        heights: list[tuple[str, float]] = []
        for statement in self.found["STORY"]:
            name, pairs = statement.word(0), statement.pairs()
            if "HEIGHT" not in pairs and "ELEV" not in pairs:
                continue
            if name in self.level_of:
                raise statement.error(f'Two stories are named "{name}". Give each tower\'s stories their own names.')
            self.level_of[name] = len(self.level_of)
            if "HEIGHT" in pairs:
                if not (height := statement.size(pairs["HEIGHT"], self.unit)):
                    raise statement.error(f'Story "{name}" has no height.')
                heights.append((name, height))
                continue
            base = statement.number(pairs["ELEV"], self.unit)
            tower: list[Story] = stacked(heights, base)
            self.structure.stories += tower
            self.levels += [*(story.top for story in tower), base]
            heights = []
        if heights or not self.structure.stories:
            fix = "In ETABS, use File > Export > ETABS .e2k Text File."
            raise input_error(self.structure.source, f"It has no stories that end at a base. {fix}")

    def point(self, statement: Statement, name: str, story: str, down: str = "0") -> Point:
        """A plan point at a story, or some stories below it."""
        if story not in self.level_of:
            raise statement.error(f'Story "{story}" is not defined.')
        if name not in self.plan:
            raise statement.error(f'Point "{name}" is not defined.')
        level = self.level_of[story] + int(statement.number(down))
        if not 0 <= level < len(self.levels):
            raise statement.error(f'This reaches below the base from story "{story}".')
        x, y, drop = self.plan[name]
        return x, y, self.levels[level] - drop

    def _assigned(self, keyword: str) -> dict[tuple[str, str], tuple[Statement, dict[str, str]]]:
        assigned: dict[tuple[str, str], tuple[Statement, dict[str, str]]] = {}
        for statement in self.found[keyword]:
            assigned.setdefault((statement.word(0), statement.word(1)), (statement, {}))[1].update(statement.pairs(2))
        return assigned

    def add_lines(self) -> None:
        drawn = {statement.word(0): statement for statement in self.found["LINE"]}
        designed = self._assigned("CONCRETEDATA")
        for (label, story), (statement, pairs) in self._assigned("LINEASSIGN").items():
            if label not in drawn:
                raise statement.error(f'Line "{label}" is not defined.')
            line, section = drawn[label], pairs.get("SECTION", "")
            if (kind := _KINDS.get(line.word(1).upper())) is None or section.upper() == "NONE":
                continue
            start = self.point(statement, line.word(2), story, (*line.words, "0")[4])
            releases = pairs.get("RELEASE", "").upper().replace("PINNED", _PINNED).split()
            I33, I22 = (statement.number(pairs.get(key, "1")) for key in ("PROPMODI33", "PROPMODI22"))
            said, design = designed.get((label, story), (statement, {}))
            self.structure.lines.append(
                Line(
                    story,
                    label,
                    kind,
                    (start, self.point(statement, line.word(3), story)),
                    section,
                    design.get("SECTION", ""),
                    statement.number(pairs.get("ANG", "0")),
                    frozenset(releases),
                    (I33, I22),
                    pairs.get("CARDINALPT") in ("1", "2", "3"),
                    (said.number(design.get("LMAJOR", "0")), said.number(design.get("LMINOR", "0"))),
                    (said.number(design.get("KMAJOR", "0")), said.number(design.get("KMINOR", "0"))),
                    statement.number(pairs.get("PROPMODA", "1")),
                )
            )
            self.structure.overwrite_material(self.structure.lines[-1], pairs.get("MATERIALOVERWRITE", ""))

    def add_areas(self) -> None:
        drawn = {statement.word(0): statement for statement in self.found["AREA"]}
        for (label, story), (statement, pairs) in self._assigned("AREAASSIGN").items():
            if label not in drawn:
                raise statement.error(f'Area "{label}" is not defined.')
            area, section = drawn[label], pairs.get("SECTION", "NONE")
            count = int(area.number(area.word(2)))
            if not 0 < count <= MOST_CORNERS:
                raise area.error(f"An area may have 1 to {MOST_CORNERS:,} corners.")
            area.word(2 + count)
            downs = [*area.words[3 + count :], *["0"] * count]
            corners = tuple(self.point(statement, area.words[3 + n], story, downs[n]) for n in range(count))
            upright, opening = area.words[1].upper() == "PANEL", pairs.get("OPENING", "").upper() == "YES"
            if opening and not upright:
                self.structure.areas.append(Area(story, label, "opening", corners))
            elif not opening and section.upper() != "NONE":
                modifier = statement.number(pairs.get("PROPMODF22" if upright else "PROPMODM11", "1"))
                self.structure.areas.append(
                    Area(story, label, "wall" if upright else "floor", corners, section, modifier, "PIER" in pairs)
                )

    def add_points(self) -> None:
        for (name, story), (statement, pairs) in self._assigned("POINTASSIGN").items():
            held = pairs.get("RESTRAINT", "").upper().split() + ["K"] * ("SPRINGPROP" in pairs)
            diaphragm = pairs.get("DIAPH", pairs.get("DIAPHRAGM", "NONE")).upper()
            if held:
                self.structure.supports[self.point(statement, name, story)] = frozenset(held)
            if diaphragm not in ("NONE", "DISCONNECTED") and not diaphragm.startswith("FROM"):
                self.structure.diaphragm_points[self.point(statement, name, story)] = diaphragm

    def add_grid(self) -> None:
        """Only grids that lie on the global axes are drawn."""
        moved = {
            s.word(0)
            for s in self.found["GRIDSYSTEM"]
            if any(s.number(s.pairs().get(key, "0")) for key in ("UX", "UY", "RZ"))
        }
        for statement in self.found["GRID"]:
            pairs = statement.pairs()
            if statement.words[0] not in moved and pairs.get("DIR") in ("X", "Y") and "COORD" in pairs:
                at = statement.number(pairs["COORD"], self.unit)
                self.structure.grid.append(GridLine(pairs.get("LABEL", ""), pairs["DIR"], at))
