"""Input with two readings. Each doubt is open exactly when the other reading, typed out, fails."""

import math

import pytest
from columns import BRACED, SWAYING, check_in, data, figures, state_of
from pytest import approx

BOTH = {"y": {"lu": "14 ft", "sway": False}}
SHORT_Y = {"y": {"lu": "8 ft", "sway": False}}
BEAMS = {"column": {"length": "14 ft"}, "beams": [{"length": "24 ft", "count": 2}]}
SET = {"combinations": "ASCE 7-16"}

# For each: the doubt, the column as typed, the other reading typed out, and a change under which both pass.
DOUBTS = {
    "axis left out": (
        "axis_y",
        data(section={"b": 14, "h": 24}, loads={"U": {"P": 400}}),
        {"y": BRACED["x"]},
        {"loads": {"U": {"P": 100}}},
    ),
    "compression with a minus": (
        "sign_of_P",
        data(BOTH, x={"lu": "34 ft"}, loads={"U": {"P": -300, "Mx": [20, 20]}}),
        {"loads": {"U": {"P": 300}}},
        {"x": {"lu": "12 ft"}},
    ),
    "one case with a minus": (
        "sign_of_P",
        data(BOTH, SET, x={"lu": "14 ft"}, loads={"U": None, "D": {"P": 380}, "L": {"P": -340}}),
        {"loads": {"L": {"P": 340}}},
        {"x": {"lu": "10 ft"}, "loads": {"D": {"P": 250}}},
    ),
    "case in no combination": (
        "unused_cases",
        data(
            BOTH, x={"lu": "14 ft"}, combinations=["1.4D"], loads={"U": None, "D": {"P": 300}, "W": {"Mx": [500, -500]}}
        ),
        SET,
        {"loads": {"W": {"Mx": [50, -50]}}},
    ),
    "patterns not written": (
        "patterns",
        data(
            BOTH,
            combinations=["1.2D + 1.6L1 + 1.6L2"],
            loads={"U": None, "D": {"P": 200}, "L1": {"Mx": [300, -150]}, "L2": {"Mx": [-300, 150]}},
        ),
        SET,
        {"loads": {"L1": {"Mx": [30, -15]}, "L2": {"Mx": [-30, 15]}}},
    ),
    "no sway moment": (
        "sway_moments_x",
        data(SWAYING, SHORT_Y, loads={"W": {"Mx": None, "P": 5}}, x={"story": {"Pc_ratio": 5}}),
        {"loads": {"D": {"sway": True, "sustained": 1}}, "x": {"beta_ds": 0}},
        {"x": {"story": {"Pc_ratio": 20}}},
    ),
    "a row of cantilevers": (
        "sway_moments_x",
        data(
            SWAYING,
            SHORT_Y,
            loads={"D": {"Mx": [200, 200]}, "W": {"Mx": [0, 20]}},
            x={"k_sway": 2.1, "k_nonsway": 0.7, "story": {"Pc_ratio": 11}},
        ),
        {"loads": {"D": {"sway": True}}, "x": {"beta_ds": 0}},
        {"x": {"story": {"Pc_ratio": 19}}, "loads": {"D": {"Mx": [150, 150]}}},
    ),
    "earth pressure as live load": (
        "borrowed_kind_x",
        data(
            SWAYING,
            SHORT_Y,
            SET,
            loads={"Soil": {"kind": "L", "Mx": [150, -150], "story_P": 0}, "W": {"Mx": [15, -15]}},
            x={"story": {"Pc_ratio": 10}},
        ),
        {"loads": {"Soil": {"sway": True, "sustained": 1}}, "x": {"beta_ds": 1}},
        {"loads": {"D": {"story_P": 1500}, "Soil": {"Mx": [50, -50]}}},
    ),
    "drift ratio": (
        "drift_x",
        data(SWAYING, SHORT_Y, x={"sway": None, "story": {"drift": 0.004, "Pc_ratio": 5}}),
        {"x": {"story": {"drift": 0.004 * 168}}},
        {"x": {"story": {"Pc_ratio": 20}}},
    ),
    "drift without creep": (
        "sustained_drift_x",
        data(SWAYING, SHORT_Y, x={"sway": None, "beta_ds": 1, "story": {"drift": 0.1, "Pc_ratio": 8}}),
        {"x": {"sway": True}},
        {"x": {"story": {"Pc_ratio": 19}}},
    ),
    "beam with no size": (
        "beam_size_x",
        data(SWAYING, SHORT_Y, x={"k_sway": None, "top": BEAMS, "bottom": 1, "story": {"Pc_ratio": 12}}),
        {"x": {"top": "pinned"}},
        {"loads": {"D": {"story_P": 1500}}},
    ),
    "k_sway in a braced frame": (
        "unused_sway_x",
        data(BOTH, x={"k_sway": 1.6}),
        {"x": {"k_sway": None, "k_nonsway": 1.6}},
        {"x": {"lu": "10 ft"}},
    ),
    "one column's load as the story's": (
        "story_load_x",
        data(SWAYING, SHORT_Y, loads={"D": {"story_P": 300}}, x={"k_sway": 3}),
        {"loads": {"D": {"story_P": 6000}}},
        {"x": {"k_sway": 1.5}},
    ),
    "second-order cases added": (
        "superposed_x",
        data(
            SWAYING,
            SHORT_Y,
            options={"delta_s": "analysis"},
            loads={"W": {"Mx_first_order": [55, -85]}},
            x={"story": {"Pc_ratio": 4}},
        ),
        {"options": {"delta_s": "sum_Pc"}, "loads": {"W": {"Mx_first_order": None}}},
        {"x": {"story": {"Pc_ratio": 20}}},
    ),
    "peak away from midheight": (
        "peak_x",
        # 240 (2t − 1) + 960 t (1 − t) peaks at 300, and the midheight has 240.
        data(
            SHORT_Y,
            x={"lu": "12 ft"},
            combinations=["U + W"],
            loads={"U": {"Mx": [240, -240]}, "W": {"Mx_span": 240, "Vy": 20}},
        ),
        {"loads": {"U": {"Mx_span": 120}, "W": {"Mx_span": 180}}},
        {"loads": {"U": {"Mx": [100, -100]}, "W": {"Mx_span": 100}}},
    ),
    "inches for feet": (
        "length_unit_x",
        data(SHORT_Y, x={"lu": "26 in"}),
        {"x": {"lu": "26 ft"}},
        {"x": {"lu": "12 in"}},
    ),
    "pounds for kips": (
        "story_sum_Pc_x",
        data(SWAYING, SHORT_Y, x={"story": {"Pc_ratio": None, "sum_Pc": 12e6}}),
        {"x": {"story": {"sum_Pc": 12e3}}},
        {"x": {"story": {"sum_Pc": 80e6}}},
    ),
    "no drift": (
        "drift_x",
        data(SWAYING, SHORT_Y, x={"sway": None, "story": {"drift": 0, "Pc_ratio": 5}}),
        {"x": {"sway": True}},
        {"x": {"story": {"Pc_ratio": 20}}},
    ),
    "moments as they act on the joints": (
        "curvature_x",
        data(SHORT_Y, x={"lu": "26 ft"}, loads={"U": {"Mx": [100, -80], "Vy": 20 / 26}}),
        {"loads": {"U": {"Mx": [100, 80]}}},
        {"loads": {"U": {"P": 200}}},
    ),
    "lu of one column and lc of another": (
        "clear_length_x",
        data(SHORT_Y, x={"lu": "12 ft", "lc": "26 ft"}),
        {"x": {"lu": "26 ft"}},
        {"loads": {"U": {"P": 200}}},
    ),
    "stations longer than lu": (
        "stations_x",
        data(y={"skip": True}, x={"lu": "12 ft"}, stations=["0 ft", "26 ft"]),
        {"x": {"lu": "26 ft"}},
        {"loads": {"U": {"P": 200}}},
    ),
    "a lost station": (
        "stations_x",
        data(y={"skip": True}, stations=["0 ft", "10 ft"], loads={"U": {"Mx": [200, 0]}}),
        {"stations": None, "loads": {"U": {"Mx": [400, 0]}}},
        {"loads": {"U": {"Mx": [100, 0]}}},
    ),
    "shears of either sign": (
        "shear_sign_x",
        data(
            y={"skip": True},
            x={"lu": "12 ft"},
            stations=["0 ft", "12 ft"],
            loads={"U": {"Mx": [200, 200], "at_stations": {"Vy": [25, -25]}}},
        ),
        {"stations": None, "loads": {"U": {"at_stations": None, "Mx_span": 200 + 25 * 6}}},
        {"loads": {"U": {"Mx": [100, 100]}}},
    ),
    "a combination with no story load": (
        "story_load_x",
        data(
            SWAYING,
            SHORT_Y,
            combinations=["D", "U2"],
            loads={"W": None, "D": {"sway": False}, "U2": {"P": 300, "Mx": [90, -90], "sustained": 0, "sway": True}},
            x={"story": {"Pc_ratio": 5}},
        ),
        {"loads": {"U2": {"story_P": 5000}}},
        {"x": {"story": {"Pc_ratio": 20}}},
    ),
    "load cases as combinations": (
        "cases_as_combinations",
        data(BOTH, x={"lu": "10 ft"}, combinations=["D", "L"], loads={"U": None, "D": {"P": 450}, "L": {"P": 300}}),
        SET,
        {"loads": {"D": {"P": 200}, "L": {"P": 100}}},
    ),
    "two winds added": (
        "patterns",
        data(
            BOTH,
            x={"lu": "14 ft"},
            combinations=["1.2D ± 1.0(W1 + W2)"],
            loads={"U": None, "D": {"P": 200}, "W1": {"Mx": [450, -450]}, "W2": {"Mx": [-450, 450]}},
        ),
        SET,
        {"loads": {"W1": {"Mx": [50, -50]}, "W2": {"Mx": [-50, 50]}}},
    ),
    "signs from an import": (
        "moment_signs",
        data(SHORT_Y, x={"lu": "26 ft"}, loads={"U": {"Mx": [100, -80]}}, doubts={"moment_signs": "Which curvature?"}),
        {"loads": {"U": {"Mx": [100, 80]}}, "doubts": None},
        {"x": {"lu": "12 ft"}},
    ),
}


@pytest.mark.parametrize(("id", "typed", "other", "milder"), DOUBTS.values(), ids=DOUBTS)
def test_a_doubt_is_open_only_if_the_other_reading_fails(id, typed, other, milder):
    def found(*layers):
        return figures(dict.fromkeys(BRACED), typed, *layers)

    assert found(other)["ok"] is False
    result = found()
    assert (result["ok"], result["failures"], state_of(result, id)) == (None, [], "not_made")
    assert "As read, it passes" in check_in(result, id)["reason"] and "FAILS" in check_in(result, id)["reason"]
    assert found({"accept": {id: "It is as typed."}})["ok"]
    result = found(milder)
    assert (result["ok"], state_of(result, id)) == (True, "pass")


def test_an_ordinary_column_is_asked_nothing():
    for result in (figures(BOTH), figures(SWAYING, SHORT_Y, SET)):
        assert (result["ok"], result["warnings"]) == (True, [])
        assert "input" not in {check["check"] for check in result["checks"]}


def test_a_reading_that_cannot_be_calculated_leaves_the_doubt_open():
    result = figures(SWAYING, SHORT_Y, x={"sway": None, "k_sway": None, "story": {"drift": 0.004}})
    assert result["ok"] is None and "cannot be calculated" in check_in(result, "drift_x")["reason"]
    assert figures(SWAYING, SHORT_Y, x={"sway": None, "k_sway": None, "story": {"drift": "0.02 in"}})["ok"]
    assert state_of(figures(SWAYING, loads={"W": {"My": [10, -10]}}), "axis_y") == "not_made"
    assert figures(BOTH, doubts={"length": "Is it 20 ft?"})["ok"] is None


def test_doubts_that_are_harmless_alone_are_tried_together():
    typed = {"section": {"b": 14, "h": 24}, "loads": {"U": {"P": -330, "Mx": [10, 10]}}}
    assert figures(typed, y={"skip": True})["ok"] and figures(typed, accept={"sign_of_P": "A hanger."})["ok"]
    result = figures(typed)
    assert (state_of(result, "sign_of_P"), state_of(result, "axis_y")) == ("not_made", "not_made")


def angle_section(turn):
    def at(x, y):
        return [x * math.cos(turn) - y * math.sin(turn), x * math.sin(turn) + y * math.cos(turn)]

    outline = [(0, 0), (26, 0), (26, 9), (9, 9), (9, 26), (0, 26)]
    bars = [(2.5, 2.5), (23.5, 2.5), (23.5, 6.5), (6.5, 6.5), (6.5, 23.5), (2.5, 23.5)]
    placed = [dict(zip("xy", at(*bar), strict=True), size="#9") for bar in bars]
    return {"shape": "polygon", "b": None, "h": None, "outline": [at(*corner) for corner in outline], "bars": placed}


def test_the_weak_principal_axis_gives_what_the_section_turned_onto_it_gives():
    frame = {"lu": "22 ft", "sway": False}
    given = {"x": frame, "y": frame, "loads": {"U": {"P": 450, "Mx": None}}}
    square, turned = (figures(given, section=angle_section(turn)) for turn in (0, math.pi / 4))
    assert square["failures"] == turned["failures"] == ["second_order_limit"]
    assert square["governing"]["id"] == "principal_axes" and check_in(turned, "principal_axes") is None
    assert square["governing"]["ratio"] == approx(turned["governing"]["ratio"])


@pytest.mark.parametrize(
    ("name", "asked"),
    [("U1: 1.4D", True), ("1.4(D+SDL)", True), ("1.4*D + 1.4*SDL", True), ("1.2D+1.6L", False), ("0.9D-W", False)],
)
def test_dead_load_alone_is_tried_as_all_sustained(name, asked):
    result = figures(BOTH, combinations=[name], loads={"U": None, name: BRACED["loads"]["U"]})
    assert bool(state_of(result, "sustained_dead_load")) == asked


def test_a_doubt_that_a_file_lists_is_not_closed_by_a_harmless_one_of_the_same_id():
    short = {"x": {"lu": "12 ft"}}
    assert state_of(figures(short), "axis_y") == "pass"
    result = figures(short, doubts={"axis_y": "Is it braced?"})
    assert result["ok"] is None and "Is it braced?" in check_in(result, "axis_y")["reason"]
