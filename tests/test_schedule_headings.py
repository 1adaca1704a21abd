"""Unread headings, overlapping groups and unused sway input stop a column that fails when they are put right."""

import pytest
from schedules import SWAY, doubts, write_schedule

import calcs

UNITS = {"table_units": {"force": "kip", "moment": "kip-ft", "length": "ft"}}
SHORT = {"x": {"sway": False, "lu": "8 ft"}, "y": {"sway": False, "lu": "8 ft"}}
SMALL, LARGE = {"b": 16, "h": 16}, {"b": 24, "h": 24, "bars": "12-#8"}
ENDS = "Mx_top,Mx_bottom"


@pytest.fixture
def check(tmp_path):
    def checked(headings, *lines, **changes):
        table = "\n".join([f"Story,Column,Case,P,{headings}", *lines])
        return calcs.check_schedule(write_schedule(tmp_path, table, **{"combinations": ["1.4D"]} | UNITS | changes))

    return checked


def is_open(schedule, id, *column):
    return schedule.ok is None and doubts(schedule, *column)[id] == "not_made"


@pytest.mark.parametrize(
    "pair",
    ["Mz_top,Mz_bot", "M33 top,M33 bot", "Mfx_top,Mfx_btm", "Mz_start,Mz_end", "Mz_upper,Mz_lower", "BM1,BM2", "A,C"],
)
def test_a_moment_by_another_name(check, pair):
    def bent(headings, M):
        lines = f"S1,C1,D,250,1,-1,{M},{M},12", "S1,C1,L,0,0,0,1,1,12"
        return check(f"My_top,My_bottom,{headings},lu", *lines)

    assert bent(ENDS, 110).ok is False
    assert is_open(bent(pair, 110), "heading_not_read")
    assert bent(pair, 5).ok


def test_ends_that_are_unsure_do_not_cancel_between_cases(check):
    lines = "S1,C1,D,100,1,-1,100,90,8", "S1,C1,L,0,0,0,-70,65,8"
    both = {"combinations": ["1.2D + 1.6L"]}
    assert check(f"My_top,My_bottom,{ENDS},lu", *lines, **both).ok is False
    assert is_open(check("My_top,My_bottom,Mz_i,Mz_j,lu", *lines, **both), "heading_not_read")


@pytest.mark.parametrize("heading", ["Clear ht (ft)", "Ht", "Unbraced L", "klu", "Ln", "Span", "Hauteur", "Q (ft)"])
def test_a_length_by_another_name(check, heading):
    assert check(f"{ENDS},lu", "S1,C1,D,250,60,60,20", **SHORT).ok is False
    assert is_open(check(f"{ENDS},{heading}", "S1,C1,D,250,60,60,20", **SHORT), "heading_not_read")
    assert check(f"{ENDS},{heading}", "S1,C1,D,250,60,60,9", **SHORT).ok


@pytest.mark.parametrize("heading", ["Elevation (ft)", "Grid", "ID", "X (ft)", "No."])
def test_places_and_labels_are_not_tried(check, heading):
    assert doubts(check(f"{ENDS},{heading}", "S1,C1,D,250,60,60,20", **SHORT)) == {}


@pytest.mark.parametrize(("heading", "asked"), [("lu", 20), ("Unbraced length", 20), ("Length", 22), ("Bay", 0)])
def test_a_length_beside_stations(check, heading, asked):
    def stations(length):
        return check(f"Station,Mx,{heading}", *(f"S1,C1,D,250,{z},60,{length}" for z in (0, 10)))

    assert is_open(stations(asked), "heading_not_read") if asked else stations(30).ok
    assert stations(11).ok


def test_a_story_height_counts_only_far_above_lu(check):
    assert is_open(check(f"{ENDS},lu,Story height", "S1,C1,D,250,60,60,10,22"), "heading_not_read")
    assert "heading_not_read" not in doubts(check(f"{ENDS},lu,Story height", "S1,C1,D,200,40,40,17,20"))


def test_the_moment_of_a_beam_is_not_the_columns(check):
    assert check(f"{ENDS},lu,Beam moment (kip-ft)", "S1,C1,D,250,60,60,10,300").ok


def test_one_lu_for_a_group_of_unequal_columns(check):
    groups = [{"columns": "C*", **SHORT}]
    assert is_open(check(f"{ENDS},lu", "S1,C1,D,250,60,60,20", "S2,C1,D,9,1,1,8", groups=groups), "short_lu")
    assert check(f"{ENDS},lu", "S1,C1,D,250,60,60,20", "S2,C1,D,9,1,1,20", groups=groups).ok


@pytest.mark.parametrize(
    ("earlier", "later", "asked"),
    [
        ({"columns": "C10"}, {"columns": "C1*"}, True),
        ({"columns": ["C1", "C10"]}, {"columns": "C1?"}, True),
        ({"columns": ["C1", "C10"]}, {"stories": "S1?"}, False),
        ({"stories": "S1?"}, {"stories": "S1*"}, True),
        ({"stories": "S10"}, {"columns": ["C1", "C10"]}, True),
        ({"stories": "S*"}, {"stories": "S1?"}, False),
        ({"stories": "S1?"}, {"columns": "C10"}, False),
        ({"stories": "S10"}, {"stories": "S10", "columns": "C10"}, False),
    ],
)
def test_groups_that_overlap(check, earlier, later, asked):
    # 1.4 × 480 = 672 kip: the 16 in column carries 639 kip with its 8 bars, and 732 kip with the later group's 12.
    groups = [earlier | {"section": SMALL}, later | {"section": LARGE}]
    found = check(f"{ENDS},lu", "S1,C1,D,9,0,0,6", "S10,C10,D,480,0,0,6", groups=groups)
    assert is_open(found, "groups_overlap", "S10", "C10") if asked else found.ok


def test_k_sway_in_a_braced_schedule_is_tried_as_a_sway_frame(check):
    def frame(M, sway):
        lines = "S1,C1,D,150,0,0,16", f"S1,C1,W,0,{M},{-M},16"
        return check(f"{ENDS},lu", *lines, **SWAY | {"x": {"sway": sway, "k_sway": 1.4}})

    assert frame(170, True).ok is False
    assert is_open(frame(170, False), "unused_sway_x")
    assert frame(40, False).ok


@pytest.mark.parametrize("heading", ["Qty", "Count", "No. of columns"])
def test_a_quantity_counts_in_the_story(check, heading):
    def story(count):
        lines = "S1,C1,D,100,0,0,16,1", "S1,C1,W,0,40,-40,16,1", f"S1,G1,D,100,0,0,16,{count}", "S1,G1,W,0,0,0,16,"
        return check(f"{ENDS},lu,{heading}", *lines, **SWAY, groups=[{"columns": "G1", "x": {"sway": False}}])

    assert story(1).ok
    assert is_open(story(6), "repeated_marks")


def test_a_title_with_other_units(tmp_path):
    def titled(title):
        table = f"{title}\nStory,Column,Case,P,{ENDS},lu\nS1,C1,D,250,10,10,8"
        return calcs.check_schedule(write_schedule(tmp_path, table, combinations=["1.4D"], **UNITS))

    assert is_open(titled("Column loads in tonnes"), "table_partly_read")
    assert titled("Column loads in kN").ok  # they would be lighter
    assert titled("Column loads in kips").ok


def test_a_shape_that_is_round(check):
    # 1.4 × 420 = 588 kip: the square carries 639 kip, and a 16 in circle 541 kip.
    assert is_open(check(f"{ENDS},Shape", "S1,C1,D,420,0,0,Round", x=None), "heading_not_read")
    assert check(f"{ENDS},Shape", "S1,C1,D,420,0,0,Square", x=None).ok


def test_a_base_that_is_pinned(check):
    def standing(base):
        return check(f"{ENDS},lu,Base", f"S1,C1,D,150,0,0,16,{base}", f"S1,C1,W,0,140,0,16,{base}", **SWAY)

    assert is_open(standing("Pinned"), "heading_not_read")
    assert standing("Fixed").ok


def test_an_effective_length_that_holds_the_stated_k(check):
    def with_klu(length):
        return check(f"{ENDS},lu,klu", f"S1,C1,D,150,0,0,16,{length}", f"S1,C1,W,0,140,-140,16,{length}", **SWAY)

    assert "heading_not_read" not in doubts(with_klu(1.2 * 16))
    assert is_open(with_klu(30), "heading_not_read")
