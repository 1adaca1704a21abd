"""What Python makes of the form's entries: slips, units, partial results, designs and steps."""

import re
import shutil

import pytest
from driver import AWKWARD, Driver

import calcs
from calcs.resources import EXAMPLE_COLUMNS, TEMPLATES
from calcs.widgets import results
from calcs.widgets.conversion import Converter
from calcs.widgets.entries import TYPED, Entries
from calcs.widgets.explorer import Explorer
from calcs.widgets.schema import keys_of
from calcs.widgets.sweep import sweep, variables_of

each_example = pytest.mark.parametrize("path", sorted(EXAMPLE_COLUMNS.glob("*.toml")), ids=lambda path: path.stem)


@pytest.fixture
def book(tmp_path):
    shutil.copy(TEMPLATES / "column.toml", tmp_path)
    return Driver.at(tmp_path / "column.toml")


def test_a_change_of_size_changes_the_verdict(book):
    assert book.verdict == "ADEQUATE" and book.last["column"]["sample"]
    assert book.type("section/b", "14").type("section/h", " 14").verdict == "NOT ADEQUATE"


def test_bad_entries_are_marked_and_leave_no_result(book):
    book.type("section/b", "eighteen").type("materials/fc", "4000")
    assert set(book.slips) == {"section/b", "materials/fc"} and "Was psi meant?" in book.slips["materials/fc"]
    assert book.verdict is None and not book.shown["figures"] and book.ask("steps").last["refused"]
    assert book.type("materials/fc", "5000 psi").type("section/b", "18").verdict == "ADEQUATE"


def test_a_failed_calculation_leaves_no_result(book, monkeypatch):
    monkeypatch.setattr(results, "figures", lambda *_: 1 / 0)
    assert book.type("section/b", "20").verdict is None and "The calculation failed" in book.slips[""]


def test_slips_name_the_labels_of_the_form(book):
    book.type("x/sway", True).type("x/k_sway", "1.5").type("x/story/P_ratio", "20")
    assert book.slips == {"x/story": "ΣPc is missing. Give ΣPc / Pc, ΣPc or the story's columns."}
    book.type("x/story/P_ratio", "").type("x/story/Pc_ratio", "0").type("loads/1/Mx/1", "?")
    assert {slip["where"] for slip in book.shown["slips"]} >= {"Frame x › Story › ΣPc / Pc", "Loads › L › Mx bottom"}
    assert not re.search(r"\w_\w", " ".join(book.slips.values()))


def test_a_length_is_saved_with_the_unit_beside_its_entry(book):
    assert book.type("x/lu", "16").column.x.lu == "16 ft" and book.type("x/lu", "190 in").column.x.lu == "190 in"
    assert book.type("x/lu", "16").ask("convert", units="SI").column.x.lu == "4.8768 m"


def test_a_moment_needs_its_other_end(book):
    assert "even if it is 0" in book.type("loads/0/My/0", "10").slips["loads/0/My/1"]
    assert book.type("loads/0/My/0", "").column.loads["D"].My is None


@pytest.mark.parametrize("name", ["", "D", " D "])
def test_a_case_is_never_dropped_for_want_of_a_name(book, name):
    assert book.type("loads/2/P", " ").verdict
    assert set(book.type("loads/2/P", "900").type("loads/2/name", name).slips) == {"loads/2/name"}


def test_a_polygon_with_a_hole_and_placed_bars(book):
    book.type("section/shape", "polygon").type("section/b", "").type("section/h", "")
    book.type("section/outline", {TYPED: "0, 0\n24\t0\n24 24\n0, 2 ft\n"})
    book.type("section/holes", {TYPED: "10,10\n14,10\n14,14"})
    bars = "3, 3, #11\n21, 3, #11\n21, 21, #11\n3, {}, #11"
    assert "outside" in book.type("section/bars", {TYPED: bars.format(31)}).slips["section/bars/3"]
    section = book.type("section/bars", {TYPED: bars.format(21)}).column.section
    assert section.outline[3] == (0, "2 ft") and len(section.holes[0]) == 3 and section.bars[3].y == 21
    assert book.type("section/outline", {TYPED: "0,5 0\n24, 0\n24, 24, 1"}).verdict is None


def test_a_blank_beam_counts_for_nothing_and_a_slip_stays_at_its_own_beam(book):
    book.type("x/lc", "16").type("x/bottom", "1").type("x/top/beams/0/b", "").type("x/top/beams/1/b", "12")
    assert "x/top/beams/1/length" in book.slips
    assert len(book.type("x/top/beams/1/h", "24").type("x/top/beams/1/length", "20").column.x.top.beams) == 1


def test_psi_k_and_the_section_are_shown_before_the_loads_are_given(book):
    book.type("loads", []).type("x/lc", "15").type("x/top/beams", [{"b": "18", "h": "18", "length": "30"}])
    psi = (0.70 / 15) / (0.35 / 30)  # the beam has the column's section
    assert book.verdict is None and book.shown["so_far"]["frames"]["x"] == {"psi_top": pytest.approx(psi)}
    assert book.shown["figures"]["section"] and book.shown["so_far"]["values"] == [["ρ", f"{8 / 18**2:.2%}"]]
    frame = book.type("x/top", "fixed").type("x/bottom", "pinned").shown["so_far"]["frames"]["x"]
    assert (frame["k_sway"], frame["k_nonsway"]) == pytest.approx((2, 0.699), abs=1e-3)  # Euler's cases


def test_the_diagram_is_shown_before_the_frame_is_whole(book):
    first_order = calcs.check(book.column.replace(x=None, y=None)).ratio
    assert book.type("x/sway", True).verdict is None and book.shown["figures"]["interaction"]
    assert ["Ratio before slenderness", f"{first_order:.3f}"] in book.shown["so_far"]["values"]


@each_example
def test_units_convert_every_value_and_come_back_as_typed(path):
    column, converter = calcs.read_column(path), Converter()
    there = converter.switched(Entries.of(column.to_dict()), "SI" if column.units == "US" else "US")
    before, after = calcs.check(column), calcs.check(there.column())
    failed = [
        {each["id"] for each in result.to_dict()["checks"] if each["state"] == "fail"} for result in (before, after)
    ]
    assert failed[0] ^ failed[1] <= {"cover"}  # ACI asks for 1.5 in or 40 mm, which are not the same
    assert after.ratio == pytest.approx(before.ratio, rel=0.01)
    assert converter.switched(there, column.units).column() == column
    again = Converter().switched(there, column.units).column()  # as after saving and opening again
    assert (again.loads, again.section, again.materials) == (column.loads, column.section, column.materials)


def test_no_quantity_escapes_conversion():
    def filled(model):
        """A one in every quantity, and nothing else."""
        shapes = {"pair": ["1", "1"], "lines": [["1", "1"]], "map": {"D": "1"}}
        tables = {name: key for name, key in keys_of(model).items() if key.models}
        return {name: shapes.get(key.form, "1") for name, key in keys_of(model).items() if key.kind} | {
            name: [filled(key.models[0])] if key.form in ("tables", "map") else filled(key.models[0])
            for name, key in tables.items()
        }

    before = filled(calcs.Column)
    assert repr(before).count("'1'") > 100
    assert "'1'" not in repr(Converter().switched(Entries(before | {"units": "US"}), "SI").tree)


def test_switching_units_converts_what_is_set_aside_and_keeps_what_is_bad(book):
    book.type("section/\0d\0circle", "18").type("section/b", "big").ask("convert", units="SI")
    assert "ACI's constants" in book.said
    assert book.entries["section"].items() >= {"b": "big", "\0d\0circle": 457.2}.items()


def test_switching_units_closes_no_doubt_about_how_a_value_was_typed(book):
    story = {"shear": 100, "drift": 0.02, "P_ratio": 20, "Pc_ratio": 20}
    book.type("loads/2", {"name": "W", "Mx": [90, -90]}).type(
        "x", {"lu": "14", "lc": "15", "k_sway": 2, "story": story}
    )
    assert book.verdict == "INCOMPLETE"
    assert "as 0.02 in" in book.ask("convert", units="SI").said and book.entries["units"] == "US"
    book.type("x/story/drift", "0.02 in").ask("convert", units="SI")
    assert (book.verdict, book.column.x.story.drift) == ("ADEQUATE", "0.02 in")
    assert book.type("y/lu", "26 in").ask("convert", units="US").verdict == "INCOMPLETE"  # 26 ft would fail


def test_a_design_brings_the_doubt_that_its_lighter_bars_raise(book):
    loads = {"D": {"P": 200, "Mx": [10, -10]}, "L": {"P": 80, "Mx": [5, -5]}, "W": {"Mx": [100, -100]}}
    book.type("loads", [{"name": name} | load for name, load in loads.items()]).type("section/bars", "16-#10")
    book.type("x", {"lu": "14", "sway": True, "k_sway": 1.3, "story": {"P_ratio": 20, "sum_Pc": 40000}})
    pane = book.type("design/max_rho", 0.02).ask("design").last["pane"]
    assert book.verdict == "ADEQUATE" and calcs.design(book.column).ok is None and pane["open"]
    choice = pane["choices"][0]
    book.type("section", book.entries["section"] | choice["section"]).type("doubts", choice["doubts"])
    assert book.verdict == "INCOMPLETE"


def test_a_design_is_the_same_whichever_was_entered_before_it(book):
    first, second, *_ = book.type("section/legs", {"x": 4, "y": 4}).ask("design").last["pane"]["choices"]
    assert (first["section"]["legs"], second["section"]["legs"]) == (None, {"x": 4, "y": 4})


def test_every_design_that_is_offered_passes(book):
    choices = book.type("section/bars", "90-#18").ask("design").last["pane"]["choices"]
    assert len(choices) > 1
    for choice in choices:
        assert book.type("section", book.entries["section"] | choice["section"]).verdict == "ADEQUATE"
    assert not book.type("x/lu", "60").ask("design").last["pane"]["choices"]


def test_the_steps_are_of_the_present_entries_and_keep_names_as_text(book):
    book.type("section/b", "20.5").type("title", AWKWARD).type("loads/1/name", AWKWARD).type("loads/1/kind", "L")
    html = book.ask("steps").last["pane"]["html"]
    assert "20.5" in html and "<math" in html and "$$" not in html and "&lt;b&gt;*x*" in html and "<b>*" not in html


def test_the_plot_passes_through_the_column_itself(book):
    for name, variable in variables_of(book.column).items():
        ratios = [result.ratio for result in sweep(book.column, variable).values()]
        assert pytest.approx(calcs.check(book.column).ratio) in ratios and len(set(ratios)) > 5, name
    assert book.ask("plot", variable="f′c").last["pane"]["variable"] == "f′c"


@each_example
def test_the_explorer_changes_a_copy_and_says_so(path):
    column = calcs.read_column(path)
    panel = Driver(Explorer(column))
    assert panel.column == column and not panel.shown["status"]["unsaved"] and panel.shown["figures"]["interaction"]
    panel.type("materials/fc", "45 MPa").type("options/EI", "gross")
    assert panel.column == column.replace(materials={"fc": "45 MPa"}, options={"EI": "gross"})
    assert panel.shown["status"]["unsaved"] and panel.ask("start").column == column
    assert panel.ask("save").last["refused"]


def test_the_explorer_does_no_work_in_print(monkeypatch, capsys):
    monkeypatch.setenv("CALCS_PRINTING", "1")
    calcs.explore(None)
    assert not capsys.readouterr().out
