"""What a model holds against a column, which must be read or tried."""

import re

import pytest
from building.frames import Section, add_floor, bays_of, combinations
from building.table_export import model_tables, write_tables
from building.text_export import e2k
from test_model_doubts import CASE, LABEL, M3, STATION, P, factored, without
from test_model_import import DRIFTS, FORCES, RESULTS, STORY_FORCES, TEXT, changed, column, shed, states
from test_model_import import job as job

from calcs.etabs.exports import read_exports
from calcs.schedule.modelled import facts_from

ONLY_FORCES = {FORCES: RESULTS[FORCES]}
STRENGTH = [name for name, (_, used) in combinations().items() if used]
FAR_WALL = (
    'POINT "a" 20 0\nPOINT "b" 26 0\nAREA "W1" PANEL 4 "a" "b" "b" "a" 1 1 0 0\n'
    'AREAASSIGN "W1" "Ground" SECTION "Wall" PROPMODF22 0.7\n'
)
WEAK = 'MATERIAL "C20" TYPE "Concrete"\nMATERIAL "C20" FC 20000 E 15E6\n'


def plus(lines, text=TEXT):
    return text.replace("$ CONCRETE DESIGN PREF", f"{lines}\n$ CONCRETE DESIGN PREF")


def case(name, kind):
    return f'LOADPATTERN "{name}" TYPE "{kind}"\nLOADCASE "{name}" TYPE "Linear Static" LOADPAT "{name}" SF 1\n'


def with_p_delta(**loads):
    factors = "".join(f'\nPDELTA LOAD "{name}" FACTOR {factor}' for name, factor in loads.items())
    return TEXT.replace('METHOD "NONE"', f'METHOD "ITERATIVE"{factors}')


@pytest.fixture
def facts(tmp_path):
    def read(model, results=None):
        path = tmp_path / ("model.e2k" if isinstance(model, str) else "model.xlsx")
        path.write_text(model) if isinstance(model, str) else write_tables(model, path)
        write_tables(results or ONLY_FORCES, tmp_path / "results.xlsx")
        return facts_from(read_exports([path], [tmp_path / "results.xlsx"]), "ACI 318-19", "SI")

    return read


def C1(found, story="Ground"):
    return found.columns[story, "C1"]


def asked(found):
    return {question.id: question for question in found.questions}


def flat():
    building = shed()
    building.beams = []
    return e2k(building).replace('"Membrane"', '"ShellThin"')


def bare_first_floor(beams=lambda beam: False):
    building = shed()
    building.beams = [beam for beam in building.beams if beam.level == 2 or beams(beam)]
    building.slabs = building.slabs[1:]
    return building


def test_a_material_overwrite(facts):
    text = plus(WEAK + 'LINEASSIGN "C1" "Ground" MATERIALOVERWRITE "C20"')
    tables = model_tables(shed()) | {
        "Material Properties - Concrete Data": ("Material, Fc [MPa]", [["C35", 35], ["C20", 20]]),
        "Frame Assignments - Material Overwrites": ("Story, Label, Material", [["Ground", "C1", "C20"]]),
    }
    for found in (facts(text), facts(tables)):
        assert [C1(found, story).settings["materials"]["fc"] for story in ("Ground", "Attic")] == ["20 MPa", "35 MPa"]


def test_design_overwrites_are_tried(job, facts):
    assert states(column(job(plus('CONCRETEDATA "C1" "Ground" LMINOR 6'))))["overwrite_y"] == "not_made"
    headings = "Story, Label, Unbraced Length Ratio (Major), Effective Length Factor (K Minor)"
    rows = [["Ground", "C1", 2, 1.5], ["Attic", "C1", 0.85, "Program Determined"]]
    found = facts(model_tables(shed()) | {"Concrete Column Overwrites - ACI 318-19": (headings, rows)})
    x, y = (asked(C1(found))[f"overwrite_{axis}"].readings["with the overwrites"][axis] for axis in "xy")
    assert (x["lu"], y["k_nonsway"]) == ("9 m", 1.5)
    assert not {"overwrite_x", "overwrite_y"} & set(asked(C1(found, "Attic")))


def test_an_upstand_beam_takes_nothing_off_the_column_below(facts):
    assert C1(facts(TEXT.replace("CARDINALPT 8", "CARDINALPT 2"))).settings["x"]["lu"] == "4.5 m"


def test_a_beam_of_soft_concrete_or_with_no_stiffness(facts):
    text = plus(WEAK).replace('"B"  MATERIAL "C35"', '"B"  MATERIAL "C20"')
    assert C1(facts(text)).settings["x"]["top"]["beams"][0]["Ec"] == "15000 MPa"
    hinges = "Story, Label, I33 Modifier", [["Ground", f"B{n}", 0] for n in range(1, 5)]
    found = facts(model_tables(shed()) | {"Frame Assignments - Property Modifiers": hinges})
    assert C1(found).settings["x"]["top"] == "pinned"


def test_a_beam_that_rests_on_a_released_column_counts_at_half(facts):
    found = facts(plus('LINEASSIGN "C2" "Attic" RELEASE "M2J M3J"'))
    assert C1(found, "Attic").settings["x"]["top"]["beams"][0]["share"] == 0.5


def test_a_flat_slab_is_that_of_the_bay_and_as_soft_as_the_model_has_it(facts):
    corners = "".join(f'POINT "d{n}" {x} {y}\n' for n, (x, y) in enumerate([(-1, -1), (1, -1), (1, 1), (-1, 1)]))
    drop = (
        f'{corners}AREA "D" FLOOR 4 "d0" "d1" "d2" "d3"\nAREAASSIGN "D" "Ground" SECTION "Drop"\n'
        'SHELLPROP "Drop" MATERIAL "C35" MODELINGTYPE "ShellThin" SLABTHICKNESS 0.4\n'
    )
    text = flat().replace("$ AREA ASSIGNS", f"{drop}$").replace("SLABTHICKNESS 0.18", "SLABTHICKNESS 0.18 M11MOD 0.05")
    (strip,) = C1(facts(text)).settings["x"]["top"]["beams"]
    assert (strip["h"], strip["share"]) == ("180 mm", 0.2)


def test_a_spring_or_a_slab_of_no_thickness_may_brace_nothing(facts):
    sprung = plus('POINTASSIGN "1" "Ground" SPRINGPROP "Soil"', e2k(bare_first_floor()))
    for text in (sprung, flat().replace("SLABTHICKNESS 0.18", "SLABTHICKNESS 0.001")):
        assert "braced_x" in asked(C1(facts(text)))


def test_a_floor_that_does_not_reach_the_storys_walls(facts):
    found = facts(plus(FAR_WALL))
    assert C1(found).detached == C1(found, "Attic").detached == ("x", "y")
    assert not C1(facts(plus(FAR_WALL.replace("20 0", "2 3").replace("26 0", "4 3")))).detached


def test_tie_beams_one_way_do_not_brace_a_column_as_the_walls_do(facts):
    building = bare_first_floor(lambda beam: beam.start[1] == beam.end[1])
    assert C1(facts(e2k(building))).detached == ("x",)
    building.beams = [beam._replace(releases="M3I M3J") if beam.level == 1 else beam for beam in building.beams]
    building.restraint = "UX UY UZ"
    assert not asked(C1(facts(e2k(building))))["held_x"].readings


def test_a_mezzanine_does_not_share_the_stiffness_of_the_hall_around_it(facts):
    building, (bay,) = bare_first_floor(), bays_of([2.0, 4.0], [2.0, 4.0])
    building.columns += [building.columns[0]._replace(label=f"C{n}", start=at, end=at) for n, at in enumerate(bay, 5)]
    add_floor(building, 1, [bay], Section("B", 0.5, 0.3), dict.fromkeys(range(4)))
    found = facts(e2k(building))
    assert found.columns["Ground", "C5"].detached and not C1(found).detached


def test_a_column_on_a_roller(facts):
    found = facts(plus('POINTASSIGN "1" "Base" RESTRAINT "UY UZ"'))
    assert C1(found).detached == ("x",)


def test_a_run_whose_pieces_are_turned(facts):
    assert "twisted_x" in asked(C1(facts(plus('LINEASSIGN "C1" "Attic" ANG 180', e2k(bare_first_floor())))))


def test_a_raking_column_that_the_model_calls_a_brace_is_not_dropped(job):
    brace = 'POINT "r" -2 0\nLINE "D1" BRACE "r" "1" 1\nLINEASSIGN "D1" "Ground" SECTION "C350x400"'
    assert job(plus(brace)).verdict.startswith("INCOMPLETE: 1 of 9")
    assert job(plus(brace), entries='[[groups]]\ncolumns = ["D1"]\nskip = true').ok


def test_a_modulus_far_above_the_codes_puts_the_drift_in_doubt(facts):
    assert "cracked_x" in asked(C1(facts(re.sub(r"E 278\d+", "E 4E7", TEXT), RESULTS)))


def test_a_load_in_no_combination_whose_forces_were_not_exported(job):
    text = plus(case("Planters", "Other"))
    assert states(column(job(text)))["missing_cases"] == "not_made"
    assert job(text, entries='skip_cases = ["Planters"]').ok
    assert job(plus(case("Wind 45", "Wind") + case("~LLRF", "Other"))).ok
    assert job(plus('LINELOAD "B1" "Attic" TYPE "UNIFF" LC "Live" FVAL 3', text)).ok


def test_a_case_may_hold_the_load_factors(facts):
    heavy = 'LOADCASE "U" TYPE "Linear Static" LOADPAT "Dead" SF 1.4\nCOMBO "Heavy" LOADCASE "U" SF 1'
    assert "Heavy" in facts(plus(heavy, without("COMBO.*DESIGN"))).combinations


def test_a_lateral_load_of_type_dead_causes_sway(facts):
    found = facts(TEXT.replace('"Wind X"  TYPE  "Wind"', '"Wind X"  TYPE  "Dead"'), RESULTS)
    assert found.loads["Wind X"]["sway"] and found.kinds["Dead"] == "D"


def test_gravity_inside_a_case_that_sways_is_tried_as_sustained(job):
    def renamed(title, at):
        headings, rows = RESULTS[title]
        made = [[*row[:at], "Whole", *row[at + 1 :]] for row in rows if row[at] == "Dead"]
        return headings, rows + made

    results = RESULTS | {FORCES: renamed(FORCES, CASE), STORY_FORCES: renamed(STORY_FORCES, 1)}
    for row in (row for row in results[FORCES][1] if row[CASE] == "Whole"):
        row[P], row[P + 1 : M3 + 1] = -2000, [0] * 5
    for row in (row for row in results[STORY_FORCES][1] if row[1] == "Whole"):
        row[4:6] = 8000, 200
    whole = 'LOADCASE "Whole" LOADPAT "Dead" SF 1.2\nLOADCASE "Whole" LOADPAT "Wind X" SF 1\n'
    text = plus(whole + 'COMBO "U" DESIGN "Concrete"\nCOMBO "U" LOADCASE "Whole" SF 1')
    braced = 'x = { sway = false, k_nonsway = 1, lu = "5.5 m" }\ny = { sway = false }'
    del results[DRIFTS]
    assert states(column(job(text, results, braced)))["sustained_sway"] == "not_made"


def test_each_step_of_a_case_goes_with_each_of_another(job):
    headings, rows = RESULTS[FORCES]
    steps = {"Wind X": (1, 2), "Wind Y": (1, 2)}
    stepped = [[*row, n and "Step By Step", n] for row in rows for n in steps.get(row[CASE], [None])]
    both = 'COMBO "Both" DESIGN "Concrete"\nCOMBO "Both" LOADCASE "Wind X" SF 1\nCOMBO "Both" LOADCASE "Wind Y" SF 1'
    found = column(job(plus(both), {FORCES: (f"{headings}, Step Type, Step Number", stepped)}))
    assert sum(each["name"].startswith("Both") for each in found["combinations"]) == 4


def test_what_the_preset_P_delta_does_not_cover(facts):
    text = with_p_delta(Dead=1.2, SDL=1.2, Live=1)
    assert facts(text).adding
    assert not facts(text.replace('"Wind X"  TYPE  "Linear', '"Wind X"  TYPE  "Nonlinear')).second_order
    assert not facts(with_p_delta(Dead=1.2, Live=1).replace('"Super Dead"', '"Other"')).adding


@pytest.mark.parametrize(
    ("text", "doubted"),
    [(TEXT, True), (with_p_delta(Dead=1), True), (with_p_delta(Dead=1.2, SDL=1.2, Live=1), False)],
    ids=["none", "light", "full"],
)
def test_whole_combinations_need_a_full_P_delta_load(job, text, doubted):
    found = states(column(job(text, factored(STRENGTH), 'options = { delta_s = "analysis" }')))
    assert (found.get("p_delta") == "not_made") == doubted


def test_an_SRSS_combination_that_is_in_a_factored_table_is_checked(job):
    text = plus('COMBO "Q" TYPE "SRSS"\nCOMBO "Q" DESIGN "Concrete"\nCOMBO "Q" LOADCASE "Dead" SF 1')
    schedule = job(text, factored([*STRENGTH, "Q"]), "x = { sway = false }\ny = { sway = false }")
    assert schedule.ok and "Q" in [each["name"] for each in column(schedule)["combinations"]]


def test_the_load_on_columns_that_have_no_forces_is_missed_in_the_sum(job):
    results = {FORCES: changed(FORCES, lambda row: row[LABEL] != "C3" and row)[FORCES]}
    skipped = '[[groups]]\ncolumns = ["C3"]\nskip = true'
    assert states(column(job(TEXT, results, skipped)))["walls"] == "not_made"
    assert "walls" not in states(column(job(TEXT, RESULTS | results, skipped)))


def test_forces_from_a_shorter_story_than_the_models(job):
    shorter = changed(FORCES, lambda row: [cell / 2 if at == STATION else cell for at, cell in enumerate(row)])
    assert "other_forces" in states(column(job(results=shorter)))


def test_a_model_that_is_not_the_one_in_the_workbook_of_forces(facts):
    results = model_tables(shed()) | RESULTS
    assert "other_section" not in asked(C1(facts(TEXT, results)))
    (reading,) = asked(C1(facts(TEXT.replace("D 0.4 ", "D 0.6 "), results)))["other_section"].readings.values()
    assert reading["section"]["h"] == "400 mm"


def test_drifts_come_from_the_workbook_of_the_forces(facts):
    older = changed(DRIFTS, lambda row: [cell / 10 if isinstance(cell, float) else cell for cell in row])
    found = facts(model_tables(shed()) | older, RESULTS)
    assert found.stories["Ground"].sway == facts(TEXT, RESULTS).stories["Ground"].sway
