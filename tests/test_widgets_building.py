"""A building in the workbook: its exports, its settings and its columns."""

import base64
import re
import shutil

import pytest
from driver import Driver, words_in

import calcs
from calcs.resources import NOTEBOOKS, TEMPLATES

FORCES = "Story,Column,Case,P (kN),Mx_top (kN-m),Mx_bottom (kN-m),lu (m)\nL1,A1,D,900,20,10,3\nL1,A1,Crane,300,5,5,3\n"
SCHEDULE = """# Mine.
code = "ACI 318-19"
units = "SI"
forces = "forces.csv"
combinations = ["1.2D + 1.6Crane"]
materials = { fc = 35, fy = 420 }
section = { b = 500, h = 500, bars = "8-25M", cover = 40, tie = "10M" }
x = { sway = false }
y = { sway = false }
"""


@pytest.fixture
def book(tmp_path):
    shutil.copy(TEMPLATES / "column.toml", tmp_path)
    return Driver.at(tmp_path / "column.toml")


def upload(book, name, content, at=0, size=None, replace=False):
    piece = base64.b64encode(content).decode()
    return book.ask("upload", name=name, at=at, size=size or len(content), content=piece, replace=replace)


def test_a_file_arrives_whole_or_not_at_all_and_replaces_nothing_unasked(book, tmp_path):
    path = tmp_path / "model.e2k"
    upload(book, path.name, b"abc", size=6)
    assert not path.exists() and "was lost" in upload(book, path.name, b"f", at=5, size=6).said
    upload(book, path.name, b"def", at=3, size=6)
    assert "left alone" in upload(book, path.name, b"other").said and path.read_bytes() == b"abcdef"
    upload(book, path.name, b"other", replace=True)
    assert path.read_bytes() == b"other" and book.ask("exports").last["pane"]["names"] == [path.name]


@pytest.mark.parametrize(
    ("name", "size", "words"),
    [("model.edb", 1, "not an export"), ("../a.e2k", 1, "plain name"), ("a.e2k", 10**10, "limit")],
)
def test_other_files_are_refused(book, name, size, words):
    assert words in upload(book, name, b"x", size=size).said


def test_exports_become_a_building_whose_columns_open_with_the_same_result(book, tmp_path):
    names = ["building.e2k", "results.xlsx"]
    for name in names:
        shutil.copy(NOTEBOOKS / "building" / name, tmp_path)
    file = book.ask("read_exports", names=names).last["imported"]["file"]
    pane = book.ask("building", file=file).last["pane"]
    assert book.last["progress"] and "45 concrete columns" in pane["found"][0] and 'data-column="C1"' in pane["plan"]
    assert [story["story"] for story in pane["stories"]] == ["Roof", "Level 3", "Level 2", "Level 1"]
    for each in pane["columns"][:3]:
        book.ask("from_building", file=file, story=each["story"], column=each["column"])
        assert book.shown["result"]["ratio"] == each["ratio"] and not book.shown["status"]["unsaved"]
    assert book.ask("spreadsheet", file=file).said == "Wrote building, checked.xlsx."
    assert "exists" in book.ask("spreadsheet", file=file).said


def test_a_building_prints_with_the_bars_that_were_designed(book, tmp_path):
    (tmp_path / "forces.csv").write_text(FORCES.replace("Crane", "L"))
    (tmp_path / "story.toml").write_text(SCHEDULE.replace("Crane", "L").replace(' bars = "8-25M",', ""))
    (designed,) = book.ask("building", file="story.toml", design=True).last["pane"]["designed"]
    book.ask("print", scope="story.toml", design=True, form="brief")
    assert re.search(r"\d+-\S+?\b", designed)[0] in words_in(tmp_path / "story.pdf")


def test_a_building_is_settled_with_no_file_to_edit(book, tmp_path):
    (tmp_path / "forces.csv").write_text(FORCES)
    (path := tmp_path / "story.toml").write_text(SCHEDULE)
    pane = book.ask("building", file=path.name).last["pane"]
    assert pane["slips"] and "Crane" in pane["cases"]
    sustained = {"file": path.name, "place": ["loads", "Crane", "sustained"]}
    assert "fraction" in book.ask("settle", **sustained, value="60").said and path.read_text() == SCHEDULE
    book.ask("settle", **sustained, value="0.6")
    assert book.ask("building", file=path.name).last["pane"]["word"] == "ADEQUATE"
    assert path.read_text().startswith("# Mine.") and calcs.check_schedule(path).ok
    (tmp_path / "forces.csv").write_text(FORCES.replace("900", "9000"))
    assert book.ask("building", file=path.name).last["pane"]["word"] == "NOT ADEQUATE"


def test_new_forces_are_noticed_behind_a_path_from_windows(book, tmp_path):
    (forces := tmp_path / "out" / "forces.csv").parent.mkdir()
    (tmp_path / "story.toml").write_text(SCHEDULE.replace('"forces.csv"', r"'out\forces.csv'").replace("Crane", "L"))
    for P, word in (("900", "ADEQUATE"), ("9000", "NOT ADEQUATE")):
        forces.write_text(FORCES.replace("900", P).replace("Crane", "L"))
        assert book.ask("building", file="story.toml").last["pane"]["word"] == word
