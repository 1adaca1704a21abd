"""The form in Chromium: on the page that `calcs open` serves, and in JupyterLab."""

import json
import os
import re
import shutil
import urllib.error
import urllib.request

import lab
import pytest
from driver import AWKWARD, words_in
from engineer import SWAY_COLUMN, Engineer
from playwright.sync_api import expect
from schedules import HEAD, rows, write_schedule

import calcs
from calcs.resources import NOTEBOOKS, TEMPLATES
from calcs.widgets.schema import keys_of

expect.set_options(timeout=30_000)
# Each answer comes late, in the middle of what is being typed.
BUSY = """import time, calcs
from calcs.widgets.editor import Editor
answer = Editor.answer
def late(editor, request, send):
    time.sleep(0.6 if request["action"] == "convert" else 0.15)
    answer(editor, request, send)
Editor.answer = late
calcs.workbook("column.toml")"""


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    return tmp_path_factory.mktemp("job")


@pytest.fixture(scope="module")
def server(root):
    if lab.chromium() is None:
        (pytest.fail if os.environ.get("CALCS_REQUIRE_BROWSER") == "1" else pytest.skip)(lab.NO_BROWSER)
    with lab.lab(root) as running:
        yield running


@pytest.fixture
def jupyter(server, root):
    """Each test starts from the sample column."""
    for path in [*root.glob("*.toml"), *root.glob(".*-draft")]:
        path.unlink()
    shutil.copy(TEMPLATES / "column.toml", root)
    return server


def save(user, root, name="column.toml"):
    user.page.keyboard.press("Control+s")
    expect(user.form.locator(".status")).to_contain_text(f"Saved in {name}")
    return calcs.read_column(root / name)


def test_the_page_needs_the_token(jupyter):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    assert "/login" in opener.open(f"{jupyter.address}calcs").url
    with pytest.raises(urllib.error.HTTPError, match="403"):
        opener.open(f"{jupyter.address}calcs/socket")


def test_a_sway_column_from_a_blank_form_to_its_pdf(jupyter, root):
    with jupyter.form() as page:
        user = Engineer(page)
        user.press("New")
        expect(user.entry("b")).to_have_value("")
        user.enter_a_sway_column()
        column = calcs.Column(**SWAY_COLUMN)
        assert save(user, root, "B4.toml") == column and user.clicks <= 8
        result = calcs.check(column)
        assert result.verdict.startswith(user.verdict())
        assert float(user.entry("ψ, top").inner_text()) == pytest.approx(result.to_dict()["x"]["psi_top"], abs=0.005)
        assert page.locator("main").evaluate("pane => pane.scrollHeight <= pane.clientHeight")  # on one screen

        user.type("b", "4500")
        expect(page.locator(".reason")).to_contain_text("Was mm meant?")
        assert user.verdict() == "NO RESULT YET"
        expect(page.locator("[data-figure=interaction]")).to_have_count(0)
        user.press("Sheet", "Undo")  # which goes to what it changes
        expect(user.entry("b")).to_be_focused()
        expect(user.entry("b")).to_have_value("18")
        page.keyboard.press("Control+y")
        expect(user.entry("b")).to_have_value("4500")

        page.keyboard.type("21")
        (root / "B4.pdf").write_text("another column")
        user.press("Print…", "This column", "Keep both")
        with page.expect_download() as download:
            page.get_by_text("Download it").click()
        assert "21 in" in words_in(download.value.path()) and (root / "B4.pdf").read_text() == "another column"

        page.reload()
        expect(user.entry("b")).to_have_value("21")
        user.press("Duplicate", "Save them")
        expect(page.locator(".job .column .title")).to_have_text(["B4", "Column C1", "B5 •"])


def test_the_axes_share_a_length_until_they_are_parted(jupyter, root):
    with jupyter.form(dark=True) as page:
        user = Engineer(page)
        expect(user.entry("lu")).to_have_attribute("data-sample", "")
        user.type("lu", "30|")
        expect(user.entry("lu")).not_to_have_attribute("data-sample", "")
        assert save(user, root).y.lu == "30 ft"
        user.choose("About y", "A frame of its own")
        user.type("k nonsway", "0.8")
        user.press("About x")
        user.type("lu", "28")
        assert save(user, root).y.to_dict() == {"lu": "28 ft", "sway": False, "k_nonsway": 0.8}
        user.entry("One length for both axes").uncheck()
        user.type("lu", "12")
        expect(page.locator(".other-axis")).to_contain_text("About y: lu = 28")
        assert (save(user, root).x.lu, calcs.read_column(root / "column.toml").y.lu) == ("12 ft", "28 ft")


def test_loads_paste_with_or_without_headings(jupyter, root):
    with jupyter.form() as page:
        user = Engineer(page)
        user.paste("Case, row 2", "L\t160\t30\t-20\r\nW\t-5\t1,200\t0\r\n")
        assert save(user, root).to_dict()["loads"] == {
            **{"D": {"P": 300, "Mx": [45, 30]}, "L": {"P": 160, "Mx": [30, -20]}},
            "W": {"P": -5, "Mx": [1200, 0]},
        }
        user.paste("P, row 1", f"Combo\tP\tMx top\tMx bot\r\n-1.4X+1.2D\t-400\t1\t2\r\n{AWKWARD}\t-300\t3\t4")
        user.choose("Compression was", "negative")
        expect(user.entry("P, row 1")).to_have_value("400")
        assert [each["P"] for each in calcs.check(save(user, root)).to_dict()["combinations"]] == [400, 300]
        expect(user.entry("Combination")).to_contain_text(AWKWARD)


def test_a_pasted_envelope_gives_the_ratio_of_a_schedule(jupyter, root, tmp_path):
    table = [
        *rows("Env", [420, 418, 416], [60, 10, 50], step="Max"),
        *rows("Env", [90, 88, 86], [-70, -5, -40], step="Min"),
    ]
    sample = {"section": {"b": 18, "h": 18, "bars": "8-#9"}, "materials": {"fc": 5}, "y": {"sway": False}}
    expected = calcs.check_schedule(write_schedule(tmp_path, table, combinations=None, sustained=1, **sample))
    with jupyter.form() as page:
        user = Engineer(page)
        user.type("lu", "16")
        user.paste("P, row 1", "\r\n".join("\t".join(map(str, line)) for line in [*HEAD, *table]))
        expect(user.entry("P, row 1")).to_have_attribute("placeholder", "below")
        assert calcs.check(save(user, root)).ratio == pytest.approx(expected["S1", "C1"].ratio, rel=1e-5)


def test_the_combinations_follow_the_code_and_units_wait_for_a_drift_in_doubt(jupyter, root):
    with jupyter.form() as page:
        user = Engineer(page)
        user.choose("Code", "CSA A23.3-19")
        assert save(user, root).combinations == ("NBCC 2020",)
        user.press("Undo")
        user.type("lc", "15|q")
        user.type("Story shear", "100|0.004|30")
        user.choose("Units", "SI")
        expect(page.locator(".message")).to_contain_text("Give it its unit")
        expect(user.entry("Units").locator("option:checked")).to_have_text("US")
        assert user.verdict() == "INCOMPLETE" and save(user, root).combinations == ("ASCE 7-16",)


def test_a_building_shows_no_verdict_but_that_of_its_files(jupyter, root):
    def write(P):
        write_schedule(root, rows("U1", P, [10, 10]), title="Block", combinations=None, sustained=0.6)

    write(300)
    with jupyter.form() as page:
        user = Engineer(page)
        page.locator("button.column", has_text="Block").click()  # "Title block" is on the page sooner
        user.press("S1")
        page.locator(".chip", has_text="C1").click()
        expect(page.locator(".results h3")).to_have_text("S1, C1")
        page.get_by_text("Settings").click()
        share = page.locator("label", has_text="Sustained share").locator("input")
        share.fill("60")
        share.press("Enter")
        expect(page.locator(".message")).to_contain_text("fraction")
        expect(share).to_have_value("0.6")
        write(3000)
        page.evaluate("window.dispatchEvent(new Event('focus'))")
        expect(page.locator(".standing b")).to_have_text("NOT ADEQUATE")
        expect(page.locator(".results")).to_have_text("Click a column to see its checks.")


def test_a_check_shows_its_steps_and_a_doubt_is_settled_or_accepted(jupyter, root):
    with jupyter.form() as page:
        user = Engineer(page)
        user.press("Axial load and bending")
        expect(page.locator(".steps math").last).to_be_visible()
        user.press("Design")
        page.locator(".choices tr", has_text="Recommended").click()
        recommended = calcs.design(calcs.read_column(root / "column.toml")).recommended
        assert save(user, root).to_dict()["section"]["bars"] == recommended["bars"]

        user.press("Entries")
        user.type("lc", "15|q")
        user.type("Story shear", "100|0.004|30")  # a drift, or a drift ratio?
        assert user.verdict() == "INCOMPLETE"
        user.press("Drift: 0.72 in")  # 0.004 of 15 ft
        expect(user.entry("Drift")).to_have_value("0.72 in")
        expect(page.locator(".about")).to_have_text("about x and y")
        user.press("Undo")
        while user.verdict() == "INCOMPLETE":
            user.press("Accept with a reason")
            page.keyboard.type("It is in inches.\n")
        assert set(save(user, root).accept.values()) == {"It is in inches."}


def test_a_building_from_its_exports_to_one_of_its_columns(jupyter, root):
    with jupyter.form() as page:
        user, exports = Engineer(page), [NOTEBOOKS / "building" / name for name in ("building.e2k", "results.xlsx")]
        user.press("From ETABS")
        page.locator("input[type=file]").set_input_files(exports)
        user.press("Check them")
        expect(page.locator(".standing")).to_contain_text("45 of 45 columns pass")
        user.press("Level 2")
        page.locator('g.column[data-story="Level 2"][data-column="C6"]').click()
        expect(page.locator(".results h3")).to_have_text("Level 2, C6")
        expected = calcs.check_schedule(NOTEBOOKS / "building/building.toml")["Level 2", "C6"].to_dict()
        expect(page.locator(".banner .ratio")).to_have_text(f"{expected['governing']['ratio']:.3f}")
        assert all((root / path.name).read_bytes() == path.read_bytes() for path in exports)


def _filled(model, place):
    """A value for every key, and the place of each."""
    tree, places = {}, []
    for name, key in keys_of(model).items():
        if key.models:
            is_list = key.form in ("tables", "map")
            table, inner = _filled(key.models[0], (*place, name, *[0] * is_list))
            tree[name], places = [table] if is_list else table, places + inner
        elif name != "format":
            tree[name] = {"flag": True, "pair": [1, 1], "lines": ["1"], "map": {"D": "1"}}.get(key.form, "1")
            places.append("/".join(map(str, (*place, name, *{"pair": [1], "map": ["D"]}.get(key.form, [])))))
    return tree, places


def test_every_key_that_holds_a_value_is_in_view(jupyter, root):
    tree, places = _filled(calcs.Column, ())
    draft = {"file": "", "digest": None, "from_file": False, "unsaved": True, "combination": None, "entries": tree}
    (root / ".column.toml.calcs-draft").write_text(json.dumps(draft))
    with jupyter.form() as page:
        shown = page.locator("[data-place]").evaluate_all("all => all.map(entry => entry.dataset.place)")
    assert len(places) > 200 and not {place for place in places if place[:2] != "y/"} - set(shown)  # y follows x


def test_no_keystroke_is_lost_to_a_busy_kernel_or_a_restart(jupyter, root):
    notebook = json.loads((root / "workbook.ipynb").read_bytes())
    notebook["cells"][-1]["source"] = BUSY
    (root / "busy.ipynb").write_text(json.dumps(notebook))
    with jupyter.notebook("busy.ipynb") as page:
        user = Engineer(page)
        user.type("Case, row 3", "S|35|145|-155|-1e1|-0.50\nW|-7|-8|-9|")
        user.type("Title", f"{AWKWARD} x d d")  # keys that are JupyterLab's commands
        user.type("Shape", "p\n|0, 0\n24, 0\n24, 20\n0, 20||p|3, 3, #9\n21, 3, #9\n21, 17, #9\n3, 17, #9|2|#4|4500 psi")
        user.type("lu", "13 ft 4 in|15|||12|22|24.5|14|20|19||||g|1.25")
        user.choose("Combinations", "Written out")
        user.entry("One to a line").clear()
        user.type("One to a line", "1.2D + 1.6L + 0.5S\n0.9D +/- 1.0W")
        user.press("Title block")
        user.type("Title block: Name", "Pier 4|24-117|JK")
        expected = {
            "title": f"{AWKWARD} x d d",
            "combinations": ["1.2D + 1.6L + 0.5S", "0.9D +/- 1.0W"],
            "project": {"name": "Pier 4", "number": "24-117", "by": "JK"},
            "materials": {"fc": "4500 psi"},
            "section": {"shape": "polygon", "b": None, "h": None, "cover": 2, "tie": "#4"}
            | {"outline": [[0, 0], [24, 0], [24, 20], [0, 20]]}
            | {"bars": [{"x": x, "y": y, "size": "#9"} for x, y in ((3, 3), (21, 3), (21, 17), (3, 17))]},
            "loads": {"S": {"P": 35, "Mx": [145, -155], "My": [-10, -0.5]}, "W": {"P": -7, "Mx": [-8, -9]}},
        }
        beams = [{"b": 12, "h": 22, "length": "24.5 ft"}, {"b": 14, "h": 20, "length": "19 ft"}]
        frame = {"lu": "13 ft 4 in", "lc": "15 ft", "top": {"beams": beams}, "bottom": 1.25}
        assert save(user, root) == calcs.read_column(TEMPLATES / "column.toml").replace(**expected, x=frame, y=frame)

        user.entry("Units").select_option(label="SI")  # its answer is overtaken by the typing
        user.type("P, row 1", "1000 kN")
        expect(user.entry("Cover")).to_have_value("50.8")
        expect(user.entry("P, row 1")).to_have_value(re.compile(r"^1000( kN)?$"))

        page.evaluate(
            "jupyterapp.shell.currentWidget.model.sharedModel.addCell({cell_type: 'markdown', source: 'Mine'})"
        )
        user.press("Print…")  # which has the notebook saved
        expect(page.get_by_text("This column, with my cells in busy.ipynb")).to_be_visible()
        page.wait_for_function("!jupyterapp.shell.currentWidget.model.dirty")
        assert "Mine" in (root / "busy.ipynb").read_text("utf-8")

        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        user.type("fy", "420")  # nothing answers, so the result must stay marked
        expect(page.locator(".banner")).to_contain_text("OUT OF DATE")
        page.evaluate("jupyterapp.commands.execute('docmanager:save')")
        page.reload()
        expect(page.get_by_text("your entries come back")).to_be_visible()
        expect(page.get_by_text("model not found")).to_be_hidden()
        lab.run_all(page)
        expect(user.entry("fy")).to_have_value("420")
        expect(page.get_by_text("your entries come back")).to_be_hidden()


def test_an_example_is_typeset_and_its_explorer_redraws(jupyter):
    with jupyter.notebook("examples/01-pca-11-2.ipynb", dark=True) as page:
        notebook, user = page.locator(".jp-Notebook"), Engineer(page)
        expect(notebook.locator("mjx-container").nth(40)).to_be_attached()
        expect(notebook.locator(".jp-RenderedMarkdown", has_text="$$")).to_have_count(0)
        expect(notebook.locator("mjx-merror, [data-mjx-error], mjx-mtext[style*=red]")).to_have_count(0)
        assert user.verdict() == "NOT ADEQUATE"
        user.type("b", "28|28||12-#9")
        assert user.verdict() == "ADEQUATE"
        expect(page.get_by_text("Changed from the fixed calculation.")).to_be_visible()
        user.press("Show the steps")
        expect(page.locator(".steps")).to_contain_text("28 in")


def test_page_one_follows_a_check_that_is_added_mended_and_deleted(jupyter, root):
    notebook = json.loads((root / "workbook.ipynb").read_bytes())
    sources = ("calcs.Sheet(calcs.check(calcs.read_column('column.toml'))).summary()", "%%render\nP_u <= 1 * kN  # Pad")
    notebook["cells"] += [notebook["cells"][-1] | {"id": f"own{at}", "source": text} for at, text in enumerate(sources)]
    (root / "own.ipynb").write_text(json.dumps(notebook))
    with jupyter.notebook("own.ipynb") as page:
        page_one = page.locator(".jp-CodeCell").nth(1)
        rows = page_one.locator("tr", has_text="own lines")

        def on_cell(index, action, source=None):
            edit = "([at, text]) => { const book = jupyterapp.shell.currentWidget.content; book.activeCellIndex = at;"
            page.evaluate(edit + "if (text) book.activeCell.model.sharedModel.setSource(text) }", [index, source])
            lab.command(page, f"notebook:{action}")

        expect(page_one.locator("blockquote")).to_contain_text("NOT ADEQUATE")
        on_cell(3, "run-cell", "%%render\nP_u <= 99 * MN  # Footing")
        expect(rows).to_have_text([re.compile("Footing.*OK", re.DOTALL)])
        expect(page_one.locator("blockquote")).not_to_contain_text("NOT ADEQUATE")
        on_cell(3, "delete-cell")
        on_cell(1, "run-cell")
        expect(rows).to_have_count(0)
