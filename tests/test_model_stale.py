"""Exports of two analyses, and lateral loads that are empty, turned, light or only for scaling."""

import re

from building.table_export import model_tables
from building.text_export import e2k
from test_model_doubts import CASE, M3, TYPE, P, factored, without
from test_model_import import FORCES, RESULTS, STORY_FORCES, TEXT, changed, column, shed, states
from test_model_import import job as job
from test_model_slips import C1, STRENGTH, asked, case, plus
from test_model_slips import facts as facts

from calcs.etabs.directions import named_way

BRACED = "x = { sway = false }\ny = { sway = false }"


def with_shears(**cases):
    """Each case has the story forces of another, times a factor."""
    headings, rows = RESULTS[STORY_FORCES]
    made = [
        [row[0], name, *row[2:4], *(times * cell for cell in row[4:7]), *row[7:]]
        for name, (source, times) in cases.items()
        for row in rows
        if row[1] == source
    ]
    return RESULTS | {STORY_FORCES: (headings, [row for row in rows if row[1] not in cases] + made)}


def lateral(x, y, text=TEXT):
    return re.sub(r'(COMBO.*"Wind ([XY])"  SF -?)1', lambda m: f"{m[1]}{x if m[2] == 'X' else y}", text)


def test_a_load_that_the_model_lacks_is_tried(job):
    headings, rows = RESULTS[FORCES]
    for name, type, id in (("Live2", rows[0][TYPE], "case_not_mapped"), ("ULS9", "Combination", "heavier_cases")):
        more = [[*r[:CASE], name, type, r[TYPE + 1], *r[P:M3], 900] for r in rows if r[CASE] == "Dead"]
        assert states(column(job(results=RESULTS | {FORCES: (headings, rows + more)})))[id] == "not_made"


def test_supports_and_releases_that_differ_in_the_workbook_of_forces(facts):
    pinned, released = shed(), shed()
    pinned.restraint = "UX UY UZ"
    released.beams = [beam._replace(releases="M3I M3J") if beam.level == 2 else beam for beam in released.beams]
    for other, story, end in ((pinned, "Ground", "bottom"), (released, "Attic", "top")):
        results = model_tables(other) | RESULTS
        (reading,) = asked(C1(facts(TEXT, results), story))["other_joints"].readings.values()
        assert reading["x"] == {end: "pinned"}
        assert "other_joints" not in asked(C1(facts(e2k(other), results), story))
    assert not asked(C1(facts(e2k(pinned), model_tables(shed()) | RESULTS)))["other_joints"].readings


def test_a_workbook_that_is_silent_on_releases(facts):
    silent = {title: table for title, table in model_tables(shed()).items() if "Releases" not in title}
    (reading,) = asked(C1(facts(silent)))["releases"].readings.values()
    assert reading["x"] == {"top": 10} and "releases" not in asked(C1(facts(TEXT)))


def test_a_wind_that_gives_no_force(job):
    calm = changed(FORCES, lambda row: [*row[:P], *[0] * 6, *row[M3 + 1 :]] if row[CASE] == "Wind Y" else row)
    results = with_shears(**{"Wind Y": ("Wind Y", 0)}) | {FORCES: calm[FORCES]}
    assert states(column(job(results=results)))["hollow_cases"] == "not_made"


def test_a_case_that_acts_across_its_name(job, facts):
    across = {"Wind Y": ("Wind X", 1)}
    assert states(column(job(results=with_shears(**across))))["case_direction"] == "not_made"
    assert not facts(TEXT, with_shears(**across, **{"Wind X": ("Wind Y", 1)})).misdirected_cases
    assert [named_way(name) for name in ("EQYP", "W-x", "Canopy", "Wind max", "EQX+0.3EQY")] == ["Y", "X", "", "", ""]


def test_one_loads_factor_does_not_hide_anothers(facts):
    def tried(text):
        return {abs(held.get("Wind Y", 0)) for held in facts(text).usual.values()} - {0}

    quake = TEXT.replace('TYPE  "Wind"', 'TYPE  "Seismic"')
    assert tried(lateral(1.6, 1)) == {1.6}
    assert tried(lateral(1, 0.3, quake)) == tried(lateral(0.7, 0.7, quake)) == {1}
    assert not tried(lateral(1.3, 1, quake))
    found = facts(plus(case("Storage", "Live") + 'COMBO "1.2D+1.6L" LOADCASE "Storage" SF 1'))
    assert [held["Storage"] for held in found.usual.values()] == [1.6, 1, 1, 1, 1]  # and with each wind
    assert found.as_named["1.2D+1.6L"]["Storage"] == 1.6


def test_a_factored_table_keeps_the_faults_of_its_combinations(job):
    schedule = job(TEXT.replace('"Live"  SF 1.6', '"Live"  SF 1'), factored(STRENGTH), BRACED)
    assert states(column(schedule))["combination_name"] == "not_made"
    assert any("about as severe as 1.2Dead" in str(note) for note in schedule.to_dict()["warnings"])


def test_a_static_earthquake_that_only_scales_a_spectrum(facts):
    spectrum = 'LOADCASE "RS" TYPE "Response Spectrum"\nCOMBO "Q" DESIGN "Concrete"\nCOMBO "Q" LOADCASE "RS" SF 1'
    text = plus(case("EQX", "Seismic") + case("EQY", "Seismic") + spectrum)
    for share, unused in ((0.85, ("EQY",)), (0.6, ("EQX", "EQY"))):
        results = with_shears(EQX=("Wind X", 1), EQY=("Wind Y", 1), RS=("Wind X", share))
        assert facts(text, results).unused_cases == unused


def test_an_unmarked_combination_that_is_named_for_drift(facts):
    text = without(r'"1.4D".*DESIGN')
    assert facts(text).unmarked and not facts(text.replace('"1.4D"', '"Drift X"')).unmarked
