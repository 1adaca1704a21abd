"""Slips in a column file that show in the file itself. Each is open where the column as it was meant fails."""

import pytest
from columns import BRACED, CANADIAN, SWAYING, check_in, data, figures, state_of

import calcs

SET = {"combinations": "ASCE 7-16"}
SHORT = {"x": {"lu": "8 ft"}, "y": {"lu": "8 ft", "sway": False}}
SWAY = data(SHORT, SWAYING)
FLAGPOLE = {"sway": True, "k_sway": 2.1, "k_nonsway": None, "story": {"Pc_ratio": 1, "P_ratio": 1}}
ANALYSIS = data(SHORT, options={"delta_s": "analysis"}, x={"lu": "12 ft", "sway": True, "k_sway": 1.5})
BY_RATIO = data(SHORT, loads={"U": None}, x={"lu": "12 ft", "sway": True, "k_sway": 1.5})
BY_RATIO["x"]["story"] = {"Pc_ratio": 20, "P_ratio": 20}
FACTORED, WIND = {"P": 500, "sustained": 0.6, "sway": False}, {"P": 500, "Mx": [255, -255]}
BLOWN = {"combinations": ["D + W"], "loads": {"D": {"P": 500}, "W": {"Mx": WIND["Mx"]}}}


SHEARED = {"P": 730, "Mx": None, "at_stations": {"Vy": [120, 0, -120]}}
BOX = {
    "section": {
        **dict.fromkeys("bh"),
        "shape": "polygon",
        "outline": [[0, 0], [36, 0], [36, 36], [0, 36]],
        "holes": [[[7, 7], [29, 7], [29, 29], [7, 29]]],
        "bars": [{"x": x, "y": y, "size": "#10"} for x in (3, 18, 33) for y in (3, 18, 33) if (x, y) != (18, 18)],
        "tie": "#4",
        "tie_spacing": 6,
        "web": {"y": {"bw": 36, "d": 33}},
    },
    "loads": {"U": {"P": 700, "Mx": [850, -850]}},
}


def on_slabs(b, h, kind="flat slab"):
    joint = {"column": {"length": "13 ft"}, "beams": [{"b": b, "h": h, "kind": kind, "length": "24 ft"}]}
    return {"k_sway": None, "lc": "13 ft", "top": joint, "bottom": joint}


def smaller(bars):
    return {
        "Pc_ratio": None,
        "columns": [{"count": 1}, {"count": 19, "k_sway": 1.5, "section": {"b": 15, "h": 15} | bars}],
    }


def grouped(joints):
    larger = {"count": 5, "section": {"b": 36, "h": 36, "bars": "16-#9"}} | joints
    return {"Pc_ratio": None, "P_ratio": 30, "columns": [{"count": 5}, larger]}


def corners(at):
    return {"bars": [{"x": x, "y": y, "size": "#10"} for x in (-at, at) for y in (-at, at)]}


def varied(typed, *layers, **changes):
    return data(dict.fromkeys(BRACED), typed, *layers, **changes)


def written(*combinations, **loads):
    return data(SHORT, combinations=list(combinations), loads={"U": None} | loads)


def beams(**beam):
    top = {"beams": [{"b": 12, "h": 16, "length": "28 ft", "count": 2} | beam]}
    return {"x": {"k_sway": None, "top": top, "bottom": top}}


def story_P(load):
    return {"loads": {"D": {"story_P": load}}}


def groups(**group):
    return {"x": {"story": {"Pc_ratio": None, "columns": [{"count": 2}, {"count": 18} | group]}}}


# For each: the doubt, the column as typed, and the change that makes it as it was meant. φPn,max is 943 kip.
SLIPS = {
    "earth pressure as dead load": (
        "earth_pressure",
        written("ASCE 7-16", D={"P": 200}, H={"kind": "D", "Mx": [250, 250]}),
        {"combinations": ["1.2D + 1.6H"]},
    ),
    "a combination with no P": (
        "missing_P",
        written("A", "B", A={"P": 900, "sustained": 0.5}, B={"Mx": [250, 250], "sustained": 0.5}),
        {"loads": {"B": {"P": 850}}},
    ),
    "a combination named Wind, which puts no load on the story": (
        "combinations_as_cases",
        varied(BY_RATIO, combinations=["Gravity", "Wind"], loads={"Gravity": FACTORED, "Wind": WIND}),
        {"combinations": ["Gravity", "U2"], "loads": {"Wind": None, "U2": WIND | {"sustained": 0, "sway": True}}},
    ),
    "a combination given a kind, which sustains nothing": (
        "combinations_as_cases",
        data(SHORT, x={"lu": "22 ft"}, loads={"U": {"kind": "L", "sustained": None}}),
        {"loads": {"U": {"kind": None, "sustained": 0.6}}},
    ),
    "the two k exchanged": (
        "k_order_x",
        varied(BY_RATIO, BLOWN, x={"k_sway": 1, "k_nonsway": 1.5}),
        {"x": {"k_sway": 1.5, "k_nonsway": 1}},
    ),
    "a story_P for Dead that is the column's own": (
        "story_load_x",
        varied(
            BY_RATIO,
            x={"story": {"P_ratio": None}},
            combinations=["1.2Dead + L + W"],
            loads={"Dead": {"P": 300, "story_P": 300}, "L": {"P": 140, "story_P": 2800}, "W": {"Mx": WIND["Mx"]}},
        ),
        {"loads": {"Dead": {"story_P": 6000}}},
    ),
    "a metric tie by its number": (
        "metric_tie",
        data(SHORT, section={"tie": "#10", "tie_spacing": 8}, loads={"U": {"Vy": 120}}),
        {"section": {"tie": "10mm"}},
    ),
    "a sway moment of zero at a fixed base": (
        "hinge_x",
        varied(BY_RATIO, BLOWN, x={"k_sway": None, "top": 1, "bottom": "fixed"}, loads={"W": {"Mx": [255, 0]}}),
        {"x": {"bottom": "pinned"}},
    ),
    "an eccentric load that stops at the top of a flagpole": (
        "base_moment_x",
        varied(written("D + W", D={"P": 100, "Mx": [120, 0]}, W={"Mx": [0, 250]}), x=FLAGPOLE, y={"skip": True}),
        {"loads": {"D": {"Mx": [120, 120]}}},
    ),
    "a brace halfway up a diagram in double curvature": (
        "braced_part_x",
        data(
            SHORT,
            stations=["0 ft", "48 ft"],
            x={"lu": "24 ft", "lc": "24 ft"},
            y={"skip": True},
            loads={"U": {"P": 720, "Mx": [100, -100]}},
        ),
        {"stations": None, "loads": {"U": {"Mx": [100, 0]}}},
    ),
    "live load from above that helps with bending": (
        "patterns",
        written("D + L1 + L2", D={"P": 20}, L1={"Mx": [310, -310]}, L2={"P": 200}),
        {"combinations": ["D + L1", "D + L2"]},
    ),
    "one column for the story, with the whole story's shear": (
        "story_load_x",
        varied(
            BY_RATIO,
            BLOWN,
            x={"sway": None, "lc": "14 ft", "story": {"shear": 850, "drift": "1.5 in", "P_ratio": 1, "Pc_ratio": 1}},
        ),
        {"x": {"story": {"P_ratio": 20, "Pc_ratio": 20}}},
    ),
    "a story_P that lost a digit": (
        "story_load_x",
        varied(
            BY_RATIO,
            x={"story": {"P_ratio": None}},
            combinations=["1.2D + L + W"],
            loads={"D": {"P": 300, "story_P": 600}, "L": {"P": 140, "story_P": 2800}, "W": {"Mx": WIND["Mx"]}},
        ),
        {"loads": {"D": {"story_P": 6000}}},
    ),
    "a P_ratio that differs between the axes": (
        "story_load_x",
        varied(
            BY_RATIO, BLOWN, x={"story": {"P_ratio": 3}}, y={"sway": True, "k_sway": 1, "story": BY_RATIO["x"]["story"]}
        ),
        {"x": {"story": {"P_ratio": 20}}},
    ),
    "a larger group with this column's ψ": (
        "group_k_x",
        varied(BY_RATIO, BLOWN, x={"k_sway": None, "top": 2, "bottom": 2, "story": grouped({})}),
        {"x": {"story": grouped({"top": 32, "bottom": 32})}},
    ),
    "a weight of no kind with a minus": (
        "sign_of_P",
        written("D + Facade", D={"P": 800}, Facade={"P": -200, "sustained": 1}),
        {"loads": {"Facade": {"P": 200}}},
    ),
    "bars with their centres at the cover": (
        "bar_cover",
        data(SHORT, section=corners(8.3), loads={"U": {"P": 300, "Mx": [365, -365]}}),
        {"section": corners(7.4)},
    ),
    "a diagram of shears with no moments": (
        "span_x",
        data(SHORT, stations=["0 ft", "4 ft", "8 ft"], section={"tie": "#5"}, loads={"U": SHEARED}),
        {"loads": {"U": {"at_stations": {"Mx": [0, 240, 0], "Vy": [120, 0, -120]}}}},
    ),
    "the moments on the shears' axes": (
        "moment_axes",
        data(
            SHORT,
            section={"b": 12, "h": 30},
            loads={"U": {"P": 200, "Mx": [240, -240], "My": [32, -32], "Vx": 60, "Vy": 8}},
        ),
        {"loads": {"U": {"Mx": [32, -32], "My": [240, -240]}}},
    ),
    "wind moments with no signs": (
        "sway_curvature_x",
        varied(BY_RATIO, BLOWN, section={"tie_spacing": 18}, x={"lu": "8 ft"}, loads={"W": {"Mx": [200, 200]}}),
        {"loads": {"W": {"Mx": [200, -200]}}},
    ),
    "a slab on its side": (
        "beam_kind_x",
        varied(BY_RATIO, BLOWN, x=on_slabs(10, 120)),
        {"x": on_slabs(120, 10)},
    ),
    "the set of the other code": (
        "load_set",
        data(CANADIAN, SET, x={"lu": "2 m"}, loads={"U": None, "D": {"P": 1000}, "W": {"Mx": [350, 350]}}),
        {"combinations": "NBCC 2020"},
    ),
    "a box whose web is its whole width": ("web", data(SHORT, BOX), {"section": {"web": {"y": {"bw": 14}}}}),
    "a cantilever in a list of one, with y left out": (
        "axis_y",
        varied(
            written("1.2D + W", D={"P": 200}, W={"Mx": [0, 50]}),
            section={"b": 14, "h": 28},
            x=FLAGPOLE | {"lu": "16 ft", "story": {"P_ratio": 1, "columns": [{"count": 1}]}},
            y=None,
        ),
        {"y": FLAGPOLE | {"lu": "16 ft", "k_nonsway": 1}},
    ),
    "a shear on a cantilever with no moment": (
        "short_moments_x",
        varied(written("D + E", D={"P": 100}, E={"Vy": 40}), x=FLAGPOLE | {"lu": "12 ft"}, y={"skip": True}),
        {"loads": {"E": {"Mx": [0, 480]}}},
    ),
    "moments that lost a digit": (
        "short_moments_x",
        data(SHORT, loads={"U": {"Mx": [48, -48], "Vy": 120}}),
        {"loads": {"U": {"Mx": [480, -480]}}},
    ),
    "a length that the shears belie": (
        "shear_length_x",
        written("D + L", D={"P": 500, "Mx": [60, 30], "Vy": 1}, L={"P": 100, "Mx": [30, 15], "Vy": 0.5}),
        {"x": {"lu": "30 ft"}},
    ),
    "a small group that inherits the bars": (
        "group_steel_x",
        varied(BY_RATIO, BLOWN, section={"bars": "12-#11", "tie": "#4"}, x={"story": smaller({})}),
        {"x": {"story": smaller({"bars": "8-#9"})}},
    ),
    "the axial load typed on the sway moments": (
        "sway_weight",
        varied(
            BY_RATIO,
            x={"beta_ds": 0},
            combinations=["A + B"],
            loads={"A": {"Mx": [1, -1], "sustained": 0.6, "sway": False}, "B": WIND | {"sustained": 0.6, "sway": True}},
        ),
        {"loads": {"A": {"P": 500}, "B": {"P": 0}}},
    ),
    "a thrust that lasts, with no creep": (
        "beta_ds_x",
        varied(
            BY_RATIO,
            x={"beta_ds": 0},
            combinations=["D + Thrust"],
            loads={"D": {"P": 500}, "Thrust": {"Mx": [200, -200], "sustained": 1, "sway": True}},
        ),
        {"x": {"beta_ds": 1}},
    ),
    "a zero for no load between the ends": (
        "zero_span_x",
        written("D + W", D={"P": 300, "Mx": [200, 200], "Mx_span": 0}, W={"Mx_span": 250}),
        {"loads": {"D": {"Mx_span": 200}}},
    ),
    "S for seismic": (
        "snow",
        written("1.2D + S", D={"P": 250, "Mx": [150, -150]}, S={"Mx": [-300, 300]}),
        {"combinations": ["1.2D ± S"]},
    ),
    "a band beam on its side": (
        "beam_depth_x",
        varied(BY_RATIO, BLOWN, x=on_slabs(12, 48, "beam")),
        {"x": on_slabs(48, 12, "beam")},
    ),
    "a dead load in one combination only": (
        "dead_load",
        written("1.4D + 1.4SDL", "1.2D + 1.6L", D={"P": 400}, SDL={"P": 150}, L={"P": 200}),
        SET,
    ),
    "wind on a propped column, with no span moment": (
        "span_x",
        written("D + W", D={"P": 300, "Mx": [330, 330]}, W={"Mx": [0, -200], "Vy": 125}),
        {"loads": {"W": {"Mx_span": 100}}},
    ),
    "beta_ds under the braced axis": (
        "beta_ds_x",
        varied(BY_RATIO, BLOWN, y={"beta_ds": 1}, loads={"W": {"Mx": [225, -225]}}),
        {"x": {"beta_ds": 1}},
    ),
    "lightweight with no density": (
        "concrete",
        data(SHORT, x={"lu": "21 ft"}, materials={"lightweight_factor": 0.75}),
        {"materials": {"density": 110}},
    ),
    "the Ec of stronger concrete": (
        "concrete",
        data(SHORT, x={"lu": "23 ft"}, materials={"Ec": 5700}),
        {"materials": {"Ec": None}},
    ),
    "MPa as ksi": (
        "concrete",
        data(SHORT, materials={"fc": 20}, loads={"U": {"P": 900}}),
        {"materials": {"fc": "20 MPa"}},
    ),
    "legs with no bars": (
        "legs",
        data(SHORT, section={"legs": {"x": 6, "y": 6}, "tie_spacing": 8}, loads={"U": {"P": 0, "Vy": 90, "Mx": None}}),
        {"section": {"legs": {"x": 3, "y": 3}}},
    ),
    "a cantilever as nonsway": (
        "unused_sway_x",
        varied(written("U + W", U={"P": 250, "Mx": None}, W={"Mx": [0, 335]}), x={"lu": "12 ft", "k_nonsway": 2.1}),
        {"x": FLAGPOLE, "loads": {"U": {"sway": False}}},
    ),
    "a flagpole described about one axis": (
        "axis_y",
        varied(
            written("ASCE 7-16", D={"P": 170}, W={"Mx": [0, 20]}),
            section={"b": 14, "h": 24},
            x=FLAGPOLE | {"lu": "14 ft", "k_sway": 3.2},
            y=None,
        ),
        {"y": FLAGPOLE | {"lu": "14 ft", "k_sway": 3.2}},
    ),
    "bracing that the drift belies": (
        "unused_sway_x",
        varied(SWAY, x={"sway": None, "bracing_ratio": 12, "story": {"drift": 0.7, "Pc_ratio": 5}}),
        {"x": {"bracing_ratio": None}},
    ),
    "k under that of the joints": (
        "given_k_x",
        varied(SWAY, x={"top": 8, "bottom": "pinned"}),
        {"x": {"k_sway": None}},
    ),
    "a group's k under that of its joints": (
        "given_k_x",
        varied(SWAY, groups(top=8, bottom="pinned", k_sway=1.5)),
        groups(top=8, bottom="pinned"),
    ),
    "the beams of both directions": ("beam_count_x", varied(SWAY, beams(count=4), story_P(7800)), beams()),
    "a slab as a beam": (
        "beam_kind_x",
        varied(SWAY, beams(b=120, h=8), story_P(7000)),
        beams(b=120, h=8, kind="flat slab"),
    ),
    "a flange as a web": (
        "beam_kind_x",
        varied(SWAY, beams(b=84, kind="T-beam"), story_P(16000)),
        beams(b=16, kind="T-beam"),
    ),
    "a slab's span in inches": (
        "beam_size_x",
        varied(SWAY, beams(b=120, h=8, kind="flat slab", length="28 in"), story_P(7000)),
        beams(b=120, h=8, kind="flat slab"),
    ),
    "P_ratio left at one": (
        "story_load_x",
        varied(SWAY, story_P(None), x={"k_sway": 3, "story": {"P_ratio": 1}}),
        {"x": {"story": {"P_ratio": 20}}},
    ),
    "one floor's load as the story's": (
        "story_load_x",
        varied(SWAY, groups(), story_P(700), x={"k_sway": 3}),
        story_P(6000),
    ),
    "this column's dead load as the story's": (
        "story_load_x",
        varied(SWAY, SET, story_P(300), loads={"L": {"P": 100, "story_P": 2000}}, x={"k_sway": 2.7}),
        story_P(6000),
    ),
    "a ΣPc that the drift belies": (
        "unstable_Q_x",
        varied(SWAY, x={"story": {"Pc_ratio": None, "sum_Pc": 200_000, "drift": 1}}),
        {"options": {"delta_s": "Q"}},
    ),
    "a drift in feet": (
        "drift_x",
        varied(SWAY, x={"sway": None, "story": {"shear": 90, "drift": 0.05, "Pc_ratio": 5}}),
        {"x": {"story": {"drift": "0.05 ft"}}},
    ),
    "no creep under earth pressure": (
        "beta_ds_x",
        varied(
            SWAY,
            combinations=["1.2D + 1.6H"],
            loads={"W": None, "H": {"Mx": [60, -90], "sustained": 1, "sway": True}},
            x={"beta_ds": 0, "story": {"Pc_ratio": 9}},
        ),
        {"x": {"beta_ds": 1}},
    ),
    "the two orders exchanged": (
        "second_order_x",
        data(ANALYSIS, loads={"U": {"Mx": [280, -280], "Mx_first_order": [360, -360]}}),
        {"loads": {"U": {"Mx": [360, -360], "Mx_first_order": [280, -280]}}},
    ),
    "an analysis past the limit": (
        "second_order_x",
        varied(SWAY, x={"moment_growth": 1.6}),
        {"options": {"delta_s": "analysis"}, "loads": {"W": {"Mx": [400, -400], "Mx_first_order": [250, -250]}}},
    ),
    # V l/4 = 400 kip-ft.
    "a shear with no span moment": (
        "span_x",
        varied(written("ASCE 7-16", D={"P": 100}, W={"Vy": 80}), x={"lu": "20 ft"}),
        {"loads": {"W": {"Mx_span": 400}}},
    ),
    "a transverse load on a skipped axis": (
        "span_x",
        data(SHORT, x={"skip": True, "transverse_load": True}),
        {"loads": {"U": {"Mx_span": 400}}},
    ),
    "the last of five stations lost": (
        "stations_x",
        data(
            y={"skip": True}, x={"lu": "8 ft"}, stations=["0 ft", "2 ft", "4 ft", "6 ft"], loads={"U": {"Mx": [285, 0]}}
        ),
        {"stations": None, "loads": {"U": {"Mx": [380, 0]}}},
    ),
}


@pytest.mark.parametrize(("id", "typed", "meant"), SLIPS.values(), ids=SLIPS)
def test_a_slip_that_hides_a_failure_is_asked_about(id, typed, meant):
    def found(*layers):
        return figures(dict.fromkeys(BRACED), typed, *layers)

    assert found(meant)["ok"] is False
    result = found()
    assert (result["ok"], result["failures"], state_of(result, id)) == (None, [], "not_made")
    assert found({"accept": {id: "It is as typed."}})["ok"]


SHORT_OF_THE_SET = {
    "no 1.4D": (written("1.2D + 1.6L", D={"P": 700}, L={"P": 20}), SET),
    "no 0.9D": (written("1.4D", "1.2D ± W", D={"P": 200}, W={"Mx": [382, 382]}), SET),
    "a factor mistyped": (written("1.4D", "1.2D + 0.16L", D={"P": 500}, L={"P": 250}), SET),
    "service loads": (written("D + L", D={"P": 500}, L={"P": 250}), SET),
    "a service wind": (written("1.2D ± 0.6W", D={"P": 200}, W={"Mx": [400, 400]}), SET),
    "a case named service": (
        written("Service", Service={"P": 750, "sustained": 0.7}),
        {"combinations": ["1.3Service"]},
    ),
}


@pytest.mark.parametrize(("typed", "meant"), SHORT_OF_THE_SET.values(), ids=SHORT_OF_THE_SET)
def test_a_combination_that_is_left_out_and_would_fail_gets_a_note(typed, meant):
    assert figures(dict.fromkeys(BRACED), typed, meant)["ok"] is False
    result = figures(dict.fromkeys(BRACED), typed)
    assert result["ok"] and any("fall short" in text and "FAILS" in text for text in result["warnings"])


def test_a_column_with_no_dead_load_gets_a_note():
    result = figures(dict.fromkeys(BRACED), written("ASCE 7-16", L={"P": 300}))
    assert result["ok"] and result["warnings"] == ["The column carries no dead load, not even its own weight."]


GRAVITY = {"D": {"P": 500}, "L": {"P": 200}}  # 1.2D + 1.6L is 98% of φPn,max
ORDINARY = {
    "only the combination that governs": written("1.2D + 1.6L", **GRAVITY),
    "live loads that are alternatives": written("1.4D", "1.2D + 1.6L", "1.2D + 1.6L2", **GRAVITY, L2={"P": 190}),
    "half the live load beside wind": written("1.4D", "1.2D + 1.6L", "1.2D + 0.5L ± W", **GRAVITY, W={"P": 200}),
    "shears that were rounded": written("ASCE 7-16", **GRAVITY | {"L": {"P": 200, "My": [1, 0], "Vx": 1}}),
    "a drift with its unit": varied(
        SWAY, x={"sway": None, "story": {"shear": 90, "drift": "0.05 in", "Pc_ratio": 5}}, **SET
    ),
    "the drift under a trial load": varied(SWAY, x={"sway": None, "story": {"drift": 0.05, "Pc_ratio": 5}}, **SET),
    "pure bending": written("A", "B", A={"P": 900, "sustained": 0.5}, B={"P": 0, "Mx": [250, 250], "sustained": 0.5}),
}


@pytest.mark.parametrize("typed", ORDINARY.values(), ids=ORDINARY)
def test_what_only_looks_like_a_slip_is_asked_nothing(typed):
    result = figures(dict.fromkeys(BRACED), typed)
    assert (result["ok"], result["warnings"]) == (True, [])


def blown(name, kind, M):
    return varied(BY_RATIO, combinations=[f"D + {name}"], loads={"D": {"P": 500}, name: {"kind": kind, "Mx": [M, -M]}})


def walled(drift):
    x = {"lu": "12 ft", "lc": "14 ft", "sway": None, "story": {"shear": 220, "drift": drift, "P_ratio": 20}}
    return varied(written("ASCE 7-16", **GRAVITY, W={"Mx": [4, -5]}), x=x, loads={"U": None})


SOUND = {
    "a far span that lifts the column": written("ASCE 7-16", **GRAVITY, L2={"P": -15}),
    "combinations named for their loads": written(
        "Wind", "Seismic", Wind={"P": 900, "sustained": 0.7}, Seismic={"P": 850, "sustained": 0.7}
    ),
    "a combination named with no plus": written("1.2D 1.6L", **{"1.2D 1.6L": FACTORED}),
    "a drift beside shear walls": walled(0.02),
    "a drift beside shear walls, with its unit": walled("0.012 in"),
    "a portal whose gravity moments are in single curvature": varied(
        BY_RATIO,
        BLOWN,
        x={"story": {"P_ratio": 1, "Pc_ratio": 1}},
        loads={"D": {"Mx": [30, 20]}, "W": {"Mx": [99, -99]}},
    ),
    "a base with the customary ψ of a pin": varied(
        BY_RATIO,
        BLOWN,
        x={"k_sway": None, "top": 1, "bottom": 10},
        loads={"D": {"P": 200}, "W": {"Mx": [96, 0], "Vy": 8}},
    ),
    "a great trial load": varied(SWAY, x={"story": {"shear": 15_000, "drift": 30}}),
    "high strength with its unit": data(SHORT, materials={"fc": "16000 psi"}),
    "one factored combination with P_ratio": varied(
        BY_RATIO, x={"beta_ds": 0}, loads={"U": {"P": 500, "Mx": [200, -200], "sustained": 0.6, "sway": True}}
    ),
} | {name: blown(name, kind, 200) for name, kind in (("QE", "E"), ("Eh", "E"), ("W_left", "W"))}


@pytest.mark.parametrize("typed", SOUND.values(), ids=SOUND)
def test_a_sound_column_raises_no_doubt(typed):
    result = figures(dict.fromkeys(BRACED), typed)
    assert result["ok"] and [check["id"] for check in result["checks"] if check["check"] == "input"] == []


def test_the_advice_on_unused_sway_input_names_all_of_it():
    result = figures(dict.fromkeys(BRACED), varied(BY_RATIO, BLOWN, x={"sway": False}))
    assert "Remove x.k_sway and x.story," in check_in(result, "unused_sway_x")["reason"]


def test_a_missing_combination_keeps_the_level_of_the_wind():
    typed = written("1.4D", "1.2D + 1.6W", D={"P": 200}, W={"Mx": [239, 239]})
    assert any("With 0.9D + 1.6W, it FAILS" in text for text in figures(dict.fromkeys(BRACED), typed)["warnings"])


def test_the_shear_of_capacity_design_gets_a_note():
    result = figures(SHORT, SET, loads={"U": None, "D": {"P": 300}, "E": {"Mx": [100, -100], "Vy": 75}})
    assert state_of(result, "span_x") is None and any("far more" in text for text in result["warnings"])


def test_a_word_that_ends_in_y_gives_no_direction():
    winds = {"primary": {"kind": "W", "Mx": [90, -90]}, "secondary": {"kind": "W", "My": [90, -90]}}
    result = figures(SET, loads={"U": None, "D": {"P": 200}} | winds, options={"both_directions": True})
    assert "0.9D + 0.75primary - 0.75secondary" in [each["name"] for each in result["combinations"]]


def test_live_loads_that_bend_different_ends_are_taken_apart():
    typed = written("ASCE 7-16", D={"P": 100}, L1={"P": 50, "Mx": [45, 0]}, L2={"Mx": [0, -45]})
    assert "1.2D + 1.6L1" in [each["name"] for each in figures(dict.fromkeys(BRACED), typed)["combinations"]]


def test_winds_of_no_kind_act_in_both_directions():
    wind = {"sustained": 0, "sway": True}
    typed = written("D + NS", "D + EW", D={"P": 100}, NS=wind | {"Mx": [9, -9]}, EW=wind | {"My": [9, -9]})
    found = figures(dict.fromkeys(BRACED), typed, options={"both_directions": True})["combinations"]
    assert "1.0D + 0.75NS + 0.75EW" in [each["name"] for each in found]


def test_a_transverse_load_that_no_station_shows():
    typed = data(SHORT, stations=["0 ft", "4 ft", "8 ft"], x={"transverse_load": True})
    assert state_of(figures(dict.fromkeys(BRACED), typed), "span_x") == "not_made"


def test_a_depth_past_the_bars_stops_at_them():
    def shear(d):
        section = corners(6.5) | {"cover": None, "tie_spacing": 6, "web": {"y": {"bw": 18, "d": d}}}
        section |= {"shape": "polygon", "b": None, "h": None, "outline": [[-9, -9], [9, -9], [9, 9], [-9, 9]]}
        return check_in(figures(SHORT, section=section, loads={"U": {"Vy": 60}}), "shear_x")["ratio"]

    assert shear(18) == pytest.approx(shear(15.5))
    assert shear(15.5) < shear(14)


def test_a_jump_in_the_moment_is_no_load():
    # A couple of 120 kip-ft on 16 ft gives a shear of 7.5 kip.
    corbel = {"Mx": None, "at_stations": {"Mx": [0, 75, -45, 0]}}
    found = figures(SHORT, x={"lu": "16 ft"}, stations=["0 ft", "10 ft", "10 ft", "16 ft"], loads={"U": corbel})
    assert check_in(found, "shear_x")["demand"] == pytest.approx(7.5)


def test_a_larger_section_is_designed_for_its_greater_psi():
    typed = varied(BY_RATIO, BLOWN, x={"k_sway": None, "top": 3, "bottom": 3}, design={"max_rho": 0.02})
    found = calcs.design(calcs.Column(**varied(typed, section={"b": 18, "h": 18, "bars": None})), step_up=True)
    chosen = found.column.to_dict()
    psi = 3 * (chosen["section"]["b"] / 18) ** 4
    assert psi > 3 and calcs.check(calcs.Column(**varied(chosen, x={"top": psi, "bottom": psi}))).ok


@pytest.mark.parametrize(("t", "asked"), [(3.49, True), (0.349, False)])
def test_a_wall_with_its_point_misplaced(t, asked):
    tube = {"b": 12, "h": 12, "bars": None, "tie": None, "cover": None, "steel": {"t": t, "Fy": 46}}
    found = figures(SHORT, code="ACI 318-14", section=tube, loads={"U": {"P": 100, "Mx": [20, 10]}})
    assert found["ok"] is (None if asked else True)


def test_bars_are_moved_before_the_section_is_turned():
    corners = [(50, 50), (650, 50), (650, 250), (250, 250), (250, 650), (50, 650)]
    outline = [[0, 0], [700, 0], [700, 300], [300, 300], [300, 700], [0, 700]]
    bars = [{"x": x, "y": y, "size": "30M"} for x, y in corners]
    frame, M = {"lu": "4 m", "sway": False}, [240, 240]
    column = calcs.Column(
        **{"code": "ACI 318-19", "units": "SI", "combinations": ["1.4D"], "x": frame, "y": frame},
        materials={"fc": 30, "fy": 420},
        section={"shape": "polygon", "outline": outline, "bars": bars, "cover": 40, "tie": "10M"},
        loads={"D": {"P": 1500, "Mx": M, "My": M}},
    )
    assert state_of(calcs.check(column).to_dict(), "bar_cover") == "not_made"
