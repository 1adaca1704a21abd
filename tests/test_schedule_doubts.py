"""Each way to misread a building stops a column that it would fail, and asks nothing of one that it would not.

The 16 in column carries 0.52 (0.85 × 4 × (256 − 6.32) + 60 × 6.32) = 638.6 kip.
"""

import csv
import math

import openpyxl
import pytest
from schedules import PC, SWAY, by_hand, doubts, first, rows, write_schedule

import calcs
from calcs.schedule import doubts as finder
from calcs.schedule.api import printed_parts

CAP = 0.52 * (0.85 * 4 * (256 - 6.32) + 60 * 6.32)
STOCKY = {"x": None}
FACTORED = {"combinations": None, "sustained": 0.6}
PLAIN = "Story,Column,Case,P (kip),Mx_top (kip-ft),Mx_bottom (kip-ft),lu (ft)"
DL = {"D": "D", "L": "L"}
LARGE = {"b": 24, "h": 24, "bars": "12-#8"}


@pytest.fixture
def check(tmp_path):
    return lambda table, **changes: calcs.check_schedule(write_schedule(tmp_path, table, **changes))


def gravity(D, L=0, M=(0, 0), **where):
    return rows("D", D, list(M), **where) + rows("L", L, [0] * len(M), **where)


def frame(P, M, My=None, **where):
    return rows("D", P, [0, 0], **where) + rows("W", 0, [-M, M], My and [-My, My], **where)


def reason(schedule, id, story="S1", column="C1"):
    return next(check["reason"] for check in schedule[story, column].to_dict()["checks"] if check["id"] == id)


# For each id, a building that is heavy (1) or light (0.3), and the keys of its file.
KINDS = {
    "case_not_mapped: dead": lambda s: (gravity(400 * s) + rows("Finishes", 200 * s, [0, 0]), {"cases": DL, **STOCKY}),
    "case_not_mapped: of no known kind": lambda s: (gravity(400 * s) + rows("Q7", 110 * s, [0, 0]), STOCKY),
    "case_not_mapped: a second wind": lambda s: (
        frame(100, 20) + rows("WindY", 0, [0, 0], [-240 * s, 240 * s]),
        {"cases": {"D": "D", "W": "W"}, "combinations": ["1.2D ± 1.0W"], **STOCKY},
    ),
    "case_not_mapped: the only earthquake": lambda s: (
        gravity(100) + rows("EQX", 0, [-240 * s, 240 * s]),
        {"cases": DL, **STOCKY},
    ),
    "case_not_mapped: a combination": lambda s: (
        rows("U1", 100, [0, 0]) + rows("COMB9", 700 * s, [0, 0]),
        FACTORED | {"combinations": ["U*"], **STOCKY},
    ),
    "not_factored": lambda s: (
        rows("SW", 350 * s, [0, 0], type="LinStatic") + rows("Imposed", 200 * s, [0, 0], type="LinStatic"),
        FACTORED | {"combinations": ["SW", "Imposed"], **STOCKY},
    ),
    "sustained_share": lambda s: (
        rows("U1", 300 * s, [30, 30], feet=14.3) + rows("U2", 280 * s, [28, 28], feet=14.3),
        FACTORED | {"y": {"skip": True}},
    ),
    "summed_lateral": lambda s: (
        rows("D", 100, [0, 0]) + rows("X+", 0, [-240 * s, 240 * s]) + rows("X-", 0, [240 * s, -240 * s]),
        {"cases": {"D": "D", "X+": "W", "X-": "W"}, "combinations": "ASCE 7-16", **STOCKY},
    ),
    "summed_live": lambda s: (
        rows("D", 100, [0, 0]) + rows("Odd", 20, [-140 * s, 140 * s]) + rows("Even", 20, [140 * s, -140 * s]),
        {"cases": {"D": "D", "Odd": "L", "Even": "L"}, **STOCKY},
    ),
    "heading_not_read: a moment": lambda s: (
        f"{PLAIN},M33 top (kip-ft)\nS1,C1,D,100,0,0,8,{200 * s}\nS1,C1,L,0,0,0,8,0",
        {},
    ),
    "heading_not_read: a size": lambda s: (
        f"{PLAIN},b (in)\nS1,C1,D,500,0,0,8,{16 - 4 * s * s}\nS1,C1,L,0,0,0,8,",
        STOCKY,
    ),
    "heading_not_read: a strength": lambda s: (
        f"{PLAIN},f'c (ksi)\nS1,C1,D,500,0,0,8,{4 - s * s}\nS1,C1,L,0,0,0,8,",
        STOCKY,
    ),
    "heading_not_read: a shear": lambda s: (f"{PLAIN},Shear (kip)\nS1,C1,D,100,0,0,8,{150 * s}\nS1,C1,L,0,0,0,8,0", {}),
    "heading_not_read: k": lambda s: (
        f"{PLAIN},k\nS1,C1,D,{300 * s**3},0,0,20,1\nS1,C1,L,0,0,0,20,1",
        {"x": {"k_nonsway": 0.6}, "y": {"skip": True}},
    ),
    "case_kind": lambda s: (  # 1.4 × 430 is under the cap of 638.6 kip, and 1.2 × 30 + 1.6 × 400 is over it
        rows("Dead", 30, (0, 0)) + rows("Live", 400 * s, (0, 0)),
        {"cases": {"Dead": "D", "Live": "D"}, "combinations": "ASCE 7-16", **STOCKY},
    ),
    "heavier_cases": lambda s: (f"{PLAIN}\nS1,C1,D,100,0,0,8\nS1,C1,L,0,0,0,8\nS1,C1,LC3,0,{300 * s},{-300 * s},8", {}),
    "heavier_cases: a combination with a load that was not exported": lambda s: (
        gravity(400 * s) + rows("DCon2", 700 * s, [0, 0], type="Combination"),
        STOCKY,
    ),
    "length_unit": lambda s: (
        f"{PLAIN.replace('(ft)', '(in)')}\nS1,C1,D,{300 * s**3},0,0,28\nS1,C1,L,0,0,0,28",
        {},
    ),
    "short_lu: a blank": lambda s: (
        f"{PLAIN}\nS1,C1,D,{300 * s**3},0,0,\nS1,C1,L,0,0,0,\nS1,C2,D,9,0,0,28\nS1,C2,L,0,0,0,28",
        {"x": {"lu": "10 ft"}},
    ),
    "heading_not_read: a length": lambda s: (
        f"{PLAIN.replace('lu (', 'Height (')}\nS1,C1,D,300,30,30,{24 * s}\nS1,C1,L,0,0,0,",
        {"x": {"lu": "7 ft"}},
    ),
    "short_lu: a default": lambda s: (gravity(300 * s, M=(30, 30)), {"x": {"lu": "11 ft"}, "y": {"skip": True}}),
    "short_lu: a group of all stories": lambda s: (
        gravity(300 * s, M=(30, 30), feet=18) + gravity(50, story="S2", feet=12),
        {"groups": [{"columns": "C1", "x": {"lu": "11 ft"}}], "y": {"skip": True}},
    ),
    "short_stations: a lost station": lambda s: (
        gravity(100, M=(0, 200 * s, 400 * s))[0:2] + gravity(0, M=(0, 0, 0))[3:5] + gravity(9, M=(0, 0, 0), column="C2")
        if s < 1
        else gravity(100, M=(0, 110), feet=8) + gravity(9, M=(0, 0, 0), column="C2"),
        STOCKY,
    ),
    "short_stations: a divided column": lambda s: (
        gravity(300 * s, M=(30, 30), feet=7) + gravity(9, column="C2") + gravity(8, column="C3"),
        {"y": {"skip": True}},
    ),
    "unbraced_level": lambda s: (
        gravity(300 * s, M=(20, 30), feet=10) + gravity(298 * s, M=(30, 40), feet=10, story="S2"),
        {"y": {"skip": True}},
    ),
    "unbraced_level: under a beam about the other axis": lambda s: (
        gravity(300 * s, M=(20, 28), feet=8) + gravity(200 * s, M=(30, 38), feet=8, story="S2"),
        {"y": {"skip": True}},
    ),
    "unbraced_level: pieces with their own labels": lambda s: (
        gravity(300 * s, M=(20, 30), feet=9) + gravity(299 * s, M=(30, 40), feet=9, column="41"),
        {"y": {"skip": True}},
    ),
    "unbraced_level: with no moments, and no floor's load": lambda s: (
        gravity(320 * s, feet=11) + gravity(319.5 * s, feet=11, story="S2"),
        {},
    ),
    "unbraced_level: with no moments, in pieces of one mark": lambda s: (
        gravity(320 * s, feet=11) + gravity(320 * s, feet=11, column="C1-2"),
        {},
    ),
    "unbraced_level: with no moments, by their own weight": lambda s: (
        gravity([323 * s, 320 * s], feet=11) + gravity([320 * s, 317 * s], feet=11, column="41"),
        {},
    ),
    "groups_overlap": lambda s: (
        gravity(700 * s),
        {"groups": [{"columns": "C1", "section": {"b": 16, "h": 16}}, {"columns": "C*", "section": LARGE}], **STOCKY},
    ),
    "pattern_matches_nothing: a group": lambda s: (
        gravity(600 * s),
        {"section": LARGE, "groups": [{"columns": "C-1", "section": {"b": 16, "h": 16, "bars": "8-#8"}}], **STOCKY},
    ),
    "pattern_matches_nothing: a story": lambda s: (
        frame(100, 40),
        SWAY | {"stories": [{"names": "Story 1", "added_P": {"D": 500 * s}}]},
    ),
    "inherited_k": lambda s: (
        frame(240 * s, 40),
        SWAY | {"section": {"b": 12, "h": 12}, "groups": [{"section": {"b": 16, "h": 16}}]},
    ),
    "repeated_marks": lambda s: (
        frame(100, 40) + frame(150 * s, 0, column="G") * 3,
        SWAY | {"groups": [{"columns": "G", "x": {"sway": False}}]},
    ),
    "no_stories": lambda s: (
        "Frame,OutputCase,Station (ft),P (kip),M2 (kip-ft),M3 (kip-ft)\n"
        + "\n".join(
            ",".join(map(str, [*row[1:3], row[4] / 12, *row[5:8]]))
            for row in frame(300 * s, 40) + frame(20, 9, column="9")
        ),
        SWAY,
    ),
    "skipped_load": lambda s: (
        frame(100, 40) + frame(500 * s, 0, column="Steel"),
        SWAY | {"groups": [{"columns": "Steel", "skip": True}]},
    ),
    "turned_columns": lambda s: (
        frame(236 * s, 60) + frame(236 * s, 0, 55, column="C2"),
        SWAY | {"y": {"sway": False, "k_nonsway": 0.6}, "section": {"b": 12, "h": 18}},
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_doubt_is_asked_only_where_it_matters(check, kind):
    id = kind.partition(":")[0]
    table, keys = KINDS[kind](1)
    heavy, story = check(table, **keys), "All" if id == "no_stories" else "S1"
    assert (heavy.ok, doubts(heavy, story)[id]) == (None, "not_made")
    assert "it FAILS at" in reason(heavy, id, story)
    table, keys = KINDS[kind](0.3)
    assert check(table, **keys).ok


def test_the_other_reading_gives_the_figure_of_the_mended_file(check):
    found = check(gravity(400) + rows("SDL", 200, [0, 0]), cases=DL, **STOCKY)
    assert f"passes at {480 / CAP:.3f}" in reason(found, "case_not_mapped")
    assert f"FAILS at {720 / CAP:.3f}" in reason(found, "case_not_mapped")
    assert check(gravity(400) + rows("SDL", 200, [0, 0]), cases=DL, skip_cases="S*", **STOCKY).ok


def test_two_harmless_doubts_are_tried_together(check):
    table, groups = gravity(400) + rows("SDL", 80, [0, 0]), [{"columns": "C9", "materials": {"fc": 3.3}}]
    assert check(table, cases=DL, **STOCKY).ok
    assert check(gravity(400), groups=groups, **STOCKY).ok
    assert check(table, cases=DL, groups=groups, **STOCKY).ok is None


def test_an_ordinary_export_raises_no_doubt(check):
    table = [
        row
        for level, feet in enumerate((14, 10, 10), 1)
        for column, beam in (("C1", 0), ("C2", 0.5), ("C3", 0))
        for case, type, P, M in (
            ("D", "LinStatic", 200 / level, 12),
            ("L", "LinStatic", 50 / level, 5),
            ("Modal", "LinModEigen", 900, 900),
            ("DCon1", "Combination", 900, 17),
            ("Unused", "LinStatic", 0, 0),
        )
        for row in rows(case, P, [M, 0, -M], [M / 5, 0, -M / 5], column, f"S{level}", feet=feet - beam, type=type)
    ]
    found = check(table, y={"sway": False})
    assert found.ok
    assert not [
        check for column in found.to_dict()["columns"] for check in column["checks"] if check["check"] == "input"
    ]


def test_twin_columns_and_a_tower_with_no_moments_are_not_joined(check):
    places = [("S1", "C1", 320), ("S1", "C2", 320), ("S2", "C1", 314), ("S2", "C2", 314)]
    table = [row for story, column, P in places for row in gravity([P + 3, P], feet=11, story=story, column=column)]
    assert check(table).ok


@pytest.mark.parametrize("name", ["1.4D", "1.4 DL", "1.4(D+SDL)", "U1: 1.4*Dead", "1.4DL + 1.4SDL"])
def test_dead_load_alone_is_all_sustained(check, name):
    found = check(rows(name, 300, [30, 30]) + rows("1.2D+1.6L", 290, [30, 30]), **FACTORED)
    assert {c["name"]: c["x"]["beta_dns"] for c in first(found)} == pytest.approx({name: 1, "1.2D+1.6L": 0.6})


def test_a_name_is_no_expression(check):
    table = rows("X+D", 100, [0, 0]) + rows("-X+D", 700, [0, 0]) + rows("2*X+D", 50, [0, 0])
    found = check(table, **FACTORED, **STOCKY)
    assert {c["name"]: c["P"] for c in first(found)} == {"X+D": 100, "-X+D": 700, "2*X+D": 50}
    assert calcs.check(found["S1", "C1"].column).ratio == pytest.approx(700 / CAP)


def test_a_default_that_fits_one_story_fails_a_taller_one(check):
    found = check(gravity(300, M=(30, 30)) + gravity(50, story="S2", feet=11), x={"lu": "11 ft"}, y={"skip": True})
    assert by_hand({"D": {"P": 300, "Mx": [30, 30]}, "L": {}}).ok is False
    assert (found["S1", "C1"].ok, found["S2", "C1"].ok) == (False, True)


def test_a_groups_length_wins_though_it_equals_the_default(check):
    lu = {"lu": "20 ft"}
    found = check(f"{PLAIN}\nS1,C1,D,100,9,9,10\nS1,C1,L,0,0,0,10", x=lu, groups=[{"x": lu}])
    assert found["S1", "C1"].to_dict()["x"]["klu_r"] == pytest.approx(240 / (16 / 12**0.5))


@pytest.mark.parametrize(("angle", "share"), [(0, 0), (90, 1), (-90, 1), (180, 0), (30, 0.25)])
def test_sum_Pc_is_taken_in_the_direction_of_sway(check, angle, share):
    """C2 has a quarter of the Pc about its y, where k is doubled."""
    keys = SWAY | {"y": {"sway": True, "k_sway": 2.4}, "groups": [{"columns": "C2", "angle": angle}]}
    found = check(frame(50, 10) + frame(50, 10, column="C2"), **keys)
    along_X, along_Y = 1 + (1 - share) + share / 4, 0.25 + share + (1 - share) / 4
    (C1,), (C2,) = (found["S1", name].to_dict()["combinations"] for name in ("C1", "C2"))
    assert (C1["x"]["sum_Pc"], C1["y"]["sum_Pc"]) == pytest.approx((along_X * PC, along_Y * PC))
    assert C2["x"]["sum_Pc"] == pytest.approx((1 + (1 - share) + share / 4) * PC)


def test_a_wind_named_for_its_direction_shows_which_columns_are_turned(check):
    table = [[*row[:2], row[2].replace("W", "WindX"), *row[3:]] for row in KINDS["turned_columns"](1)[0]]
    found = check(table, **KINDS["turned_columns"](1)[1] | {"combinations": ["1.2D + 1.0WindX"]})
    assert found.ok is False


def test_a_spared_trial_would_have_passed(check, monkeypatch):
    table = [row for at in range(12) for row in frame(180, 100 + 5 * at, column=f"C{at}")]
    keys = SWAY | {"groups": [{"columns": "C1*", "section": {"h": 22}}]}
    spared, real = [], finder.is_out_of_reach
    monkeypatch.setattr(finder, "is_out_of_reach", lambda *given: spared.append(real(*given)) or spared[-1])
    quick = check(table, **keys).table()
    monkeypatch.setattr(finder, "is_out_of_reach", lambda *_: False)
    assert [*quick] == [*check(table, **keys).table()]
    assert set(spared) == {True, False}


@pytest.mark.parametrize(("moments", "V"), [([60, 1, 60], None), ([60, 60], [-7.5, -7.5])])
def test_a_spectrum_in_double_curvature_is_the_static_case(check, moments, V):
    keys = SWAY | {"combinations": ["1.2D ± 1.0E"]}
    dead = rows("D", 200, [10] * len(moments))
    found = check(dead + rows("E", 0, moments, step="Max", V=V), **keys)
    static = check(rows("D", 200, [10, 10]) + rows("E", 0, [-60, 60]), **keys)
    assert found["S1", "C1"].ratio == pytest.approx(static["S1", "C1"].ratio, rel=1e-6)
    assert max(c["x"]["Cm"] for c in first(found)) < 0.4


def test_an_envelope_of_a_swing_is_no_worse_than_its_combinations(check):
    bounds = {"Max": [45, 0, 75], "Min": [-75, 0, -45]}
    found = check([row for step, M in bounds.items() for row in rows("ENV", 380, M, step=step)], **FACTORED)
    loads = {name: {"P": 380, "Mx": [M, -M], "sustained": 0.6} for name, M in (("A", 75), ("B", -45), ("C", 15))}
    assert found["S1", "C1"].ratio == pytest.approx(by_hand(loads, combinations=list(loads)).ratio)
    assert found["S1", "C1"].failures == []


def test_a_small_bow_in_an_envelope_is_kept(check):
    table = rows("ENV", 1, [0, 0.1, 0], step="Max") + rows("ENV", 1, [0, -0.05, 0], step="Min")
    spans = [c["x"]["span"]["first_order"] for c in first(check(table, **FACTORED)) if c["x"]["span"]]
    assert (max(spans), min(spans)) == pytest.approx((0.1, -0.05))


def test_a_spectrum_with_little_shear_may_be_in_single_curvature(check):
    table = rows("D", 200, [0, 0]) + rows("E", 0, [60, 60], step="Max", V=[-1, -1])
    assert max(c["x"]["Cm"] for c in first(check(table, **SWAY | {"combinations": ["1.2D ± 1.0E"]}))) == 1


def test_the_shears_place_a_peak_between_the_stations(check):
    """M = 40 z/L + 4 × 30 (z/L)(1 − z/L) peaks at 2/3 of the height."""
    table = rows("D", 50, [0, 50, 40], V=[160 / 16, 40 / 16, -80 / 16])
    assert first(check(table, combinations=["1.0D"]))[0]["x"]["span"]["first_order"] == pytest.approx(160 / 3)


def test_accept_by_group(check):
    table = [row for name in ("C1", "C2") for row in gravity(400, column=name) + rows("SDL", 200, [0, 0], column=name)]
    accept = {"case_not_mapped": "SDL is in D already"}
    found = check(table, cases=DL, groups=[{"columns": "C1", "accept": accept}], **STOCKY)
    assert [doubts(found, "S1", name)["case_not_mapped"] for name in ("C1", "C2")] == ["not_asked", "not_made"]
    assert found.verdict.startswith("INCOMPLETE: 1 of 2")
    whole = check(table, cases=DL, accept=accept | {"case_not_maped": "?"}, **STOCKY)
    assert whole.ok
    assert "SDL is in D already" in " ".join(block for block in whole.summary() if isinstance(block, str))
    assert any('Did you mean "case_not_mapped"' in warning for warning in whole.warnings)


def test_every_output_keeps_the_caveat(tmp_path):
    path = write_schedule(tmp_path, gravity(400) + rows("SDL", 200, [0, 0]), cases=DL, **STOCKY)
    found = calcs.check_schedule(path)
    found.write_csv(tmp_path / "out.csv")
    found.write_xlsx(tmp_path / "out.xlsx")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    book, (summary, (governing,)) = openpyxl.load_workbook(tmp_path / "out.xlsx"), printed_parts(path)
    calcs.write_column(found["S1", "C1"].column, tmp_path / "C1.toml")
    outputs = {
        "csv": row,
        "xlsx": [cell.value for cell in book["Columns"][2]],
        "json": found.to_dict()["columns"][0],
        "summary": list(summary),
        "sheet": list(calcs.Sheet(governing).brief()),
        "saved": calcs.check(calcs.read_column(tmp_path / "C1.toml")).to_dict(),
    }
    assert [
        name for name, output in outputs.items() if not ("INCOMPLETE" in str(output) and "SDL" in str(output))
    ] == []


def test_a_very_long_question_can_still_be_saved(check):
    forgotten = [row for n in range(90) for row in rows(f"Superimposed finishes, zone {n}", 3, [0, 0])]
    assert calcs.check(check(gravity(400) + forgotten, cases=DL, **STOCKY)["S1", "C1"].column).ok is None


def test_a_column_that_a_pattern_skips_is_not_lost(check):
    groups = [{"columns": "B1", "section": LARGE}, {"columns": "B*", "skip": True}]
    found = check(gravity(10) + gravity(10, column="B1"), groups=groups)
    assert (found.ok, found.columns[0], found.to_dict()["columns"][0]["ok"]) == (None, ("S1", "B1"), None)
    assert not math.isnan(found["S1", "C1"].ratio)


def test_a_group_that_states_its_length_is_asked_nothing_and_nor_is_its_saved_file(check):
    given = {"x": {"sway": False}, "y": {"sway": False}, "combinations": ["1.4D"]}
    table = rows("D", 250, [10, 10], feet=30)
    assert check(table, **given).ok is False
    braced = [{"columns": "C1", "x": {"lu": "10 ft"}, "y": {"lu": "10 ft"}}]
    found = check(table, **given, groups=braced)["S1", "C1"]
    assert found.ok and calcs.check(found.column).ok


def test_a_mistyped_name_in_a_group_that_narrows_another_is_tried(check):
    table = gravity(450) + gravity(450, story="S2")
    groups = [{"columns": "C1", "section": {"b": 24, "h": 24, "bars": "12-#9"}}]
    narrower = {"stories": "S2", "section": {"b": 12, "h": 12, "bars": "4-#8"}}
    assert check(table, groups=groups, **STOCKY).ok
    assert check(table, groups=[*groups, narrower | {"columns": "C1"}], **STOCKY).ok is False
    assert check(table, groups=[*groups, narrower | {"columns": "C01"}], **STOCKY).ok is None
