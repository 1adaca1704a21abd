"""A schedule gives what the same columns give when they are typed by hand."""

import csv
import itertools
import json
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import openpyxl
import pytest
from columns import example, numbers_in
from schedules import BASE, PC, SWAY, by_hand, first, rows, write_schedule

import calcs
from calcs.resources import NOTEBOOKS
from calcs.schedule import parallel, run
from calcs.schedule.api import printed_parts

STORY = NOTEBOOKS / "schedule" / "story.toml"
GRAVITY = rows("D", 100, [10, 20]) + rows("L", 50, [5, 10])


@pytest.fixture
def write(tmp_path):
    return lambda table, **changes: write_schedule(tmp_path, table, **changes)


@pytest.fixture
def check(write):
    return lambda table, **changes: calcs.check_schedule(write(table, **changes))


@pytest.fixture(scope="module")
def story():
    return calcs.check_schedule(STORY)


def test_C1_gives_the_published_figures(story):
    found = dict(numbers_in(story["story1", "c1"].to_dict()))
    with (Path(__file__).parent / "published.csv").open(encoding="utf-8") as file:
        published = [row for row in csv.DictReader(file) if (row["example"], row["option"]) == ("pca-11-2", "")]
    published = [row for row in published if row["key"].startswith("combinations")]
    assert len(published) > 50
    for row in published:
        assert found[row["key"]] == pytest.approx(float(row["published"]), abs=float(row["tolerance"]) + 1e-9)
    single = calcs.check(example("pca-11-2")).to_dict()["combinations"]
    ours = story["Story1", "C1"].to_dict()["combinations"]
    assert dict(numbers_in(ours)) == pytest.approx(dict(numbers_in(single)))


def test_the_story_totals_are_the_published_ones(story):
    data = json.loads(json.dumps(story.to_dict(), allow_nan=False))
    (totals,) = data["stories"]
    assert totals["table_P"] == pytest.approx({"D": 17895, "L": 1991, "Lr": 270, "W": 0}, abs=1e-6)
    assert totals["x"]["table_Pc"] == pytest.approx(84652, abs=6)
    assert totals["combinations"][3]["x"]["delta_s"] == pytest.approx(1.53, abs=0.005)
    assert (data["ok"], len(data["columns"]), data["columns"][0]["column"]) == (False, 24, "C1")
    assert not any(check["state"] == "not_made" for column in data["columns"] for check in column["checks"])


def test_each_story_has_its_own_totals_with_what_is_added(check):
    table = [
        row
        for story, column, P in (("S1", "C1", 200), ("S1", "C2", 300), ("S1", "Lean", 100), ("S2", "C1", 80))
        for case in (("D", P, [10, 20]), ("W", 0, [-30, 30]))
        for row in rows(*case, column=column, story=story)
    ]
    added = {"names": "s1", "added_P": {"D": 150}, "x": {"added_Pc": 900, "shear": 40, "drift": 0.5, "lc": "17 ft"}}
    found = check(table, **SWAY, groups=[{"columns": "L*", "x": {"sway": False, "bracing_ratio": 12}}], stories=[added])
    lower, upper = (found[story, "C1"].to_dict() for story in ("S1", "S2"))
    assert lower["combinations"][0]["x"]["delta_s"] == pytest.approx(1 / (1 - 1.2 * 750 / (0.75 * (2 * PC + 900))))
    assert lower["x"]["Q"] == pytest.approx(1.2 * 750 * 0.5 / (40 * 204))
    assert upper["combinations"][0]["x"]["delta_s"] == pytest.approx(1 / (1 - 1.2 * 80 / (0.75 * PC)))


def test_mapped_cases_add_and_the_column_file_runs_again(check, tmp_path):
    table = rows("Self", 60, [4, 8], [1, 2]) + rows("SDL", 40, [6, 12], [3, 4]) + rows("Live", 50, [5, 10])
    found = check(table, cases={"self": "D", "SDL": "D", "Live": "L"}, y={"sway": False})["S1", "C1"]
    loads = {"D": {"P": 100, "Mx": [20, 10], "My": [6, 4]}, "L": {"P": 50, "Mx": [10, 5]}}
    assert found.ratio == pytest.approx(by_hand(loads, y={"sway": False, "lu": "16 ft"}).ratio)
    calcs.write_column(found.column, tmp_path / "C1.toml")
    assert calcs.check(calcs.read_column(tmp_path / "C1.toml")).ratio == pytest.approx(found.ratio)


def test_a_moment_between_the_ends_is_a_transverse_load(check):
    table = rows("D", 250, [-10, 5, 20]) + rows("W", 0, [0, 60, 0])
    combinations = ["1.4D", "1.2D + 1.0W"]
    loads = {"D": {"P": 250, "Mx": [20, -10]}, "W": {"Mx_span": 60}}
    expected = by_hand(loads, combinations=combinations, options={"always_magnify": True}).to_dict()["combinations"]
    found = first(check(table, combinations=combinations, options={"always_magnify": True}))
    assert [combination["x"]["Cm"] for combination in found] == pytest.approx([0.4, 1])
    assert dict(numbers_in(found)) == pytest.approx(dict(numbers_in(expected)))


def test_each_combination_takes_its_own_largest_moment_after_sway(check):
    D, L, W = [0, 50, 45, 20, 0], [0, 10, 25, 40, 0], [-20, -10, 0, 10, 20]
    table = rows("D", 300, D) + rows("L", 20, L) + rows("W", 0, W)
    factors = [(1.4, 0, 0), (1.2, 1.6, 0), (1.2, 1, 1), (1.2, 1, -1)]
    found = first(check(table, **SWAY | {"combinations": ["1.4D", "1.2D + 1.6L", "1.2D + L ± W"]}))
    for combination, (d, l, w) in zip(found, factors, strict=True):
        delta_s = 1 / (1 - (300 * d + 20 * l) / (0.75 * PC))
        peak = max(d * a + l * b + delta_s * w * c for a, b, c in zip(D, L, W, strict=True))
        assert (combination["x"]["span"]["second_order"], combination["x"]["Cm"]) == pytest.approx((peak, 1))


def test_a_jump_at_a_repeated_station_counts_in_any_row_order(check):
    table = [*rows("D", 100, [0, 30, 0]), ["S1", "C1", "D", "", 96, -100, 0, -70, "", ""]]
    for order in (table, table[::-1]):
        assert first(check(order, combinations=["1.4D"]))[0]["x"]["span"]["first_order"] == pytest.approx(-98)


def test_rounding_is_no_transverse_load(check):
    assert first(check(rows("D", 250, [-10.1, 5.0, 20.0], [0, 0.0001, 0]), combinations=["1.4D"]))[0]["span"] is None


def test_an_unsymmetrical_section_is_checked_against_both_signs(check):
    bars = [{"x": x, "y": y, "size": size} for x in (-5, 5) for y, size in ((5.5, "#11"), (-5.5, "#5"))]
    changes = {"section": {"bars": bars, "tie": "#4"}, "combinations": ["1.0D"], "y": {"skip": True}}
    found = check(rows("D", 5, [0, -90, 0, 70, 0]), **changes)["S1", "C1"]
    assert by_hand({"D": {"P": 5, "Mx_span": -90}}, **changes).ok
    assert found.ratio == pytest.approx(by_hand({"D": {"P": 5, "Mx_span": 70}}, **changes).ratio)
    assert not found.ok


def test_a_column_that_fails_only_at_its_least_P_fails(check):
    changes = {"combinations": ["1.0D"], "x": None}
    assert by_hand({"D": {"P": 60, "Mx": [185, 0]}}, **changes).ok
    assert not by_hand({"D": {"P": 20, "Mx": [185, 0]}}, **changes).ok
    assert check(rows("D", [60, 20], [0, 185]), **changes).ok is False
    assert [c["P"] for c in first(check(rows("D", [60, 20], [0, 50]), **changes))] == [60]


def test_factored_combinations(check):
    found = check(rows("U1", 400, [40, 60]) + rows("1.2D+1.6L", 300, [0, 9]), combinations=None, sustained=0.6)
    expected = by_hand({"U": {"P": 400, "Mx": [60, 40], "sustained": 0.6}}, combinations=["U"])
    assert found["S1", "C1"].ratio == pytest.approx(expected.ratio)
    analysed = check(
        rows("U1", 400, [40, 60]), **SWAY | {"combinations": None}, sustained=0.6, options={"delta_s": "analysis"}
    )
    assert first(analysed)[0]["x"]["delta_s"] == 1


def test_an_envelope_is_as_bad_as_any_forces_within_it(check):
    P, bottom, top, My = (60, 420), (-50, 35), (-20, 80), (-25, 10)
    table = [
        row
        for at, step in enumerate(("Min", "Max"))
        for row in rows("ENV", P[1 - at], [bottom[at], top[at]], [My[1 - at]] * 2, step=step)
    ]
    y = {"sway": False, "lu": "16 ft"}
    found = check(table, combinations=None, sustained=0.6, y=y)
    corners = itertools.product(P, (*bottom, 0), (*top, 35), My)
    loads = {f"U{n}": {"P": p, "Mx": [t, b], "My": [m, m], "sustained": 0.6} for n, (p, b, t, m) in enumerate(corners)}
    expected = by_hand(loads, combinations=list(loads), y=y)
    assert found["S1", "C1"].ratio == pytest.approx(expected.ratio)
    assert max(c["x"]["Cm"] or 0 for c in first(found)) == pytest.approx(1)
    assert any("worst pairings" in warning for warning in found.warnings)


def test_a_spectrum_acts_both_ways_and_adds_nothing_to_the_story(check):
    table = rows("D", 200, [10, 20]) + rows("E", -30, [50, 8, 40], step="Max")
    found = check(table, **SWAY | {"combinations": "ASCE 7-16"})
    seismic = [c for c in first(found) if c["name"].startswith("1.2D + E")]
    assert {(c["P"], c["x"]["top"]["first_order"]) for c in seismic} >= set(itertools.product((210, 270), (64, -16)))
    assert {(c["x"]["sum_P"], c["x"]["span"]) for c in seismic} == {(240, None)}
    assert any("SDS" in warning for warning in found.warnings)


def plain(path, *lines):
    path.with_name("forces.csv").write_text("\n".join(lines), encoding="utf-8")
    return calcs.check_schedule(path)


def test_a_plain_tables_span_moment_and_length_count_as_in_a_column_file(write):
    head = "Column,Case,P (kip),Mx_top (kip-ft),Mx_bottom (kip-ft),Mx_span (kip-ft),lu (ft)"
    found = plain(write([], x={"lu": "8 ft"}), head, "C1,D,150,40,-40,1,16", "C1,L,50,0,0,,")
    expected = by_hand({"D": {"P": 150, "Mx": [40, -40], "Mx_span": 1}, "L": {"P": 50}})
    assert (first(found)[0]["x"]["Cm"], found["All", "C1"].ratio) == pytest.approx((1, expected.ratio))


@pytest.mark.parametrize("cells", ["1,nan", "nan,16", "1,1e30"])
def test_a_cell_that_may_be_blank_may_not_hold_nonsense(write, cells):
    head = "Column,Case,P (kip),Mx_top (kip-ft),Mx_bottom (kip-ft),Mx_span (kip-ft),lu (ft)"
    with pytest.raises(calcs.InputError, match=r"row 2, .*not a finite, plausible number"):
        plain(write([], x={"lu": "8 ft"}), head, f"C1,D,150,40,-40,{cells}", "C1,L,50,0,0,,")


def test_a_combination_is_checked_whatever_its_name(write):
    head = "Column,Case,Case Type,P (kip),Mx_top (kip-ft),Mx_bottom (kip-ft),lu (ft)"
    path = write([], combinations=None, sustained=0.6)
    assert plain(path, head, "C1,U1,Combination,100,0,0,16", "C1,EQ1,Combination,2000,0,0,16").ok is False


def test_a_group_with_its_own_joints_has_its_own_k(check):
    groups = [{"x": {"top": "fixed", "bottom": "pinned"}}]
    found = check(rows("D", 50, [0, 0]) + rows("W", 0, [0, 9]), **SWAY, groups=groups)
    assert found["S1", "C1"].to_dict()["x"]["k_sway"] == pytest.approx(2)


def test_a_groups_short_length_is_noted(check):
    assert "under 75%" in " ".join(check(GRAVITY, groups=[{"x": {"lu": "10 ft"}}]).warnings)


def test_what_is_left_out_is_reported(check):
    table = GRAVITY + rows("Snow", 1, [0, 0]) + rows("D", 1, [0, 0], column="B1")
    groups = [{"columns": ["C1", "X?"], "materials": {"fc": 5}}, {"columns": "B*", "skip": True}]
    found = check(table, cases={"D": "D", "L": "L"}, groups=groups, stories=[{"names": "Roof"}])
    assert all(word in " ".join(found.warnings) for word in ('"Snow"', '"X?"', "S1/B1", '"Roof"'))
    assert found["S1", "C1"].column.materials.fc == 5


@pytest.mark.parametrize(
    ("table", "changes", "words"),
    [
        (GRAVITY + rows("D", 1, [0, 0], column="C2"), {}, 'no rows for the case "L".* S1/C2'),
        (GRAVITY, {"cases": {"D": "D", "Live": "L"}}, "cases.Live: The table has no such case"),
        (GRAVITY, {"section": None, "groups": [{"columns": "C2", "section": BASE["section"]}]}, "covers S1/C1"),
        (GRAVITY, {"groups": [{"colums": "C1"}]}, 'Did you mean "columns"'),
        (GRAVITY, {"groups": [{"materials": {"fc": 4000}}]}, "materials.fc: .* psi.*Group 1"),
        (GRAVITY, {"x": {"story": {"Pc_ratio": 5}}}, "summed from the table"),
        (GRAVITY, {"stories": [{"names": "S1", "added_P": {"Dead": 1}}]}, 'no load case "Dead"'),
        (GRAVITY, {"combinations": None}, "sustained = 0.6"),
        (GRAVITY, {"combinations": None, "sustained": 0.6}, "look like load cases"),
        (rows("U", 9, [0, 0]), SWAY | {"combinations": None, "sustained": 0.6}, "The frame sways"),
        (rows("D", -9, [0, 0]), {"combinations": ["1.4D"]}, "building in tension"),
        (
            [row for n in range(5001) for row in rows(f"U{n}", 9, [0, 0])],
            {"combinations": None, "sustained": 1},
            "limit of 5,000",
        ),
        (GRAVITY, {"encoding": "klingon"}, "no known code page"),
        (GRAVITY, {"groups": [{"story": "S2"}]}, 'Did you mean "stories"'),
        (GRAVITY, {"stories": [{"names": name, "added_P": {"D": 9}} for name in ("*", "S1")]}, "its total once"),
        (GRAVITY, {"x": {"transverse_load": True}}, "at least three stations"),
        (
            GRAVITY + rows("W", 0, [0, 9], step="1") + rows("W", 0, [0, -9], step="2"),
            {"cases": {"D": "D", "L": "L", "W step 1": "W", "W step 2": "W"}},
            "do not act together",
        ),
        (GRAVITY, {"forces": "absent.xlsx"}, "Cannot read it"),
    ],
)
def test_refused(check, table, changes, words):
    with pytest.raises(calcs.InputError, match=words):
        check(table, **changes)


def test_labels_stay_text_and_inputs_are_left_alone(write, tmp_path):
    path = write(rows("D", 100, [0, 0], column="=A1", story="#C_1$"), combinations=["1.4D"])
    found = calcs.check_schedule(path)
    found.write_xlsx(tmp_path / "out.xlsx")
    found.write_csv(tmp_path / "out.csv")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx")["Columns"][2]
    assert [(cell.value, cell.data_type) for cell in cells[:2]] == [("#C_1$", "s"), ("=A1", "s")]
    assert (tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()[1].startswith("#C_1$,'=A1,")
    summary, (governing,) = printed_parts(path)
    assert governing.column.title == "#C_1$, =A1"
    assert not any("#C_1$" in block for block in summary if isinstance(block, str))
    with pytest.raises(calcs.InputError, match="left alone"):
        found.write_csv(tmp_path / "forces.csv")


def test_designed_bars_pass_when_typed_into_the_file(write):
    columns = (("C1", 330, 20), ("C2", 330, 110))
    table = [
        row for c, P, M in columns for case in (("D", P, [0, 0]), ("W", 0, [-M, M])) for row in rows(*case, column=c)
    ]
    groups = [{"name": name, "columns": name} for name in ("C1", "C2")]
    found = calcs.check_schedule(write(table, **SWAY, section={"bars": None}, groups=groups), design=True)
    typed = [group | {"section": {"bars": chosen["bars"]}} for group, chosen in zip(groups, found.groups, strict=True)]
    assert found.ok
    assert calcs.check_schedule(write(table, **SWAY, groups=typed)).ok
    # δs ≤ 1.4 is out of reach of the least steel, so the design had to stiffen the story.
    assert found.to_dict()["stories"][0]["x"]["table_Pc"] >= 1.2 * 660 / (0.75 * (1 - 1 / 1.4))


def test_a_design_keeps_to_its_limits_and_names_its_bars_in_the_csv(write, tmp_path):
    path = write(rows("D", 520, [0, 0]), combinations=["1.4D"], x=None, groups=[{"design": {"sizes": "#10"}}])
    found = calcs.check_schedule(path, design=True)
    found.write_csv(tmp_path / "out.csv")
    # 0.52 (0.85 × 4 × (256 − As) + 60 As) ≥ 728 kip needs 9.36 in², and ties at the section's 16 in.
    assert (found.groups[0]["As"], found.groups[0]["ties"]) == (pytest.approx(8 * 1.27), "#3 ties at 16 in")
    assert "8-#10, 4 ksi, with the bars designed" in (tmp_path / "out.csv").read_text(encoding="utf-8")


def test_a_design_allows_for_a_case_in_doubt(write):
    table = rows("D", 400, [0, 0]) + rows("SDL", 120, [0, 0])
    found = calcs.check_schedule(write(table, cases={"D": "D"}, combinations=["1.4D"], x=None), design=True)
    assert found.ok
    assert found.groups[0]["As"] > 9.36


def test_a_design_stiffens_the_story_for_a_column_in_doubt(write):
    # With its heaviest bars, C1 passes as read, and fails with the k that the larger C2 would have.
    table = [
        row
        for c, M in (("C1", 132), ("C2", 20))
        for case in (("D", 250, [0, 0]), ("W", 0, [-M, M]))
        for row in rows(*case, column=c)
    ]
    groups = [
        {"name": "C1", "columns": "C1", "design": {"sizes": "#5"}},
        {"name": "C2", "columns": "C2", "section": {"b": 20, "h": 20}},
    ]
    assert calcs.check_schedule(write(table, **SWAY, groups=groups), design=True).ok


def test_a_group_that_nothing_passes_has_no_bars(write):
    found = calcs.check_schedule(write(rows("D", 2000, [0, 0]), combinations=["1.4D"], x=None), design=True)
    assert (found.ok, found.groups[0]["bars"]) == (False, None)


def test_worker_processes_change_nothing(write, monkeypatch):
    table = [row for n in range(12) for row in rows("D", 9 * n + 9, [n, 20], column=f"C{n}")]
    path = write(table, **SWAY | {"combinations": ["1.4D"]})
    story = calcs.check_schedule(path)
    monkeypatch.setattr(run, "_BATCH", 2)
    monkeypatch.setattr(run, "_LEAST_SHARED", 1)
    monkeypatch.setattr(parallel, "cores", lambda: 2)
    here, calls = [], []
    monkeypatch.setattr(run, "conclude", lambda given, real=run.conclude: here.append(1) or real(given))
    found = calcs.check_schedule(path, progress=lambda *counts: calls.append(counts))
    assert len(here) < len(calls)
    assert calls == sorted(calls)
    assert calls[-1] == (12, 12)
    assert [*found.table(), *found.stories()] == [*story.table(), *story.stories()]


def test_the_command(tmp_path):
    shutil.copytree(STORY.parent, tmp_path, dirs_exist_ok=True)

    def command(*arguments):
        line = [sys.executable, "-m", "calcs", "schedule", "story.toml", *arguments]
        return subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, errors="replace")

    whole = command("--json", "--csv", "out.csv")
    assert (whole.returncode, len(json.loads(whole.stdout)["columns"])) == (1, 24)
    assert command("--sheet", "Story1/C17", "--save", "C17.toml").returncode == 1
    assert tomllib.loads((tmp_path / "C17.toml").read_text(encoding="utf-8"))["loads"]["D"]["story_P"] == 17895
    refused = command("--csv", "forces.csv")
    assert (refused.returncode, refused.stdout) == (2, "")
