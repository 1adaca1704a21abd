"""The materials, sections and loads in a workbook of ETABS's tables."""

from calcs.etabs.structure import Cage, Case, Combination, Material, Profile, Shell, Structure, shape_named
from calcs.etabs.tables import UNIT_WEIGHT, Row, Tables
from calcs.units import AREA, INERTIA, LENGTH, STRESS

_SECTION = "Frame Section Property Definitions - "
RECTANGLES = f"{_SECTION}Concrete Rectangular"
AXIAL = "Area Modifier|AMod"
CAGES = f"{_SECTION}Concrete Column Reinforcing|Concrete Column Rebar Data"
_NAME = "Material|Name"
_LOADS = ("Joint Load", "Frame Load", "Area Load", "Shell Uniform Load")


def add(tables: Tables, structure: Structure) -> None:
    _add_materials(tables, structure)
    _add_profiles(tables, structure)
    areas = {row.text("Name"): row.size("Area", AREA) for row in tables.rows("Reinforcing Bar Sizes", "Name", "Area")}
    for row in tables.rows(CAGES, "Name|Frame Property"):
        structure.cages[row.text("Name|Frame Property")] = _cage(row, areas)
    for titles in ("Slab Property Definitions", "Wall Property Definitions - Specified"):
        for row in tables.rows(titles, "Name"):
            structure.shells[row.text("Name")] = Shell(
                row.text("Material"),
                row.size("Slab Thickness|Wall Thickness|Thickness", LENGTH),
                row.text("Modeling Type").casefold().startswith("shell"),
                modifier(row, "f22 Modifier"),
                modifier(row, "m11 Modifier"),
            )
    _add_cases(tables, structure)
    _add_combinations(tables, structure)


def modifier(row: Row, heading: str) -> float:
    return 1.0 if (value := row.value(heading)) is None else max(value, 0.0)


def modifiers(row: Row, headings: str = "I{0}{0} Modifier|I{0}Mod") -> tuple[float, float]:
    return modifier(row, headings.format(3)), modifier(row, headings.format(2))


def _add_materials(tables: Tables, structure: Structure) -> None:
    for part in ("General|Material Properties - Summary", "Basic Mechanical Properties", "Concrete", "Rebar", "Steel"):
        for row in tables.rows(f"Material Properties - {part} Data|Material Properties - {part}", _NAME):
            material = structure.materials.setdefault(row.text(_NAME), Material())
            material.kind = (
                part if part in ("Concrete", "Rebar", "Steel") else row.text("Type")
            ).casefold() or material.kind
            material.fc = row.size("Fc", STRESS) or material.fc
            material.fy = row.size("Fy", STRESS) or material.fy
            material.E = row.size("E1|E", STRESS) or material.E
            material.weight = row.size("UnitWeight", UNIT_WEIGHT) or material.weight


def _add_profiles(tables: Tables, structure: Structure) -> None:
    for row in tables.rows(f"{_SECTION}Summary|Frame Sections", "Name"):
        structure.profiles[row.text("Name")] = Profile(
            row.text("Material"),
            shape_named(row.text("Shape")),
            row.size("t3", LENGTH),
            row.size("t2", LENGTH),
            I33=row.size("I33", INERTIA),
            I22=row.size("I22", INERTIA),
            modifiers=modifiers(row),
            axial=modifier(row, AXIAL),
        )
    for title in tables.titled(_SECTION):
        words = title.partition(" - ")[2]
        for row in tables.rows(title, "Name") if words != "Summary" and "Reinforcing" not in words else ():
            profile = structure.profiles.setdefault(row.text("Name"), Profile())
            profile.material, profile.shape = row.text("Material") or profile.material, shape_named(words)
            profile.depth = row.size("Depth|Diameter|Total Depth|t3", LENGTH)
            profile.width = row.size("Width|t2", LENGTH)
            profile.modifiers, profile.axial = modifiers(row), modifier(row, AXIAL)
            if words in ("Concrete Tee", "Concrete L"):
                profile.web = row.size("Web Thickness At Tip|Web Thickness|tw", LENGTH)


def _cage(row: Row, areas: dict[str, float | None]) -> Cage:
    def count(heading: str) -> int:
        return int(row.value(heading) or 0)

    counts: tuple[int, ...] = (
        count("Number Bars 2-Dir|NumBars2Dir|# Long. Bars 2-axis"),
        count("Number Bars 3-Dir|NumBars3Dir|# Long. Bars 3-axis"),
    )
    ring = row.text("Reinforcement Configuration|ReinfConfig|Configuration").casefold().startswith("circ")
    if ring:
        # No export with a ring has been seen, so any other heading that counts bars is taken for it.
        others = [h for h in row.table.headings if "bars" in h.casefold() and not any(map(str.isdigit, h))]
        counts = (count("|".join(["NumBarsCirc", *others])),)
    legs = count("Number Ties 2-Dir|NumCBars2"), count("Number Ties 3-Dir|NumCBars3")
    spirals = [heading for heading in row.table.headings if "spiral" in heading.casefold()]
    return Cage(
        placeholder=row.text("Is Designed?|IsDesigned|Design/Check").casefold() not in ("no", "false", "check"),
        counts=counts if all(counts) else (),
        bar=areas.get(row.text("Longitudinal Bar Size|BarSizeLong")) or row.size("Long. Bar Area", AREA),
        corner=areas.get(row.text("Corner Bar Size|BarSizeCorn")) or row.size("Corner Bar Area", AREA),
        tie=areas.get(row.text("Tie Bar Size|BarSizeConf")),
        cover=row.size("Clear Cover to Ties|Cover", LENGTH),
        tie_spacing=row.size("Tie Bar Spacing|SpacingConf", LENGTH),
        legs=legs if min(legs) >= 2 else None,
        spiral=ring and any(row.yes(heading) or "spiral" in row.text(heading).casefold() for heading in spirals),
        bar_material=row.text("Longitudinal Bar Material|RebarMatL"),
        tie_material=row.text("Tie Bar Material|RebarMatC"),
    )


def _add_cases(tables: Tables, structure: Structure) -> None:
    patterns = list(tables.rows("Load Pattern Definitions|Load Patterns", "Name", "Type"))
    structure.patterns = {row.text("Name"): row.text("Type") for row in patterns}
    structure.weightless = {row.value("Self Weight Multiplier") for row in patterns} == {0}
    assigned = (row for start in _LOADS for title in tables.titled(start) for row in tables.rows(title))
    if loaded := {row.text("Load Pattern") for row in assigned} - {""}:
        idle = (row for row in patterns if not row.value("Self Weight Multiplier") and not row.text("Auto Load"))
        structure.unloaded = {row.text("Name") for row in idle} - loaded
    for row in tables.rows("Load Case Definitions - Summary|Load Cases - Summary", "Name", "Type"):
        structure.cases[row.text("Name")] = Case(row.text("Type"))
    for kind in ("Linear Static", "Nonlinear Static"):
        case = Case()
        for row in tables.rows(f"Load Case Definitions - {kind}", "Name"):
            case = structure.cases.setdefault(row.text("Name"), Case(kind)) if row.text("Name") else case
            case.second_order |= "delta" in row.text("Geometric Nonlinearity|GeoNonLin").casefold()
            if pattern := row.text("Load Name"):
                case.patterns.append((pattern, row.needed("Load SF|SF|Scale Factor")))
    # A case's Stiffness Type reads "P-Delta" even where the option is off, so only this table tells.
    for row in tables.rows("P-Delta Option Definition", method := "Automation Method|AutoMethod|Method"):
        if row.text(method):
            structure.p_delta = row.text(method).casefold() != "none"
        if pattern := row.text("Load Pattern|LoadPattern"):
            structure.p_delta_loads[pattern] = row.needed("Scale Factor|SF|ScaleFactor")


def _add_combinations(tables: Tables, structure: Structure) -> None:
    combination, load = Combination(), "Load Name|Load Case/Combo"
    for row in tables.rows("Load Combination Definitions|Load Combinations", "Name", load):
        if row.text("Name"):
            combination = structure.combinations.setdefault(row.text("Name"), Combination())
        combination.type = row.text("Type") or combination.type
        if row.text(load):
            combination.terms.append((row.text(load), row.needed("SF|Scale Factor")))
    for title, use in (("Concrete Frame", "concrete"), ("Steel", "steel"), ("Shear Wall", "wall")):
        for row in tables.rows(f"{title} Design Load Combination Data", "Combo Name"):
            if row.text("Combo Name") in structure.combinations:
                purpose = row.text("Combo Type").casefold() or "strength"
                structure.combinations[row.text("Combo Name")].uses.add((use, purpose))
