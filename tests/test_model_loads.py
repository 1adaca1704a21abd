"""Combinations, load cases and names that a model holds against itself."""

import re

import pytest
from building.table_export import write_tables
from test_model_doubts import CASE, P, without
from test_model_import import FORCES, RESULTS, TEXT, changed
from test_model_slips import C1, asked, plus
from test_model_slips import facts as facts

from calcs.schedule.building import read_building
from calcs.schedule.doubts.model_hinges import bent_leaning_columns
from calcs.schedule.doubts.model_loads import hollow_cases, overruled_combinations
from calcs.schedule.importing import import_exports

HEAVY, LIGHT = {"Dead": 1.2, "SDL": 1.2, "Live": 1}, {"Dead": 0.9, "SDL": 0.9}
WINDS = [{case: sign} for case in ("Wind X", "Wind Y") for sign in (1, -1)]


@pytest.fixture
def imported(tmp_path):
    def run(text=TEXT, results=RESULTS):
        (tmp_path / "m.e2k").write_text(text)
        write_tables(results, tmp_path / "r.xlsx")
        run.needs = import_exports([tmp_path / "m.e2k", tmp_path / "r.xlsx"], tmp_path / "b.toml").needs
        return read_building(tmp_path / "b.toml")

    return run


def test_each_wind_owes_heavy_and_light_gravity(facts):
    partly = re.sub(r'(COMBO "1.2D\+L[^"]*")  LOADCOMBO "All dead"', r'\1  LOADCASE "Dead"', TEXT)
    for slip in (partly, without(r'COMBO "1.2D\+L.W."  LOADCASE "Live"'), without(r'COMBO "1.2D\+L.W."')):
        assert list(facts(slip).usual.values()) == [HEAVY | wind for wind in WINDS]
    assert list(facts(without('COMBO "0.9D-Wy"')).usual.values()) == [LIGHT | WINDS[3]]
    assert HEAVY | WINDS[2] in facts(without('COMBO "[^"]*Wy"')).usual.values()


def test_wind_that_is_never_whole_is_tried_whole(facts):
    usual = facts(re.sub(r'(COMBO.*"Wind ."  SF -?)1', r"\g<1>0.6", TEXT)).usual
    assert list(usual.values()) == [gravity | wind for gravity in (HEAVY, LIGHT) for wind in WINDS]


def test_an_earthquake_with_unfactored_dead_load_is_both(facts):
    text = without('COMBO "0.9D').replace('TYPE  "Wind"', 'TYPE  "Seismic"')
    assert not facts(re.sub(r'(W."  LOADCOMBO "All dead"  SF) 1.2', r"\1 1", text)).usual


def test_a_combination_is_tried_as_it_is_named(facts):
    term = '"1.2D+L-Wy"  LOADCASE "Wind Y"  SF -1'
    for slip in (term.replace("-1", "-0.6"), term.replace("-1", "1"), term.replace("Wind Y", "Wind X")):
        assert facts(TEXT.replace(term, slip)).as_named == {"1.2D+L-Wy": HEAVY | WINDS[3]}
    assert facts(TEXT.replace('"Live"  SF 1.6', '"Live"  SF 1.3')).as_named == {"1.2D+1.6L": HEAVY | {"Live": 1.6}}
    assert not facts(TEXT.replace('"Live"  SF 1\n', '"Live"  SF 0.5\n')).as_named


def test_a_case_that_lacks_its_load(imported):
    def idle(row):
        return row[:P] + [0] * 6 + row[P + 6 :] if row[CASE] == "Live" else row

    copied = TEXT.replace('"Wind Y"  LOADPAT  "Wind Y"', '"Wind Y"  LOADPAT  "Wind X"')
    for slip in ((copied,), (without('LOADCASE "Live"  LOADPAT'),), (TEXT, changed(FORCES, idle))):
        assert list(hollow_cases(imported(*slip)))
    assert not list(hollow_cases(imported()))


def test_combinations_that_the_model_has_gained_are_tried(imported):
    assert not list(overruled_combinations(imported(without("COMBO "))))
    building = imported(TEXT.replace('"Wind X"  SF 1\n', '"Wind X"  SF 1.6\n'))
    ((change,),) = (found.readings.values() for found in overruled_combinations(building))
    assert HEAVY | {"Wind X": 1.6} in [dict(it.factors) for it in change(building).cases.combinations]


def test_a_leaning_column_with_sway_moments_is_tried_as_swaying(imported):
    building = imported(plus('LINEASSIGN "C1" "Attic" RELEASE "M3I M3J"'))
    (found,) = bent_leaning_columns(building)
    (slot,), (change,) = found.slots, found.readings.values()
    other = change(building)
    assert other.entry(slot).settings["x"]["k_sway"] == 1 and not other.stiffens(slot, "x")


def test_the_import_says_that_a_frame_that_sways_needs_its_cases(imported):
    def combined(row):
        return [*row[:CASE], "1.4D", "Combination", *row[CASE + 2 :]] if row[CASE] == "Dead" else None

    imported(results={FORCES: changed(FORCES, combined)[FORCES]})
    assert any("which moments δs acts on" in need for need in imported.needs)


def test_grades_and_bars_in_names(facts):
    def questions(old, new):
        return asked(C1(facts(TEXT.replace(old, new))))

    for name in ("CONC25", "Concrete C25", "C25-Col", "fc25", "25 MPa Concrete"):
        assert "material_name" in questions('"C35"', f'"{name}"')
    assert "material_name" in questions("C350x400", "C350x400-C25")
    assert "bars_name" in questions("C350x400", "C350x400-8T16")
    for name in ("C25-350x400", "C350x400-8T20", "C35x40-T10@150", "C350x400-4T20+4T16"):
        assert not questions("C350x400", name).keys() & {"material_name", "bars_name"}


def test_a_round_section_that_is_named_as_smaller(facts):
    text = TEXT.replace("Concrete Rectangular", "Concrete Circle").replace("R-3-3", "C-8")
    assert list(asked(C1(facts(text.replace("C350x400", "D350"))))["section_name"].readings) == ["as 350 mm"]
    assert "section_name" not in asked(C1(facts(text.replace("C350x400", "C301"))))
