"""A slip in the cases, units or lengths stops a column that fails once it is put right, and a light one passes.

The 16 in column carries 0.52 (0.85 × 4 × (256 − 6.32) + 60 × 6.32) = 638.6 kip, and some 200 kip-ft at 300 kip.
"""

import pytest
from schedules import SWAY, doubts, first, rows, write_schedule

import calcs

STOCKY = {"x": None}
SET = {"combinations": "ASCE 7-16"}
FACTORED = {"combinations": None, "sustained": 0.6}
DL = {"D": "D", "L": "L"}
BRACED = {"y": {"sway": False}}
PLAIN = "Story,Column,Case,P (kip),Mx_top (kip-ft),Mx_bottom (kip-ft)"


@pytest.fixture
def check(tmp_path):
    return lambda table, **changes: calcs.check_schedule(write_schedule(tmp_path, table, **changes))


def axial(type="", **loads):
    return [row for name, P in loads.items() for row in rows(name, P, [0, 0], type=type)]


def piece(P, M, **where):
    return rows("D", P, M, **where) + rows("L", 0, [0, 0], **where)


def bent(s, type="LinStatic", **loads):
    return [row for name, (P, M) in loads.items() for row in rows(name, P * s, [-M * s, M * s], type=type)]


def swayed(s, name, **cases):
    table = rows("D", 200 * s, [0, 0]) + rows("W", 0, [-5, 5]) + rows(name, 0, [-100 * s, 100 * s])
    return table, SWAY | {"cases": {"D": "D", "W": "W"} | cases}


SLIPS = {
    "case_not_mapped: a name that begins like an earthquake's": lambda s: (
        axial(D=400 * s, L=0, Equipment=150 * s),
        {"cases": DL, **STOCKY},
    ),
    "case_not_mapped: a pattern that cancels": lambda s: (
        rows("D", 230, [0, 0]) + rows("L", 5, [-80 * s, 80 * s]) + rows("Live B", 5, [150 * s, -150 * s]),
        {"cases": DL, **STOCKY},
    ),
    "case_not_mapped: earth pressure": lambda s: (
        axial(D=230, L=0) + rows("Soil", 0, [-150 * s, 150 * s]),
        {"cases": DL, **SET, **STOCKY},
    ),
    "case_not_mapped: caught by a pattern": lambda s: (
        axial(D=400 * s, L=0, SDL=200 * s, Service=600 * s),
        {"cases": DL, "skip_cases": "S*", **STOCKY},
    ),
    "case_not_mapped: snow caught by a pattern": lambda s: (  # 1.2 × 300 + 1.6 × 200 = 680 kip
        axial(D=300 * s, L=0, Snow=200 * s, Service=500 * s),
        {"cases": DL, "skip_cases": "S*", **SET, **STOCKY},
    ),
    "heavier_cases: dead load alone was exported": lambda s: (
        axial("LinStatic", D=200 * s) + axial("Combination", Comb1=700 * s),
        SET | STOCKY,
    ),
    "case_kind: dead load as snow": lambda s: (  # 1.2 × 350 + 1.6 × 150 = 660 kip, and 630 kip as mapped
        axial(D=300 * s, L=150 * s, Cladding=50 * s),
        {"cases": DL | {"Cladding": "S"}, **SET, **STOCKY},
    ),
    "no_dead_load: on one column": lambda s: (
        axial(D=0, L=300 * s) + rows("D", 100, [0, 0], column="C2") + rows("L", 50, [0, 0], column="C2"),
        SET | STOCKY,
    ),
    "inherited_Ec": lambda s: (
        piece(250 * s, [25, 25], feet=16),
        {
            "materials": {"fc": 8, "Ec": 5098},
            "groups": [{"columns": "C1", "materials": {"fc": 4}}],
            "y": {"skip": True},
            "combinations": ["1.0D"],
        },
    ),
    "case_not_mapped: live load gathered in a combination": lambda s: (
        axial("LinStatic", Dead=350 * s) + axial("Combination", Live=160 * s),
        SET | STOCKY,
    ),
    "case_not_mapped: more dead load in a combination": lambda s: (
        axial("LinStatic", Dead=350 * s, Live=9) + axial("Combination", SDL=160 * s),
        SET | STOCKY,
    ),
    "case_kind: earth pressure added into dead load": lambda s: (
        axial(D=200, L=0) + rows("Soil", 0, [-115 * s, 115 * s]),
        {"cases": DL | {"Soil": "D"}, **SET, **STOCKY},
    ),
    "concrete: a strength in MPa": lambda s: (axial(D=500 * s, L=0), {"materials": {"fc": 20}, **STOCKY}),
    "given_k_x: beside a pinned base": lambda s: (
        rows("D", 150 * s, [0, 0]) + rows("W", 0, [0, 120 * s]),
        SWAY | {"x": SWAY["x"] | {"top": 1, "bottom": "pinned"}},
    ),
    "stub": lambda s: (
        f"{PLAIN},lu (ft)\n"
        + "".join(f"S1,C{n},D,{260 * s},0,0,{lu}\nS1,C{n},W,0,90,-90,{lu}\n" for n, lu in enumerate((18, 18, 1.8), 1)),
        SWAY,
    ),
    "case_kind: floor live load as roof live": lambda s: (
        axial(D=250 * s, L=125 * s, **{"Floor Live": 125 * s}),
        {"cases": DL | {"Floor Live": "Lr"}, **SET, **STOCKY},
    ),
    "heavier_cases: the wind reversed": lambda s: (
        bent(s, D=(200, 80), W=(0, -130)) + bent(s, "Combination", **{"1.2D-W": (240, 226)}),
        {"combinations": ["1.2D + W"], **STOCKY},
    ),
    "heavier_cases: uplift": lambda s: (
        bent(s, D=(150, 0), W=(-135, 180)) + bent(s, "Combination", **{"0.9D+W": (0, 180)}),
        {"combinations": ["1.2D + W"], **STOCKY},
    ),
    "combinations_short: of uplift": lambda s: (
        bent(s, Dead=(100, 0), Wind=(-140, 150))
        + bent(s, "Combination", **{"1.4D": (140, 0), "1.2D+W": (-20, 150), "1.2D-W": (260, -150)}),
        FACTORED | STOCKY,
    ),
    "heading_not_read: the least P": lambda s: (
        f"{PLAIN},Pmin (kip),lu (ft)\nS1,C1,U1,{250 * s},{160 * s},{-160 * s},{-60 * s},10",
        FACTORED | STOCKY,
    ),
    "towers": lambda s: (
        f"{PLAIN},lu (ft),Tower\n"
        + "".join(
            f"S1,C{n},D,{P * s},0,0,16,{tower}\nS1,C{n},W,0,90,-90,16,{tower}\n"
            for n, P, tower in ((1, 330, "A"), (2, 30, "B"))
        ),
        SWAY,
    ),
    "short_moments_x: in a plain table": lambda s: (
        f"{PLAIN},Vy (kip),lu (ft)\nS1,C1,U1,{300 * s},{24 * s},{-24 * s},{30 * s},16",
        FACTORED | {"y": {"skip": True}},
    ),
    "combinations_short: beside a list": lambda s: (
        axial("LinStatic", Dead=350 * s, Live=200 * s) + axial("Combination", Comb1=550 * s),
        FACTORED | STOCKY | {"combinations": ["Comb1"]},
    ),
    "combinations_short: a load of no known kind": lambda s: (
        axial("LinStatic", Dead=350 * s, Tank=200 * s) + axial("Combination", Comb1=490 * s),
        FACTORED | STOCKY,
    ),
    "not_factored: a set for allowable stress": lambda s: (
        axial(**{"D+L": 550 * s, "0.6D+0.6W": 200 * s, "D+0.7E": 400 * s}),
        FACTORED | STOCKY,
    ),
    "not_factored: by its title": lambda s: (
        f"Service loads - not factored\n{PLAIN}\nS1,C1,LC1,{550 * s},0,0",
        FACTORED | STOCKY,
    ),
    "case_not_mapped: an earthquake caught by a pattern": lambda s: (
        axial(D=200, L=0, Service=200) + rows("Seismic", 0, [-230 * s, 230 * s]),
        {"cases": DL, "skip_cases": "S*", **SET, **STOCKY},
    ),
    "stated_curvature": lambda s: (
        f"{PLAIN},lu (ft),Curvature\nS1,C1,U1,{400 * s},{90 * s},{-90 * s},17,Single",
        FACTORED | {"y": {"skip": True}},
    ),
    "case_kind: live load as roof live": lambda s: (  # 1.2 × 250 + 1.6 × 250 = 700 kip, and 625 kip as mapped
        axial(D=250 * s, L=125 * s, Live2=125 * s),
        {"cases": DL | {"Live2": "Lr"}, **SET, **STOCKY},
    ),
    "no_dead_load": lambda s: (axial(L=300 * s), {**SET, **STOCKY}),
    "sign_of_case": lambda s: (
        [row for c in "123" for row in rows("D", 450 * s, [0, 0], column=f"C{c}")]
        + [row for c in "123" for row in rows("L", -100 * s, [0, 0], column=f"C{c}")],
        {**SET, **STOCKY},
    ),
    "not_factored: the terms of a combination": lambda s: (
        axial(**{"1.2D": 420 * s, "1.6L": 280 * s}),
        FACTORED | STOCKY,
    ),
    "combinations_short": lambda s: (
        axial("LinStatic", Dead=350 * s, Live=200 * s) + axial("Combination", Comb1=550 * s),
        FACTORED | STOCKY,
    ),
    "sustained_share": lambda s: (  # all of it is dead load, and at 1.0 the column fails as in 1.4D
        rows("Dead", 250 * s, [25, 25], feet=14.3, type="LinStatic")
        + rows("1.2D+1.6L", 300 * s, [30, 30], feet=14.3, type="Combination"),
        FACTORED | {"y": {"skip": True}},
    ),
    "borrowed_kind_x: earth pressure as dead load": lambda s: swayed(s, "Backfill", Backfill="D"),
    "borrowed_kind_x: a load with no weight": lambda s: swayed(s, "Push", Push="D"),
    "table_units": lambda s: (  # the shears are those of moments 12 times as great
        rows("D", 150, [-12 * s, 12 * s], V=[18 * s] * 2) + rows("L", 0, [-4 * s, 4 * s], V=[6 * s] * 2),
        STOCKY,
    ),
    "stated_length": lambda s: (
        f"{PLAIN},lu (ft)\nS1,C1,D,{300 * s**3},0,0,10\nS1,C1,L,0,0,0,10",
        {"y": {"sway": False, "lu": "28 ft"}},
    ),
    "axis_y: beside a short lu": lambda s: (
        piece(300 * s**3, [0, 0], feet=28),
        {"groups": [{"columns": "C1", "x": {"lu": "10 ft"}}]},
    ),
    "unbraced_level: with a default lu": lambda s: (
        f"{PLAIN}\nS1,C1,D,{300 * s},30,20\nS1,C1,L,0,0,0\nS2,C1,D,{298 * s},40,30\nS2,C1,L,0,0,0",
        {"x": {"lu": "10 ft"}, "y": {"skip": True}},
    ),
    "unbraced_level: with one lu for many": lambda s: (
        piece(300 * s, [20, 30], feet=10) + piece(298 * s, [30, 40], feet=10, story="S2"),
        {"groups": [{"columns": "C*", "x": {"lu": "10 ft"}}], "y": {"skip": True}},
    ),
    "unbraced_level: another label above a beam": lambda s: (
        piece(300 * s, [20, 29], feet=9) + piece(298 * s, [31, 40], feet=9, story="S2", column="C9"),
        {"y": {"skip": True}},
    ),
    "unbraced_level: wind at the joint": lambda s: (
        rows("D", 300 * s, [20, 30], feet=10)
        + rows("W", 0, [0, 5], feet=10)
        + rows("D", 298 * s, [30, 40], feet=10, story="S2")
        + rows("W", 0, [5, 0], feet=10, story="S2"),
        {"combinations": ["1.2D + 1.0W"], "y": {"skip": True}},
    ),
}


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_asked_of_only_where_it_matters(check, slip):
    table, keys = SLIPS[slip](1)
    heavy = check(table, **keys)
    assert (heavy.ok, doubts(heavy)[slip.partition(":")[0]]) == (None, "not_made")
    table, keys = SLIPS[slip](0.3)
    assert check(table, **keys).ok


@pytest.mark.parametrize("name", ["Total", "D+L", "Service", "PDELTA"])
def test_a_row_that_sums_the_others_is_no_load(check, name):
    table = rows("D", 300, [10, -10]) + rows("L", 150, [8, -8]) + rows(name, 450, [18, -18])
    assert check(table, cases=DL, **STOCKY).ok


def test_superimposed_load_is_dead(check):
    assert check(axial(D=200, Superimposed=250), cases={"D": "D", "Superimposed": "D"}, **SET, **STOCKY).ok


def test_an_envelope_beside_its_combinations_is_left_out(check):
    def table(M):
        loads = [("U1", "", 600, 10), ("U2", "", 250, 170), ("ENV", "Max", 250, M), ("ENV", "Min", 600, 10)]
        return [row for name, step, P, M in loads for row in rows(name, P, [M, M], step=step, type="Combination")]

    found = check(table(170), **FACTORED, **STOCKY)
    assert found.ok
    assert [each["name"] for each in first(found)] == ["U1", "U2"]
    assert check(table(175), **FACTORED, **STOCKY).ok is False  # then it holds a combination that the table lacks


def test_a_tall_column_does_not_shorten_its_many_neighbours(check):
    table = [row for name in ("C1", "C2") for row in piece(330, [30, 35], feet=10, column=name)]
    tall = rows("D", 20, [1, 2, 3], feet=20, column="C9") + rows("L", 0, [0, 0, 0], feet=20, column="C9")
    assert check(table + tall, **BRACED).ok


def test_partitions_may_be_dead_load(check):
    cases = {"D": "D", "Partitions": "D"}
    assert doubts(check(axial(D=200, Partitions=250), cases=cases, **SET, **STOCKY)) == {}


def test_a_name_that_begins_with_ex_is_no_earthquake(check):
    cases = {"D": "D", "Exterior walls": "D"}
    assert "case_kind" not in doubts(check(axial(**dict.fromkeys(cases, 220)), cases=cases, **SET, **STOCKY))


def test_the_extremes_of_each_force_are_combinations(check):
    table = rows("Max P", 600, [20, -20]) + rows("Min P", 200, [8, -8])
    assert "not_factored" not in doubts(check(table, **FACTORED, **STOCKY))


def test_a_typical_floor_that_is_copied_does_not_run_through(check):
    table = [
        row
        for story in ("S1", "S2")
        for column, P in (("C1", 300), ("C2", 280))
        for row in piece(P, [30, 30], feet=10, story=story, column=column)
    ]
    assert doubts(check(table, y={"skip": True})) == {}


def test_spectra_in_both_directions_are_no_envelope_of_each(check):
    def swinging(name, Mx, My):
        ways = (("Max", 1), ("Min", -1))
        return [row for step, s in ways for row in rows(name, 300, [s * Mx] * 2, [s * My] * 2, step=step)]

    apart = swinging("D+RSX", 150, 0) + swinging("D+RSY", 0, 150)
    assert check(apart, **FACTORED, **STOCKY).ok
    assert check(apart + swinging("D+RSX+RSY", 150, 150), **FACTORED, **STOCKY).ok is False


def test_a_reading_of_the_forces_follows_one_that_brings_in_a_case(check):
    # The shear of D balances its moments in single curvature, and Snow is not mapped.
    table = rows("D", 100, [-20, 20], V=[1e-3] * 2) + rows("L", 0, [0, 0]) + rows("Snow", 10, [0, 0])
    states = doubts(check(table, cases=DL, **SET, x={"lu": "16 ft"}, y={"skip": True}))
    assert states == {"case_not_mapped": "pass", "curvature_x": "pass"}


def test_a_combination_that_gathers_the_mapped_cases_is_no_load(check):
    table = axial("LinStatic", Dead=200, SDL=100, Live=100) + axial(
        "Combination", **{"Dead total": 300, "Live all": 100}
    )
    assert doubts(check(table, **SET, **STOCKY)) == {}


def test_an_envelope_pairs_the_greatest_moments_of_different_ends(check):
    first, second = ([-30, 40, 110], [100, 37.5, -25]), ([-10, 20, 50], [45, 17.5, -10])
    own = rows("1.2D+1.6L", 250, *first) + rows("0.9D+W", 130, *second)
    most = rows("ENV", 130, [-10, 40, 110], [45, 17.5, -25], step="Max")
    least = rows("ENV", 250, [-30, 20, 50], [100, 37.5, -10], step="Min")
    assert check(own, **FACTORED, **BRACED).ok is False
    assert check(most + least, **FACTORED, **BRACED).ok is False


def test_a_group_that_describes_an_axis_is_checked_about_it(check):
    groups = [{"columns": "C1", "x": {"lu": "8 ft"}, "y": {"lu": "40 ft", "sway": False}}]
    assert check(piece(250, [0, 0]), y={"skip": True}, groups=groups).ok is False


@pytest.mark.parametrize(("heading", "mark"), [("Column", "L{0}-C1"), ("Location,Column", "Level {0},C{0}01")])
def test_floors_in_a_plain_table_with_no_stories(check, heading, mark):
    loads = [f"{mark.format(n)},{case},16" for n, P in ((1, 330), (2, 30)) for case in (f"D,{P},0,0", "W,0,90,-90")]
    found = check("\n".join([f"{PLAIN.replace('Story,Column', heading)},lu (ft)", *loads]), **SWAY)
    assert doubts(found, *found.columns[0])["no_stories"] == "not_made"


def test_the_heaviest_of_numbered_combinations_is_not_dead_load_alone(check):
    loads = {"DCon1": 250, "DCon2": 300, "DCon3": 270}
    table = [row for name, P in loads.items() for row in rows(name, P, [P / 10] * 2, feet=14.3)]
    assert check(table, **FACTORED, y={"skip": True}).ok
    assert check(table, **FACTORED | {"sustained": 1}, y={"skip": True}).ok is False


def test_a_combination_for_drift_is_not_tried(check):
    table = bent(1, D=(200, 0), E=(0, 100)) + bent(1, "Combination", **{"Drift X": (0, 550)})
    assert doubts(check(table, **SET, **STOCKY)) == {}


def test_a_light_column_does_not_excuse_a_heavier_combination(check):
    post = rows("D", 5, [0, 0], column="C9") + rows("L", 0, [0, 0], column="C9")
    post += rows("Comb1", 30, [0, 0], column="C9", type="Combination")
    found = check(axial(D=300, L=100) + axial("Combination", Comb1=700) + post, **STOCKY)
    assert doubts(found)["heavier_cases"] == "not_made"


@pytest.mark.parametrize(("P", "ok"), [(0, None), (54, None), (540, True)])
def test_live_load_does_not_lighten_a_column(check, P, ok):
    assert check(axial(**{"1.4D": 400, "1.2D+1.6L": P}), **FACTORED, **STOCKY).ok is ok


@pytest.mark.parametrize(
    "lines", [("S1,2B,U1,400,0,0", "S1,2C,U1,400,0,0"), ("S1,C1,U1,400,30,15", "S1,C2,U1,390,50,35")]
)
def test_neighbours_are_not_one_column(check, lines):
    table = "\n".join([f"{PLAIN},lu (ft)", *(f"{line},10" for line in lines)])
    assert check(table, **FACTORED, **BRACED).ok


def test_a_saved_column_keeps_a_doubt_that_bears_on_the_story(check):
    table, keys = SLIPS["given_k_x: beside a pinned base"](1)
    saved = check(table, **keys)["S1", "C1"].column
    assert calcs.check(saved).ok is None


def test_an_envelope_may_hide_single_curvature(check):
    def diagram(name, P, M, step=""):
        return rows(name, P, M, step=step, feet=17, type="Combination")

    own = [("1.2D+1.6L", 300, [40, 40, 40]), ("1.2D+W", 200, [-60, 30, 120]), ("1.2D-W", 200, [120, 30, -60])]
    envelope = diagram("ENV", 200, [120, 40, 120], "Max") + diagram("ENV", 300, [-60, 30, -60], "Min")
    keys = FACTORED | {"y": {"skip": True}}
    assert check([row for each in own for row in diagram(*each)], **keys).ok is False
    assert doubts(check(envelope, **keys))["hidden_curvature"] == "not_made"
