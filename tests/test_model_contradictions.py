"""Light combinations, dummy members, releases, names and sizes that a model holds against itself."""

import re

import pytest
from building.table_export import model_tables
from building.text_export import e2k
from test_model_doubts import CASE, P, without
from test_model_import import FORCES, TEXT, WALL, changed, column, shed, states
from test_model_import import job as job
from test_model_slips import C1, asked, bare_first_floor, flat, plus
from test_model_slips import facts as facts

from calcs.schedule.building import read_building
from calcs.schedule.doubts.model_sizes import softer_than_analysed

GRAVITY = {"Dead": 1.2, "SDL": 1.2, "Live": 1.6}


def factors(dead=1.2, live=1.6, beside_wind=1):
    text = TEXT.replace('"1.2D+1.6L"  LOADCOMBO "All dead"  SF 1.2', f'"1.2D+1.6L"  LOADCOMBO "All dead"  SF {dead}')
    return re.sub(r'"Live"  SF 1(\.6)?\b', lambda found: f'"Live"  SF {live if found[1] else beside_wind}', text)


def test_a_light_combination_is_told_from_those_of_other_standards(facts):
    partly = TEXT.replace('"1.2D+1.6L"  LOADCOMBO "All dead"', '"1.2D+1.6L"  LOADCASE "Dead"')
    for slip in (factors(live=1), factors(live=0.16), factors(dead=0), partly):
        assert list(facts(slip).usual.values()) == [GRAVITY]
    assert list(facts(without('COMBO "1.4D"')).usual.values()) == [{"Dead": 1.4, "SDL": 1.4}]
    reducible = factors(live=0.8).replace('TYPE  "Live"', 'TYPE  "Reducible Live"')
    for sound in (factors(1.4, 1.7), factors(1.15, 1.5), factors(beside_wind=0.5), factors(1.2, 0.96, 0.6), reducible):
        assert not facts(sound).usual


def test_the_usual_combination_is_tried(job):
    def heavy(row):
        row[P] -= 1700 * (row[CASE] == "Live")
        return row

    results, braced = changed(FORCES, heavy), "".join(f'{axis} = {{ sway = false, lu = "2 m" }}\n' for axis in "xy")
    assert column(job(TEXT, results, braced))["ok"] is False
    assert states(column(job(factors(live=1), results, braced)))["light_combinations"] == "not_made"


def test_a_combination_that_is_marked_only_for_steel_is_unmarked(facts):
    text = TEXT.replace('"1.2D+1.6L"  DESIGN "Concrete"', '"1.2D+1.6L"  DESIGN "Steel"')
    assert facts(text).unmarked == {"1.2D+1.6L": GRAVITY}


def test_the_drift_is_tried_for_columns_that_a_group_makes_smaller(job):
    def times(text, h):
        job(text, entries=f'[[groups]]\nstories = ["Ground"]\nsection = {{ h = {h} }}')
        building = read_building(job.path)
        slot = building.stories["Ground"][0]
        others = [change(building) for found in softer_than_analysed(building) for change in found.readings.values()]
        return [other.entry(slot).own.get("x", {}).get("story", {}).get("drift_times") for other in others]

    def along_X(h):  # one of the four columns is turned
        return 3 * 350 * h**3 + h * 350**3

    assert times(TEXT, 360) == pytest.approx([along_X(400) / along_X(360)])
    assert not times(TEXT, 395) and times(plus(WALL), 360) == [None]


@pytest.mark.parametrize(
    "dummy",
    [
        WALL + 'SHELLPROP "Wall" WALLTHICKNESS 0.001',
        WALL.replace("0.7", "0.0001"),
        'LINEASSIGN "B2" "Ground" SECTION "T"\nFRAMESECTION "T" MATERIAL "C35" SHAPE "Rectangular" D 0.01 B 0.01',
        'LINEASSIGN "B2" "Ground" SECTION "B" PROPMODA 0.0001 PROPMODI33 0.0001',
    ],
    ids=["thin wall", "soft wall", "tiny beam", "soft beam"],
)
def test_a_dummy_member_may_brace_nothing_and_restrains_nothing(facts, dummy):
    bare = e2k(bare_first_floor())
    found = facts(plus(dummy, bare))
    (reading,) = asked(C1(found))["braced_x"].readings.values()
    assert reading["x"]["lu"] == C1(facts(bare)).settings["x"]["lu"]
    assert C1(found).settings["x"]["top"] == "pinned"
    assert not any(each.detached for each in found.columns.values())


def test_a_beam_that_is_released_along_its_length_holds_nothing(facts):
    building = bare_first_floor(lambda beam: True)
    building.beams = [beam._replace(releases="PI") if beam.level == 1 else beam for beam in building.beams]
    assert C1(facts(e2k(building))).settings["x"]["lc"] == "8 m"


def test_a_column_that_is_released_in_shear_sways_by_itself(facts):
    row = ["Attic", "C1", "Yes", *["No"] * 4]
    table = {"Frame Assignments - Releases and Partial Fixity": ("Story, Label, V3I, M2I, M2J, M3I, M3J", [row])}
    assert C1(facts(model_tables(shed()) | table), "Attic").alone == ("y",)
    found = C1(facts(plus('LINEASSIGN "C1" "Attic" RELEASE "V2J M3J"')), "Attic")
    assert found.alone == ("x",) and found.settings["x"]["lu"] == "3.5 m"


def test_pinned_beams_across_two_frames_do_not_join_them(facts):
    building = shed()
    building.beams = [b._replace(releases="M2I M2J") if b.start[0] == b.end[0] else b for b in building.beams]
    assert not C1(facts(e2k(building))).detached
    building.slabs = []
    assert C1(facts(e2k(building))).detached == ("x",)
    across = 'LINE "D1" BRACE "4" "1" 1\nLINEASSIGN "D1" "Ground" SECTION "B"'
    assert C1(facts(plus(across, e2k(building)))).detached == ("x",)


@pytest.mark.parametrize(
    ("name", "fc"),
    [("C25", "25 MPa"), ("C30/37", "30 MPa"), ("4000Psi", "27.579 MPa"), *((n, None) for n in ("C45", "C5", "C350"))],
)
def test_a_material_that_is_named_as_weaker(facts, name, fc):
    question = asked(C1(facts(TEXT.replace('"C35"', f'"{name}"')))).get("material_name")
    assert (question and next(iter(question.readings.values()))["materials"]["fc"]) == fc


def test_a_section_that_is_named_as_smaller(facts):
    def question(name):
        return asked(C1(facts(TEXT.replace("C350x400", name)))).get("section_name")

    for name in ("C350x300", "C30X35X8@20"):
        assert list(question(name).readings.values()) == [{"section": {"b": "300 mm", "h": "350 mm"}}]
    assert not any(map(question, ("C40x35", "C14x16", "C500x500", "C1 12x20")))


@pytest.mark.parametrize(("fall", "holds"), [(0.26, True), (0.45, False)])
def test_a_roof_that_falls_to_drain_is_a_floor_and_a_ramp_is_not(facts, fall, holds):
    text = without('AREAASSIGN.*"Attic"|LINEASSIGN  "C[23]"  "Attic"', flat())
    low = "".join(
        f'POINT "r{n}" 6 {y} {fall}\nLINE "R{n}" COLUMN "{n}" "r{n}" 1\nLINEASSIGN "R{n}" "Attic" SECTION "C350x400"\n'
        for n, y in ((2, 0), (3, 6))
    )
    roof = 'AREA "R" FLOOR 4 "1" "r2" "r3" "4"\nAREAASSIGN "R" "Attic" SECTION "Slab"'
    found = C1(facts(plus(low + roof, text)), "Attic")
    assert bool(found.alone) != holds
    assert not holds or found.settings["x"]["top"]["beams"][0]["length"] == "6 m"
