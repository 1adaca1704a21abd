"""The model in a workbook of ETABS's tables: its stories, members, slabs, walls and supports."""

from collections import defaultdict
from typing import Literal

from calcs.etabs import workbook_definitions
from calcs.etabs.structure import (
    MOST_CORNERS,
    Area,
    GridLine,
    Line,
    LineKind,
    Point,
    Profile,
    Structure,
    shape_named,
    stacked,
)
from calcs.etabs.tables import Row, Tables
from calcs.units import LENGTH, foot, inch

SECTIONS = "Frame Assignments - Section Properties|Frame Assignments - Sections|Frame Assignments - Summary"
_SUMMARY = "Frame Assignments - Summary|Frame Assignments - Sections"
_AXES = "Frame Assignments - Local Axes"
RELEASES = "Frame Assignments - Releases and Partial Fixity"
_RELEASES = f"{RELEASES}|Frame Assignments - End Releases|Frame Assignments - Releases"
_RESTRAINTS = "Joint Assignments - Restraints"
_POINTS = "Point Object Connectivity"
_NEEDED = (
    *("Story Definitions|Story Data", _POINTS, "Column Object Connectivity", "Beam Object Connectivity"),
    *(_RESTRAINTS, "Material Properties - Concrete Data|Material Properties - Concrete"),
    *("Material Properties - Rebar Data|Material Properties - Rebar", workbook_definitions.CAGES),
    *("Reinforcing Bar Sizes", "Load Pattern Definitions|Load Patterns"),
)
_KINDS: tuple[LineKind, ...] = ("column", "beam", "brace")
_AREAS: dict[str, Literal["floor", "wall", "opening"]] = {"Floor": "floor", "Wall": "wall", "Null Area": "opening"}
_FREED = ("M2I", "M2J", "M3I", "M3J")
_SLIDING = ("PI", "PJ", "V2I", "V2J", "V3I", "V3J")


def holds_a_model(tables: Tables) -> bool:
    return tables.table(SECTIONS) is not None


def read_workbook(tables: Tables) -> Structure:
    structure = Structure(", ".join(tables.names))
    structure.missing = [titles.partition("|")[0] for titles in _NEEDED if tables.table(titles) is None]
    for row in tables.rows("Program Control"):
        structure.program = f"{row.text('ProgramName')} {row.text('Version')}".strip()
        structure.code = row.text("ConcFrmCode")
    workbook_definitions.add(tables, structure)
    _add_stories(tables, structure)
    points = {
        row.text("UniqueName"): (row.needed("X", LENGTH), row.needed("Y", LENGTH), row.needed("Z", LENGTH))
        for row in tables.rows(_POINTS, "UniqueName")
    }
    _add_lines(tables, structure, points)
    if points:
        _add_areas(tables, structure, points)
        _add_points(tables, structure, points)
    _add_grid(tables, structure)
    for titles, heading in ((_POINTS, "X"), (workbook_definitions.RECTANGLES, "Depth")):
        for row in list(tables.rows(titles, heading))[:1]:
            structure.metric = row.value(heading, LENGTH) is None or row.table.unit(heading, LENGTH) not in (inch, foot)
    structure.refuse_if_too_large()
    return structure


def _add_stories(tables: Tables, structure: Structure) -> None:
    bases = {
        row.text("Tower"): row.value("BSElev", LENGTH) or 0.0 for row in tables.rows("Tower and Base Story Definitions")
    }
    towers: dict[str, list[tuple[str, float]]] = defaultdict(list)
    for row in tables.rows("Story Definitions|Story Data", "Name|Story", "Height"):
        if height := row.size("Height", LENGTH):
            towers[row.text("Tower")].append((row.text("Name|Story"), height))
        else:
            bases.setdefault(row.text("Tower"), row.value("Elevation", LENGTH) or 0.0)
    # A story's level is that of its highest points, which places a tower whose base was not exported.
    tops: dict[str, float] = {}
    for row in tables.rows(_POINTS) if set(towers) - set(bases) else ():
        story, z = row.text("Story"), row.needed("Z", LENGTH)
        tops[story] = max(z, tops.get(story, z))
    for tower, heights in towers.items():
        found = [tops[story.name] - story.top for story in stacked(heights, 0.0) if story.name in tops]
        structure.stories += stacked(heights, bases.get(tower, max(found, default=0.0)))


def _point(row: Row, heading: str, points: dict[str, Point]) -> Point:
    if (name := row.text(heading)) not in points:
        raise row.error(heading, f'Point "{name}" is not in "{_POINTS}". Export both tables for the whole model.')
    return points[name]


def _add_lines(tables: Tables, structure: Structure, points: dict[str, Point]) -> None:
    """Story and label name a member, since unique names can change from one export to the next."""
    lines: dict[tuple[str, str], Line] = {}
    for kind in _KINDS:
        label = f"{kind}Bay|Label"
        for row in tables.rows(f"{kind} Object Connectivity", "Story", label, "UniquePtI", "UniquePtJ"):
            ends = (_point(row, "UniquePtI", points), _point(row, "UniquePtJ", points)) if points else None
            lines[row.text("Story"), row.text(label)] = Line(row.text("Story"), row.text(label), kind, ends)

    def assigned(titles: str, *headings: str) -> list[tuple[Line, Row]]:
        rows = tables.rows(titles, "Story", "Label", *headings)
        return [(line, row) for row in rows if (line := lines.get((row.text("Story"), row.text("Label"))))]

    section = "Section Property|SectProp|Analysis Section|AnalysisSect"
    for row in tables.rows(SECTIONS, "Story", "Label", section):
        story, label, name = row.text("Story"), row.text("Label"), row.text(section)
        by_label: LineKind = "column" if label.startswith("C") else "brace" if label.startswith("D") else "beam"
        lines.setdefault((story, label), Line(story, label, by_label)).section = name
        structure.profiles.setdefault(name, Profile(shape=shape_named(row.text("Shape|Section Type"))))
    for line, row in assigned(_SUMMARY):
        line.angle = row.value("Axis Angle|AxisAngle") or 0.0
        if (designed := row.text("Design Section|DesignSect")) in structure.profiles:
            line.design_section = designed
        if row.yes("Releases") and tables.table(_RELEASES) is None and RELEASES not in structure.missing:
            structure.missing.append(RELEASES)
    for line, row in assigned(_AXES, "Angle|Axis Angle"):
        line.angle = row.needed("Angle|Axis Angle")
    for line, row in assigned(_RELEASES, *_FREED):
        line.releases = frozenset(name for name in (*_FREED, *_SLIDING) if row.yes(name))
    for line, row in assigned("Frame Assignments - Property Modifiers"):
        line.modifiers = workbook_definitions.modifiers(row, "I{0}{0} Modifier|I{0}Mod|I{0}{0}")
        line.axial = workbook_definitions.modifier(row, workbook_definitions.AXIAL)
    for line, row in assigned("Frame Assignments - Insertion Point"):
        line.upstand = "bottom" in row.text("Cardinal Point").casefold()
    for line, row in (pair for title in tables.titled("Concrete Column Overwrites") for pair in assigned(title)):
        line.length_ratios = _about_both(row, "Unbraced Length Ratio ({})")
        line.k = _about_both(row, "Effective Length Factor (K {})")
        if (designed := row.text("Design Section")) in structure.profiles:
            line.design_section = designed
    for line, row in assigned("Frame Assignments - Material Overwrites", "Material"):
        structure.overwrite_material(line, row.text("Material"))
    # ETABS omits a table that has no rows, so only the summary shows that no member is turned or released.
    for titles, what in ((_AXES, "turned"), (_RELEASES, "released")):
        if points and tables.table(titles) is None and tables.table("Frame Assignments - Summary") is None:
            structure.notes.append(f'There is no table "{titles.partition("|")[0]}", so no member is taken as {what}.')
    summarised = tables.table("Frame Assignments - Summary") is not None and RELEASES not in structure.missing
    structure.releases_known = summarised or tables.table(_RELEASES) is not None
    structure.lines = [line for line in lines.values() if line.section.casefold() != "none"]


def _about_both(row: Row, heading: str) -> tuple[float, float]:
    """What the program is left to determine is a 0, or words."""
    major, minor = (heading.format(axis) for axis in ("Major", "Minor"))
    values = [row.size(name) or 0.0 if row.text(name)[:1].isdigit() else 0.0 for name in (major, minor)]
    return values[0], values[1]


def _add_areas(tables: Tables, structure: Structure, points: dict[str, Point]) -> None:
    def by_name(titles: str) -> dict[str, Row]:
        return {row.text("UniqueName"): row for row in tables.rows(titles, "UniqueName")}

    sections = by_name("Area Assignments - Section Properties|Area Assignments - Summary")
    modifiers = by_name("Area Assignments - Stiffness Modifiers")
    piers = by_name("Area Assignments - Pier Labels")
    for title, kind in _AREAS.items():
        areas: dict[str, Area] = {}
        name = ""
        for row in tables.rows(f"{title} Object Connectivity", "UniqueName"):
            name = row.text("UniqueName") or name  # an area of more than four corners takes several rows
            area = areas.setdefault(name, Area(row.text("Story"), row.text(f"{title}Bay|Label") or name, kind, ()))
            area.corners += tuple(_point(row, f"UniquePt{n}", points) for n in range(1, 5) if row.text(f"UniquePt{n}"))
            if len(area.corners) > MOST_CORNERS:
                raise row.error("UniqueName", f"An area may have at most {MOST_CORNERS:,} corners.")
        for name, area in areas.items():
            said, area.pier = sections.get(name), name in piers
            area.section = said.text("Section Property|SectProp") if said else ""
            heading = "f22 Modifier|f22" if kind == "wall" else "m11 Modifier|m11"
            area.modifier = workbook_definitions.modifier(modifiers[name], heading) if name in modifiers else 1.0
            opening = said is not None and "opening" in f"{area.section} {said.text('Property Type')}".casefold()
            if opening and kind != "wall":
                area.kind = "opening"
            if area.corners and (area.kind == "opening") == opening and (opening or area.section.casefold() != "none"):
                structure.areas.append(area)


def _add_points(tables: Tables, structure: Structure, points: dict[str, Point]) -> None:
    for row in tables.rows("Joint Assignments - Springs", "UniqueName"):
        structure.supports[_point(row, "UniqueName", points)] = frozenset("K")
    for row in tables.rows(_RESTRAINTS, "UniqueName", "UX", "UY", "RX", "RY"):
        point, held = _point(row, "UniqueName", points), filter(row.yes, ("UX", "UY", "UZ", "RX", "RY"))
        structure.supports[point] = structure.supports.get(point, frozenset()).union(held)
    for row in tables.rows("Joint Assignments - Diaphragms", "UniqueName"):
        if not row.text("Diaphragm").casefold().startswith(("from", "none", "disconnected")):
            structure.diaphragm_points[_point(row, "UniqueName", points)] = row.text("Diaphragm")


def _add_grid(tables: Tables, structure: Structure) -> None:
    moved = {
        row.text("Name") for row in tables.rows("Grid Definitions - General") if any(map(row.value, ("Ux", "Uy", "Rz")))
    }
    for row in tables.rows("Grid Definitions - Grid Lines"):
        axis = row.text("Grid Line Type")[:1]
        if row.text("Name") not in moved and axis in ("X", "Y") and (at := row.value("Ordinate", LENGTH)) is not None:
            structure.grid.append(GridLine(row.text("ID"), axis, at))
