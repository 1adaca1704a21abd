"""Page one, the data page, and what each form works."""

import dataclasses
import math
import re

import pytest
from columns import SWAYING, column, example, markdown_of
from pypdf import PdfReader

import calcs
from calcs import member
from calcs.checks.procedure import calculate
from calcs.codes import common
from calcs.model.resolve import resolve
from calcs.report import formulas, labels
from calcs.report.part import Picture
from calcs.results.result import Result


@pytest.fixture(scope="module")
def pca():
    return calcs.Sheet(calcs.check(example("pca-11-2")))


def sheet_of(*layers, **changes):
    return calcs.Sheet(calcs.check(column(*layers, **changes)))


def number_after(symbol, text):
    """The result of the first line that gives a symbol."""
    line = re.search(rf"aligned\}} {re.escape(symbol)} &(.*?)\\end", text)[1]
    return float(re.findall(r"= (-?[\d.]+)", line)[-1])


def test_page_one_has_every_check_that_was_made(pca):
    rows = markdown_of(pca.checks()).replace("*", "").splitlines()
    for check in pca.result.to_dict()["checks"]:
        if check["state"] != "not_required":
            (row,) = (row for row in rows if re.match(rf"\| {check['title']}( \(\w+\))? \|", row))
            assert ("FAILS" in row) == (check["state"] == "fail")
            assert check["ratio"] is None or f"| {check['ratio']:.3f} |" in row
            assert (check["combination"] or "") in row


def test_page_one_says_what_was_accepted_and_what_is_open():
    doubtful = {"doubts": {"signs": "Which way do the moments act?"}}
    assert "NOT SETTLED" in markdown_of(sheet_of(doubtful).summary())
    text = markdown_of(sheet_of(doubtful, accept={"signs": "Read from the model"}).summary())
    assert "| Accepted |" in text
    assert "Read from the model" in text


def test_each_check_is_worked_where_it_governs(pca):
    """The publication has the strength at its worst in its sixth combination, and 1.65 in its fifth."""
    text = markdown_of(pca.standard())
    assert "### At the bottom, in combination 6 " in text
    assert "1.651 > 1.4" in text.partition("## Combination 5 ")[2]
    assert "## Combination 1 " not in text
    assert "worked in the full form only: buckling of the story" in text
    assert "## Combination 1 (1.4D): buckling of the story" in markdown_of(pca.full())


def test_a_failing_column_only_names_what_is_not_settled():
    doubtful = {"doubts": {"signs": "Which way do the moments act?"}}
    assert "Which way" in markdown_of(sheet_of(doubtful).summary())
    text = markdown_of(sheet_of(doubtful, loads={"U": {"P": 5000}}).summary())
    assert "Not settled:" in text
    assert "Which way" not in text


def test_the_standard_form_works_detailing_that_fails_in_full(pca):
    assert "the spacing chosen is" not in markdown_of(pca.standard())
    assert "the spacing chosen is" in markdown_of(pca.full())
    assert "is too large" in markdown_of(sheet_of(section={"tie_spacing": 40}).standard()).partition("## Detailing")[2]


def test_the_brief_form_works_the_limit_that_fails(pca):
    assert "1.651 > 1.4" in markdown_of(pca.brief())


def test_the_table_of_forces_states_the_steels_resistance_factor(pca):
    assert r"F = \phi_s" in markdown_of(calcs.Sheet(calcs.check(example("macgregor-12-3"))).standard())
    assert r"\phi_s" not in markdown_of(pca.standard())


def test_symbols_are_explained_only_where_they_are_used(pca):
    symbols = markdown_of(pca.standard()).partition("**Symbols.**")[2]
    assert "size of the aggregate" in symbols
    assert "density" not in symbols


def test_the_steps_of_one_check(pca):
    text = markdown_of(pca.steps("second_order_limit_x"))
    assert "## Combination 5 " in text
    assert "Shear" not in text
    for check in pca.result.to_dict()["checks"]:
        assert markdown_of(pca.steps(check["id"]))
    with pytest.raises(calcs.InputError, match='Did you mean "strength"'):
        pca.steps("strenght")


def test_the_notation_is_the_standards(pca):
    text = markdown_of(pca.full())
    assert not re.search(r"\\m(in|ax) \\left\( ?\\m(in|ax)|mathrm\{(growth|ratio|limit|cover|lamda|sustained)\}", text)
    assert r"= 0.5763 < 1 \quad \text{so } \delta = 1" in text
    assert "0.4 Ec Ig/(1 + β), 6.6.4.4.4(a)" in text


def test_a_circles_block_is_its_segment():
    text = markdown_of(sheet_of(section={"shape": "circle", "b": None, "h": None, "d": 24}).strength())
    a = number_after("a", text)
    area = 144 * math.acos((12 - a) / 12) - (12 - a) * math.sqrt(24 * a - a * a)
    assert r"\arccos" in text
    assert number_after("A_{c}", text) == pytest.approx(area, rel=1e-4)


def test_a_polygons_block_follows_from_its_printed_corners():
    text = markdown_of(sheet_of(x=None, loads={"U": {"My": [60, 60]}}).strength()).replace("−", "-")
    table = re.search(r"\| Corner .*?\n\n", text, re.DOTALL)[0]
    xs, ys = zip(*([float(cell) for cell in row.split("|")[2:4]] for row in table.splitlines()[2:-1]), strict=True)
    area = sum(xs[at - 1] * ys[at] - xs[at] * ys[at - 1] for at in range(len(xs))) / 2
    assert number_after("A_{c}", text) == pytest.approx(area, rel=1e-3)


def test_the_point_on_the_ray_has_the_demands_eccentricity(pca):
    at_load, _, on_ray = markdown_of(pca.strength()).partition("### The capacity ratio")
    assert "Moment ratio at the same P" in at_load
    eccentricity = number_after("M_{n}", on_ray) / number_after("P_{n}", on_ray)
    assert eccentricity == pytest.approx(367.8 / 710.9, rel=5e-4)  # the published demand


def test_the_diagram_names_every_combination(pca):
    diagram = [block for block in pca.summary() if isinstance(block, Picture)][1].svg
    assert [name for name in (*"123456789", "Balanced", "Pure bending") if f">{name}<" not in diagram] == []


@pytest.mark.parametrize(
    ("inputs", "worded", "elsewhere"),
    [
        (member.Materials, labels.CONCRETE | labels.STEEL, "f_c_has_unit"),
        (member.Steel, labels.SHAPE, "plates"),
        (member.Frame, labels.FRAME, "sway top bottom story gravity_sways lacks_for_sway l_u_slipped"),
        (member.Story, labels.STORY, "drift_typed shear_by_case columns"),
        (member.Options, labels.OPTIONS | labels.CHOICES, "EI delta_s capacity_ratio"),
    ],
)
def test_the_data_page_has_words_for_every_input(inputs, worded, elsewhere):
    assert {field.name for field in dataclasses.fields(inputs)} - {*worded, *elsewhere.split()} == set()


def test_a_given_zero_is_on_the_data_page():
    assert r"\beta_{\mathrm{ds}} = 0$" in markdown_of(sheet_of(SWAYING, x={"beta_ds": 0}).inputs())


def test_the_data_page_says_where_an_input_came_from():
    typed = column()
    origins = {"x.lu": "the story, less the beam", "loads": "results.xlsx"}
    (calculation,) = calculate([dataclasses.replace(resolve(typed), origins=origins)])
    text = markdown_of(calcs.Sheet(Result(calculation, typed)).inputs())
    assert re.search(r"\| About x \|.*\| lu: the story, less the beam \|", text)
    assert re.search(r"\| Loads \|.*\| results.xlsx \|", text)


def test_handcalcs_options_do_not_reach_a_sheet(monkeypatch):
    from handcalcs import global_config

    monkeypatch.setitem(global_config._config, "decimal_separator", ",")
    formulas._set.cache_clear()
    assert formulas.formula(common.rectangle_radius, "0.3 * h", frozenset(), str).strip() == r"0.3 \cdot h"


@pytest.mark.parametrize(("name", "most"), [("pca-11-2", 7), ("wang-13-17-3", 6)])
def test_the_standard_form_is_short_and_has_no_page_nearly_blank(tmp_path, name, most):
    pages = [page.extract_text() for page in PdfReader(calcs.write_pdf(example(name), tmp_path / "a.pdf")).pages]
    assert len(pages) <= most
    assert min(map(len, pages)) > 800
    assert "Length of the laps" in pages[0]


def test_two_forms_at_once_are_refused(tmp_path):
    with pytest.raises(calcs.InputError, match="not both"):
        calcs.write_pdf(column(), tmp_path / "a.pdf", brief=True, full=True)
