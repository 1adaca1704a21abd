"""The workbook's files: the job, opening, saving, the draft, and every route to a PDF."""

import json
import shutil

import pytest
from driver import Driver, words_in

import calcs
from calcs.report.part import outputs_of
from calcs.resources import EXAMPLE_COLUMNS, TEMPLATES
from calcs.widgets.explorer import Explorer
from calcs.widgets.printed import printed_sheet, shown_column
from calcs.widgets.workbook import Workbook

each_example = pytest.mark.parametrize("path", sorted(EXAMPLE_COLUMNS.glob("*.toml")), ids=lambda path: path.stem)


@pytest.fixture
def file(tmp_path):
    for name in ("column.toml", "workbook.ipynb"):
        shutil.copy(TEMPLATES / name, tmp_path)
    return tmp_path / "column.toml"


@pytest.fixture
def printed_sources(monkeypatch):
    """What each PDF would hold, without the time that it takes."""
    calls = []

    def write_pdf(sources, path, **options):
        calls.append((sources, options))
        path.write_bytes(b"%d" % len(calls))

    monkeypatch.setattr("calcs.pdf.package.write_pdf", write_pdf)
    return calls


def edit(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")


def refusal(file):
    return outputs_of(printed_sheet(file))[0]["metadata"].get("calcs", {}).get("refuse", "")


def listed(book):
    while any(row["kind"] == "waiting" for row in book.ask("list").last["rows"]):
        pass
    return {row["file"]: row for row in book.last["rows"]}


@each_example
def test_an_example_saves_and_loads_back_whole(file, path):
    Driver.at(file).ask("open", example=path.name).ask("save", name="C2")
    assert calcs.read_column(file.with_name("C2.toml")) == calcs.read_column(path) == Driver.at(file).column


@each_example
def test_saving_keeps_the_comments(file, path):
    file.write_bytes(text := path.read_bytes())
    book = Driver.at(file).ask("save")
    changed = set(text.splitlines()) ^ set(file.read_bytes().splitlines())
    assert all(line.startswith(b"combinations") for line in changed)  # a set's name gains its brackets
    book.ask("convert", units="SI" if book.column.units == "US" else "US").ask("save")
    comments = [line.partition("# ")[2] for line in text.decode().splitlines()]
    assert calcs.read_column(file) == book.column and all(words in file.read_text("utf-8") for words in comments)


def test_an_empty_table_that_asks_for_a_second_opinion_is_kept(file):
    file.write_text(file.read_text("utf-8") + "[analysis]\n", "utf-8")
    Driver.at(file).type("section/b", "20").ask("save")
    assert calcs.read_column(file).analysis.page


def test_a_file_from_notepad_keeps_its_comments(file):
    file.write_bytes(file.read_text("utf-8").replace("\n", "\r\n").encode("utf-16"))
    Driver.at(file).type("section/cover", "2").ask("save")
    assert "cover = 2 # clear, to the tie" in file.read_text("utf-8")


def test_another_column_is_replaced_only_when_asked(file):
    before = file.read_bytes()
    book = Driver.at(file).ask("open", example="pca-11-2.toml").ask("save", name="column")
    assert "holds another column" in book.said and file.read_bytes() == before and book.shown["status"]["unsaved"]
    book.answer("Replace it")
    assert calcs.read_column(file) == book.column and not book.shown["status"]["unsaved"]


def test_an_edit_made_elsewhere_is_noticed_and_not_overwritten(file):
    book = Driver.at(file)
    edit(file, "fc = 5", "fc = 4")
    assert "is not what is shown" in book.type("section/b", "20").shown["status"]["warning"]
    assert "has been edited since" in book.ask("save").said and calcs.read_column(file).materials.fc == 4


@pytest.mark.parametrize(("answer", "b"), [("Drop them", 18), ("Save them", 20)])
def test_leaving_a_column_asks_what_becomes_of_its_changes(file, answer, b):
    book = Driver.at(file).type("section/b", "20").ask("open", example="pca-11-2.toml")
    assert book.column.section.b == 20 and book.answer(answer).column.section.b == 22
    assert calcs.read_column(file).section.b == b


def test_changes_that_cannot_be_saved_stay_on_the_screen(file):
    book = Driver.at(file).type("section/b", "wide").ask("new").answer("Save them")
    assert "Not saved" in book.said and book.entries["section"]["b"] == "wide"


def test_a_new_column_takes_no_value_of_the_one_before(file):
    book = Driver.at(file).ask("new")
    assert book.entries == {
        **{"title": "Column C2", "code": "ACI 318-19", "units": "US"},
        **{"combinations": ["ASCE 7-16"], "loads": []},
    }
    assert book.verdict is None


def test_duplicates_get_titles_and_files_of_their_own_and_the_job_lists_their_verdicts(file):
    book = Driver.at(file).ask("new", copy=True).type("section/b", "12").type("section/h", "14").ask("save")
    book.ask("open", file="column.toml").ask("new", copy=True).ask("save")
    file.with_name("C10.toml").write_text("code = ")
    assert [(name, row["title"], row["word"]) for name, row in listed(book).items()] == [
        ("C10.toml", "C10", "NO RESULT"),
        ("column.toml", "Column C1", "ADEQUATE"),
        ("Column C2.toml", "Column C2", "NOT ADEQUATE"),
        ("Column C3.toml", "Column C3", "ADEQUATE"),
    ]
    edit(file, "P = 300", "P = 3000")
    assert listed(book)["column.toml"]["word"] == "NOT ADEQUATE"


@pytest.mark.parametrize(("title", "name"), [("A/1: *", "A 1.toml"), ("..", "Column.toml"), ("aux", "aux_.toml")])
def test_any_title_gives_a_file_name(file, title, name):
    assert Driver.at(file).ask("new", copy=True).type("title", title).ask("save").origin["file"] == name


@pytest.mark.parametrize("name", [" ", "../up", "a\\b", "C1?"])
def test_a_file_needs_a_plain_name(file, name):
    assert "plain name" in Driver.at(file).ask("save", name=name).said


def test_the_file_that_was_named_is_shown_first(file):
    shutil.copy(EXAMPLE_COLUMNS / "pca-11-2.toml", file.parent)
    assert Driver(Workbook(file, "pca-11-2.toml")).origin["file"] == "pca-11-2.toml"


def test_bad_entries_are_not_saved_but_outlive_a_restart(file):
    before = file.read_bytes()
    book = Driver.at(file).type("section/b", "20").type("section/h", "tall").ask("save")
    assert "Mend the marked entries" in book.said and file.read_bytes() == before
    book = Driver.at(file)
    assert "Restored" in book.said and "section/h" in book.slips and book.type("section/h", "18").column.section.b == 20


def test_a_draft_of_the_first_release_is_restored(file):
    entries = Driver.at(file).entries | {"loads": [{"name": "D", "P": 250, "Mx": [1, 2]}, {}]}
    entries["section"] |= {"\0d\0circle": 24}
    draft = {"file": file.name, "digest": None, "from_file": True, "unsaved": True, "combination": None}
    file.with_name(".column.toml.calcs-draft").write_text(json.dumps(draft | {"entries": entries}))
    assert Driver.at(file).column.to_dict()["loads"] == {"D": {"P": 250, "Mx": [1, 2]}}


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [("fc = 5", "fc = 5000", "materials/fc"), ("fc = 5", "fc = nan", "materials/fc"), ('"14 ft"', "168", "x/lu")],
)
def test_a_file_with_a_bad_value_opens_with_it_marked(file, old, new, place):
    edit(file, old, new)
    assert place in Driver.at(file).slips


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("fc = 5", "fc = "),
        ("fc = 5", "fck = 5"),
        ("[45, 30]", "45"),
        ("[45, 30]", "[45, 30, 1]"),
        ("L = { P = 150, Mx = [30, 20] }", "L = 150"),
        ('"8-#9"', "[1, 2]"),
        ("[y]", "[[y]]"),
        ("P = 150", 'P = ""'),
        ("# [design]", '[doubts]\nsway = ""\n#'),
        ('lu = "14 ft"\nsway = false\n', ""),
    ],
)
def test_a_file_that_the_form_cannot_hold_gives_no_verdict_and_is_left_alone(file, old, new):
    edit(file, old, new)
    before = file.read_bytes()
    book = Driver.at(file)
    assert "was not opened" in book.said and book.verdict is None
    book.ask("save")
    assert file.read_bytes() == before and refusal(file)


def test_a_damaged_draft_gives_way_to_the_file(file):
    Driver.at(file).type("section/b", "20")
    next(file.parent.glob(".*draft")).write_text("{")
    assert refusal(file)
    book = Driver.at(file)
    assert "damaged" in book.said and book.column.section.b == 18


def test_an_export_gives_what_the_form_last_showed_or_nothing(file):
    assert shown_column(file).section.b == 18
    book = Driver.at(file).type("section/b", "20")
    assert shown_column(file).section.b == 20 and not refusal(file)
    book.type("section/b", "wide")
    assert refusal(file)
    book.type("section/b", "22").ask("save", name="C2")
    assert shown_column(file).section.b == 22
    edit(file.with_name("C2.toml"), "b = 22", "b = 24")
    assert "has changed since" in refusal(file)


def test_a_pdf_is_replaced_unasked_only_by_its_own_column(file, printed_sources):
    pdf = file.with_suffix(".pdf")
    book = Driver.at(file).ask("print").type("section/b", "20")
    assert book.shown["status"]["outdated"] == "column.pdf"
    assert "Printed column.pdf" in book.ask("print").said and pdf.read_bytes() == b"2"
    assert "exists" in book.type("title", "C7").ask("print").said and pdf.read_bytes() == b"2"
    assert "Printed column (2).pdf" in book.answer("Keep both").said and pdf.read_bytes() == b"2"
    book = Driver.at(file).ask("print", form="brief", paper="a4")
    assert "exists" in book.said and book.answer("Replace it") and pdf.read_bytes() == b"4"
    assert printed_sources[-1][1].items() >= {"brief": True, "full": False, "paper": "a4"}.items()


def test_the_engineers_own_cells_are_offered_and_print_with_the_saved_column(file, printed_sources):
    notebook, book = file.with_name("workbook.ipynb"), Driver.at(file)
    assert book.ask("list").last["notebooks"] == []
    content = json.loads(notebook.read_bytes())
    content["cells"].append({"cell_type": "markdown", "id": "mine", "metadata": {}, "source": "My corbel."})
    notebook.write_text(json.dumps(content))
    assert book.ask("list").last["notebooks"] == [notebook.name]
    assert "cells of your own" in book.type("section/b", "21").ask("print").said and not printed_sources
    assert "without your own cells" in book.answer("Without them").said
    book.ask("print").answer("With them")
    assert printed_sources[-1][0] == [notebook] and calcs.read_column(file) == shown_column(file) == book.column
    shutil.copy(file, other := file.with_name("C2.toml"))
    assert "your own cells" in book.ask("print", scope="job").said and printed_sources[-1][0] == [other, notebook]


def test_the_unchanged_sample_stays_out_of_the_jobs_pdf(file, printed_sources):
    Driver.at(file).ask("new", copy=True).ask("print", scope="job")
    assert printed_sources[-1][0] == [file.with_name("Column C2.toml")]


def test_no_route_prints_the_earlier_column(file):
    folder, output = file.parent, file.parent / "out.pdf"
    book = Driver.at(file).type("section/b", "21").ask("print", form="brief")
    assert "21 in" in words_in(file.with_suffix(".pdf"))
    book.type("section/b", "23")
    for source in (file, folder):
        with pytest.raises(calcs.InputError, match="not saved"):
            calcs.write_pdf(source, output)
    calcs.write_pdf(folder / "workbook.ipynb", output)
    assert "23 in" in (words := words_in(output)) and "Run All Cells" not in words
    book.type("section/b", "25").ask("print", scope="job", form="brief")
    assert "25 in" in words_in(next(folder.glob("*all columns.pdf")))
    assert "Nothing was printed" in book.type("section/b", "").ask("print").said


def test_the_explorer_prints_its_own_column_and_replaces_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (other := tmp_path / "explored-exterior-column-in-a-sway-frame.pdf").write_text("another")
    Driver(Explorer(calcs.read_column(EXAMPLE_COLUMNS / "pca-11-2.toml"))).type("section/b", "27").ask("print")
    assert "27 in" in words_in(*tmp_path.glob("explored-*-2.pdf")) and other.read_text() == "another"
