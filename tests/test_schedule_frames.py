"""Frames, groups and story totals that the table or the file contradicts, each beside the ordinary job it resembles."""

import csv

import pytest
from schedules import SWAY, doubts, rows, write_schedule

import calcs

SMALL, LARGE = {"b": 14, "h": 14}, {"b": 24, "h": 24, "bars": "12-#9"}
BRACED_Y = SWAY | {"y": {"sway": False}}
BY_Q = SWAY | {"x": {"sway": None, "k_sway": 1.2, "lc": "17 ft"}}
SOFT, STIFF = {"x": {"shear": 20, "drift": "2.2 in"}}, {"x": {"shear": 20, "drift": "0.05 in"}}
LEANING = [{"columns": "G*", "x": {"sway": False}}]


@pytest.fixture
def check(tmp_path):
    return lambda table, **changes: calcs.check_schedule(write_schedule(tmp_path, table, **changes))


def column(P=200, Mx=(-70, 70), My=None, shears=True, **where):
    """Under dead load, and a wind with these moments at the bottom and the top."""
    V = [(Mx[1] - Mx[0]) / 16] * 2 if shears else None
    return rows("D", P, [0, 0], **where) + rows("W", 0, Mx, My, V=V, **where)


def gravity(P, **where):
    return rows("D", P, [0, 0], **where) + rows("L", 0, [0, 0], **where)


def leaner(P=150, column="G1", **where):
    return rows("D", P, [0, 0], column=column, **where) + rows("W", 0, [0, 0], column=column, **where)


def frames(table):
    """As SAP2000 has it, with no stories."""
    lines = (",".join(map(str, [*row[1:3], *row[4:9]])) for row in table)
    return "\n".join(["Frame,OutputCase,Station (in),P (kip),M2 (kip-ft),M3 (kip-ft),V2 (kip)", *lines])


def asks(found, id, story="S1", column="C1"):
    return found.ok is None and doubts(found, story, column)[id] == "not_made"


def test_a_hinge_contradicts_k_under_2(check):
    assert asks(check(column(Mx=(0, 70)), **SWAY), "hinged_end")
    assert check(column(Mx=(0, 70)), **SWAY | {"x": {"sway": True, "k_sway": 2.0}}).ok is False
    assert check(column(), **SWAY).ok
    assert check(column(Mx=(0, 70), shears=False), **SWAY).ok


def test_a_hinge_contradicts_a_fixed_end(check):
    def based(bottom):
        return check(column(Mx=(0, 70)), **SWAY | {"x": {"sway": True, "top": 1.0, "bottom": bottom}})

    pinned = based("pinned")["S1", "C1"]
    assert pinned.ok is False
    assert f"FAILS at {pinned.to_dict()['governing']['ratio']:.3f}" in based("fixed").to_dict()["caveats"][0]


def test_a_column_that_nothing_bends_adds_no_Pc(check):
    assert asks(check(column() + leaner(), **SWAY), "no_stiffness")
    assert check(column() + leaner(), **SWAY, groups=LEANING).ok is False
    assert check(column(shears=False) + leaner(), **SWAY).ok


def test_a_beam_adds_no_Pc(check):
    beam = rows("D", 1, [-20, 20], column="B1", V=[2.5, 2.5]) + rows("W", 0, [-9, 9], column="B1")
    table, story = frames(column(350) + beam), {"story": "S1"}
    assert asks(check(table, **SWAY, groups=[story]), "no_stiffness")
    assert check(table, **SWAY, groups=[story, {"columns": "B1", "skip": True}]).ok is False


def test_sway_about_the_axis_that_wind_does_not_bend(check):
    table = column(190, (0, 0), (-150, 150))
    assert asks(check(table, **BRACED_Y), "braced_axis")
    assert check(table, **SWAY | {"x": {"sway": False}, "y": SWAY["x"]}).ok is False
    assert check(table, **SWAY | {"y": {"sway": False, "bracing_ratio": 15}}).ok
    assert "braced_axis" not in doubts(check(column(100, (-30, 30), (-60, 60)), **BRACED_Y))


def test_a_story_sways_as_a_whole(check):
    table = column(190, (-20, 20)) + column(190, (-170, 170), column="G1")
    assert doubts(check(table, **SWAY, groups=LEANING), column="G1")["braced_axis"] == "not_made"
    assert check(table, **SWAY)["S1", "G1"].ok is False


@pytest.mark.parametrize(
    ("earlier", "later", "id"),
    [
        ({"columns": ["C1", "C2"]}, {"columns": ["C1", "C3"]}, "groups_overlap"),
        ({"columns": "C1", "stories": "S10"}, {"columns": "C1", "stories": "S10"}, "groups_overlap"),
        ({"columns": "C1"}, {"stories": "S10"}, "groups_overlap"),
        ({"columns": "C2"}, {"stories": "S1*"}, "group_too_wide"),
        ({"columns": "C2"}, {"name": "Interior"}, "group_too_wide"),
        ({"columns": ["C1", "C2"]}, {"columns": "C1"}, None),
        ({"stories": "S10"}, {"columns": "C1"}, None),
        ({"columns": "C1"}, {"columns": "C1", "stories": "S10"}, None),
    ],
)
def test_groups_that_clash(check, earlier, later, id):
    # 1.2 × 600 = 720 kip, and the default column carries 639 kip.
    table = gravity(600, story="S10") + gravity(9, story="S10", column="C2") + gravity(9) + gravity(9, column="C3")
    found = check(table, x=None, groups=[earlier | {"section": SMALL}, later | {"section": LARGE}])
    assert asks(found, id, "S10") if id else found.ok


def test_the_csv_names_a_skipped_column_and_no_beam(check, tmp_path):
    beam = rows("D", 1, [-20, 20], column="B2") + rows("L", 0, [0, 0], column="B2")
    found = check(gravity(9) + gravity(900, column="B1") + beam, groups=[{"columns": "B*", "skip": True}])
    found.write_csv(tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        assert "skipped and not checked: S1/B1." in next(csv.DictReader(file))["Warnings"]


@pytest.mark.parametrize(
    ("entries", "id"),
    [
        ([SOFT | {"names": "S1"}, STIFF | {"names": "S*"}], "stories_overlap"),
        ([SOFT | {"names": "S1"}, STIFF | {"names": "S1"}], "stories_overlap"),
        ([STIFF | {"names": "S*"}, SOFT | {"names": "Story1"}], "pattern_matches_nothing"),
    ],
)
def test_an_entry_of_stories_is_not_lost(check, entries, id):
    table = column(300, (-110, 110))
    assert asks(check(table, **BY_Q, stories=entries), id)
    assert check(table, **BY_Q, stories=[SOFT | {"names": "S1"}]).ok is False


def test_a_general_entry_and_its_exception(check):
    table = column(300, (-110, 110)) + column(9, (-9, 9), story="S2")
    assert check(table, **BY_Q, stories=[SOFT | {"names": "S*"}, STIFF | {"names": "S1"}]).ok


def test_a_drift_about_an_axis_that_is_left_out(check):
    def drifting(story):
        stories = [{"names": "S1", "y": story["x"]}]
        return check(column(190, (0, 0), (-150, 150)), combinations=["1.2D + 1.0W"], stories=stories)

    assert asks(drifting(SOFT), "unused_drift")
    assert drifting(STIFF).ok


def test_added_P_with_no_live_load(check):
    def adding(**loads):
        table, stories = column(100) + rows("L", 100, [0, 0]), [{"names": "S1", "added_P": loads}]
        return check(table, **SWAY | {"combinations": ["1.2D + 1.0L + 1.0W"]}, stories=stories)

    assert asks(adding(D=90), "added_P_cases")
    assert (adding(D=90, L=90).ok, adding(D=90, L=0).ok) == (False, True)


def test_load_goes_down(check):
    table, walls = column() + column(20, (-9, 9), story="S2"), {"names": "S2", "added_P": {"D": 190}}
    assert asks(check(table, **SWAY, stories=[walls]), "load_from_above")
    assert check(table, **SWAY, stories=[walls, {"names": "S1", "added_P": {"D": 0}}]).ok
    assert asks(check(table + leaner(190, story="S2"), **SWAY, groups=LEANING), "load_from_above")
    assert check(table + leaner(150, story="S2"), **SWAY, groups=LEANING).ok  # C1 may carry it


def test_load_goes_down_whatever_the_stories_are_named(check):
    table = column(story="Podium") + column(20, (-9, 9), story="Level 2")
    found = check(table, **SWAY, stories=[{"names": "Level 2", "added_P": {"D": 190}}])
    assert doubts(found, "Podium")["load_from_above"] == "not_made"


def test_members_in_no_story(check):
    found = check(frames(column() + leaner()), **SWAY, groups=[{"columns": "C1", "story": "S1"}, *LEANING])
    assert asks(found, "unplaced_members")
    twice = [{"columns": ["C1", "G1"], "story": "S1"}, {"columns": "G1", "story": "S2"}, *LEANING]
    assert asks(check(frames(column() + leaner()), **SWAY, groups=twice), "unplaced_members")


@pytest.mark.parametrize("mark", ["G1-G4", "G1, G2, G3, G7", "G1 to G3 & G9", "G1 (x4)", "G1-4", "G1/A2"])
def test_a_mark_for_several_columns(check, mark):
    found = check(column() + leaner(50, mark), **SWAY, groups=LEANING)
    assert found.ok if mark in ("G1-4", "G1/A2") else asks(found, "repeated_marks")


def test_a_column_of_zeros_is_not_checked(check):
    found = check(gravity(0) + gravity(100, column="C2"))
    assert asks(found, "no_forces") and found["S1", "C2"].ok


@pytest.mark.parametrize("id", ["table_length", "turned_columns"])
def test_a_saved_column_holds_the_reading_that_it_fails(check, id):
    if id == "table_length":
        table = rows("D", 250, [10, 10], feet=30) + rows("D", 9, [1, 1], story="S2", feet=10)
        keys = {"x": {"sway": False, "lu": "10 ft"}, "y": {"skip": True}, "combinations": ["1.4D"]}
    else:
        table = column(236, (0, 0), (-55, 55)) + column(236, (-60, 60), column="C2")
        table = [[*row[:2], row[2].replace("W", "WindX"), *row[3:]] for row in table]
        keys = BRACED_Y | {"cases": {"D": "D", "WindX": "W"}, "section": {"b": 12, "h": 18}}
        keys["y"] = {"sway": False, "k_nonsway": 0.6}
    found = check(table, **keys)["S1", "C1"]
    assert {check["id"]: check["state"] for check in found.to_dict()["checks"]}[id] == "fail"
    saved = calcs.check(found.column.replace(accept={id: "As drawn."}))
    assert saved.ok is False
    assert found.column.title in ("S1, C1, with the table's length", "S1, C1, turned")
    assert saved.to_dict()["governing"]["ratio"] == pytest.approx(found.to_dict()["governing"]["ratio"])
