"""What a table holds beside the forces that are read stops a column only where it would make it fail."""

import openpyxl
import pytest
from schedules import HEAD, SWAY, doubts, first, rows, write_schedule

import calcs

HEADINGS = "Story,Column,Case,P (kip),Mx_top (kip-ft),Mx_bottom (kip-ft)"
FACTORED = {"combinations": None, "sustained": 0.6}
# 1.2 × 300 + 1.6 × 150 = 600 kip, of the 639 kip that the 16 in column carries with its 8 bars.
LINES = "S1,C1,D,300,20,-10", "S1,C1,L,150,10,-5"
LENGTHS = {axis: {"sway": False, "lu": "8 ft"} for axis in "xy"}


@pytest.fixture
def check(tmp_path):
    def checked(table, **changes):
        return calcs.check_schedule(write_schedule(tmp_path, table, **changes))

    return checked


def asks(schedule, id, *column):
    return schedule.ok is None and doubts(schedule, *column)[id] == "not_made"


def beside(heading, dead, live=None):
    return f"{HEADINGS},{heading}\n{LINES[0]},{dead}\n{LINES[1]},{dead if live is None else live}"


@pytest.mark.parametrize(
    ("heading", "worse", "harmless"),
    [
        ("Size", ["14x14"], ["16 x 16"]),
        ("Section", ["C350X350"], ["C400X400"]),
        ("Size", ["16 dia"], ["W14x90"]),
        ("Col width (in)", [13], [16]),
        ("b", [13], [406]),
        ("h", [13], [16]),
        ("H", [24], [8]),
        ("Bars", ["4-#8"], ["8#8"]),
        ("Reinf.", ["8T16"], ["see plan"]),
        ("No. of bars", [4], [8]),
        ("Bar size", ["#6"], ["25M"]),
        ("Size (in)", [14], [16]),
        ("Section", ["C16x16-3ksi"], ["16x16 8-#8 4000 psi"]),
        ("Grade", ["C20"], ["Grade 60"]),
        ("Cover (in)", [6], [1.5]),
        ("Mz (ton-m)", [13, 6], [0.2, 0.1]),
        ("f'c", [3000], [4000]),
        ("Concrete", ["C20/25"], ["5 ksi"]),
        ("Steel grade", ["Grade 40"], [420]),
        ("Height", ["24'-0"], ["2.4 m"]),
        ("Slab to slab (ft-in)", ["24-6"], ["9-6"]),
        ("M weak", ["90 kip-ft", "40 kip-ft"], ["2 kip-ft", "1 kip-ft"]),
        ("M (minor)", [90, 40], [2, 1]),
        ("Mr (kip-ft)", [90, 40], [200]),
        ("ey (in)", [4], [0.1]),
        ("P base (kip)", [390, 190], [305, 150]),
        ("Reaction (kip)", [390, 190], [900]),
        ("P from transfer (kip)", [90, 40], [5, 2]),
        ("Load factor", [1.3], [1.2, 1.6]),
        ("Pu (kip)", [900], [360, 240]),
    ],
)
def test_a_column_that_is_not_read(check, heading, worse, harmless):
    assert asks(check(beside(heading, *worse), **LENGTHS), "heading_not_read")
    assert check(beside(heading, *harmless), **LENGTHS).ok


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("M max (kip-ft)", [20, 10]),
        ("Mu (kip-ft)", [40]),
        ("Pu (kip)", [600]),
        ("e (in)", [0.8]),
        ("Footing size", ["8x8"]),
        ("Slab depth (in)", [8]),
        ("Beam moment (kip-ft)", [300, 200]),
        ("Story shear (kip)", [900, 800]),
        ("phiPn (kip)", [900, 800]),
        ("Ties", ["10M"]),
        ("Concrete", ["Type 1"]),
        ("TOS (ft)", [24]),
    ],
)
def test_what_repeats_a_force_or_is_not_the_columns_is_not_tried(check, heading, cells):
    assert doubts(check(beside(heading, *cells), **LENGTHS)) == {}


@pytest.mark.parametrize(("heading", "sways", "braced"), [("Sway", "yes", "no"), ("Braced", "N", "Y")])
def test_sway_in_the_table(check, heading, sways, braced):
    table = f"{HEADINGS},lu (ft),{heading}\nS1,C1,D,150,0,0,16,{{0}}\nS1,C1,W,0,170,-170,16,{{0}}"
    assert check(table.format(sways), **SWAY).ok is False
    assert asks(check(table.format(sways), **SWAY | {"x": {"sway": False}}), "heading_not_read")
    assert "heading_not_read" not in doubts(check(table.format(braced), **SWAY | {"x": {"sway": False}}))


def test_a_sustained_load_in_the_table(check):
    table = f"{HEADINGS},lu (ft),P sustained (kip)\nS1,C1,1.2D+1.6L,250,25,25,17,"
    assert check(table + "245", **FACTORED | {"sustained": 0.98}).ok is False
    assert asks(check(table + "245", **FACTORED | {"sustained": 0.3}), "heading_not_read")
    assert check(table + "70", **FACTORED | {"sustained": 0.3}).ok


def envelope(high, low, steps=("", "")):
    return rows(high, 200, [20, 110], step=steps[0], feet=8) + rows(low, 560, [-30, 10], step=steps[1], feet=8)


@pytest.mark.parametrize(
    "names", [("Max", "Min"), ("ENV_MAX", "ENV_MIN"), ("E1 (Max)", "E1 (Min)"), ("MaxEnv", "MinEnv")]
)
def test_an_envelope_by_its_names(check, names):
    assert check(envelope("ENV", "ENV", ("Max", "Min")), **FACTORED).ok is False
    assert asks(check(envelope(*names), **FACTORED), "envelope_not_marked")


def test_the_rows_of_the_greatest_and_least_P_are_no_envelope(check):
    assert check(envelope("Min P", "Max P"), **FACTORED).ok


def test_an_envelope_peaks_between_its_stations(check):
    # M = 20z − z² has 96 kip-ft at midheight and peaks at 100, 2 ft above it. The other combination is M = 4z − 64.
    table = rows("ENV", 100, [0, 96, 64], V=[20, 4, 4], step="Max")
    table += rows("ENV", 100, [-64, -32, 0], V=[4, 4, -12], step="Min")
    spans = [found["x"]["span"] for found in first(check(table, **FACTORED))]
    assert max(span["first_order"] for span in spans if span) == pytest.approx(100)


def test_half_an_envelope(check):
    assert asks(check(rows("ENV Max", 200, [20, 30]), **FACTORED), "half_an_envelope")


@pytest.mark.parametrize("name", ["SPECX", "Quake"])
def test_a_spectrum_with_no_type(check, name):
    def shaken(step):
        table = rows("D", 330, [10, 35, 60], feet=8) + rows(name, -100, [70, 0, 70], step=step, feet=8)
        return check(table, combinations="ASCE 7-16", cases={"D": "D", name: "E"})

    assert shaken("Max").ok is False
    assert asks(shaken(""), "envelope_not_marked")


def test_a_spectrum_called_modal_is_no_mode(check):
    table = rows("D", 330, [10, 60], feet=8) + rows("Modal", -100, [150, 150], step="Max", type="LinRespSpec", feet=8)
    assert asks(check(table, combinations="ASCE 7-16", cases={"D": "D"}), "case_not_mapped")


@pytest.mark.parametrize(
    ("title", "heading", "story", "asked"),
    [
        ("Element Forces - Columns (2)", "Column", "S0", True),
        ("Basement", "Col ID", "S0", True),
        ("Old", "Column", "S1", False),
        ("Piers", "Pier", "S0", False),
    ],
)
def test_another_sheet(tmp_path, check, title, heading, story, asked):
    book = openpyxl.Workbook()
    for name, column, own in (("Element Forces - Columns", "Column", "S1"), (title, heading, story)):
        sheet = book.create_sheet(name)
        for row in (["Story", column, *HEAD[0][2:]], HEAD[1], *rows("D", 100, [5, 5], story=own)):
            sheet.append(row)
    book.save(tmp_path / "forces.xlsx")
    found = check("", forces="forces.xlsx", combinations=["1.4D"])
    assert asks(found, "table_partly_read") if asked else found.ok
    assert check("", forces="forces.xlsx", combinations=["1.4D"], sheet="Element Forces - Columns").ok


@pytest.mark.parametrize("line", ["S1,C1,D,1,020,20,-10,", "S1,C1,D,1,020,20,-10", "S1,C1,D,1,250.5,20,-10,"])
def test_a_number_split_at_its_comma(check, line):
    with pytest.raises(calcs.InputError, match=r"row 2.*A comma in a number"):
        check(f"{HEADINGS},Notes\n{line}\n{LINES[1]},", **LENGTHS)


def test_blank_cells_may_be_left_off_or_added(check):
    assert check(f"{HEADINGS},lu (ft),Notes\n{LINES[0]},,,,\n{LINES[1]}", **LENGTHS).ok


def test_rows_that_lack_a_cell(check):
    assert asks(check(f"{HEADINGS},lu (ft)\nS1,C1,D,300,20,24\nS1,C1,L,150,10,24", **LENGTHS), "table_partly_read")


def test_a_column_named_as_a_total(check):
    table = "\n".join([HEADINGS, *LINES, "S1,{} total,D,900,20,10"])
    assert asks(check(table.format("C2"), **LENGTHS), "table_partly_read")
    assert check(table.format("S1"), **LENGTHS).ok


def test_a_length_has_no_sign(check):
    assert check(beside("lu (ft)", -24)).ok is False


def leaning(story, count="1 no.", heading="Story"):
    lines = ["Level 1,C1,D,100,0,0,16,1", "Level 1,C1,W,0,40,-40,16,1"]
    lines += [f"{story},G1,D,{500 if count == '1 no.' else 100},0,0,6,{count}", f"{story},G1,W,0,0,0,6,"]
    return "\n".join([f"{HEADINGS.replace('Story', heading)},lu (ft),Qty", *lines])


def test_the_stories_of_a_sway_frame(check):
    def frame(*arguments, **more):
        groups = [{"columns": "G1", "x": {"sway": False}, "section": {"b": 20, "h": 20}}]
        return check(leaning(*arguments, **more), **SWAY, groups=groups)

    assert frame("Level 1").ok is False
    assert frame("Level 2").ok
    assert frame("Level 2", heading="Lvl").ok
    assert asks(frame("L01"), "story_spelled_twice", "Level 1", "C1")
    assert asks(frame("Level 1", "5 no."), "repeated_marks", "Level 1", "C1")


def test_a_rare_heading_with_blanks_gives_no_stories(check):
    table = f"{HEADINGS.replace('Story', 'Lvl')}\n{LINES[0]}\n{LINES[1].removeprefix('S1')}"
    assert check(table, **LENGTHS)["All", "C1"].ok


# 1.4 × 500 = 700 kip fails, and 500 kip passes.
PLAIN = f"{HEADINGS},lu (ft)"
BARE = "Story,Column,Case,P,Mx_top,Mx_bottom,lu"
LIGHT, HEAVY = "S1,C1,U1,500,20,-10,8", "S1,C1,U1,700,20,-10,8"


@pytest.mark.parametrize(
    ("above", "asked"),
    [(HEAVY, True), ("Column,P (kip)\nC2,700", True), ("Job,Tower,Number,1234", False)],
)
def test_rows_above_the_headings(check, above, asked):
    found = check(f"{above}\n{PLAIN}\n{LIGHT}", **FACTORED)
    assert asks(found, "table_partly_read") if asked else found.ok


@pytest.mark.parametrize(
    ("title", "table", "asked"),
    [
        ("Rev B", "Story,Column,Case,P,M top\nS1,C1,U1,700,20", True),
        ("Rev B", "Story,Column,Case,P,M top\nS1,C1,U1,500,200", True),
        ("Flat slab columns", "Column,Pu (kip)\nC2,700", True),
        ("Summary", "Story,Column,Case,Pu (kN),phiPn\nS1,C1,U1,2224,2840", False),
        ("Foundations", "Level,Mark,Case,P\nBase,F1,D+L,300", False),
        ("Design Forces - Columns", "Story,Column,Combo,P\nS1,C1,U1,700", False),
    ],
)
def test_the_forces_on_another_sheet(tmp_path, check, title, table, asked):
    book = openpyxl.Workbook()
    for name, text in (("Loads", f"{PLAIN}\n{LIGHT}"), (title, table)):
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(tmp_path / "forces.xlsx")
    found = check("", forces="forces.xlsx", **FACTORED)
    assert asks(found, "table_partly_read") if asked else found.ok


@pytest.mark.parametrize(
    ("heading", "starts", "bands", "asked"),
    [
        ("Lift,", ("1,C1", "2,C2"), ("", ""), True),
        (",", ("L1,C1", "L2,C2"), ("", ""), True),
        ("", ("C1", "C2"), ("Level 1", "Level 2"), True),
        ("", ("C101", "C201"), ("", ""), True),
        ("", ("1C1", "2C1"), ("", ""), True),
        ("", ("C101", "C202"), ("", ""), False),
        ("Footing,", ("F1,C1", "F2,C2"), ("", ""), False),
    ],
)
def test_stories_that_the_table_only_shows(check, heading, starts, bands, asked):
    lines = [heading + PLAIN.removeprefix("Story,")]
    for start, band, P, M, lu in zip(starts, bands, (300, 20), (60, 10), (16, 12), strict=True):
        lines += [band, f"{start},D,{P},0,0,{lu}", f"{start},W,0,{M},-{M},{lu}"]
    found = check("\n".join(lines), **SWAY)
    assert asks(found, "no_stories", "All", starts[0].split(",")[-1]) if asked else found.ok


@pytest.mark.parametrize(
    ("table", "asked"),
    [
        (f"Forces in kips\n{BARE}\n{HEAVY}", True),
        (f"{BARE}\n{HEAVY}\nAll forces in kips", True),
        (f"Loads (tonnes)\n{BARE}\n{LIGHT}", True),
        (f",,,kN,kip-ft,kip-ft,ft\n{BARE}\nS1,C1,U1,500,220,220,8", True),
        (f"Forces in kN and moments in kip-ft\n{BARE}\nS1,C1,U1,500,220,220,8", True),
        (f"Forces in kN and moments in kN-m\n{BARE}\nS1,C1,U1,500,220,220,8", False),
        (f"Forces in kips\n{BARE}\n{LIGHT}", False),
    ],
)
def test_units_that_the_table_names(check, table, asked):
    found = check(table, table_units={"force": "kN", "moment": "kN-m", "length": "ft"}, **FACTORED)
    assert asks(found, "table_partly_read") if asked else found.ok


@pytest.mark.parametrize(
    ("table", "asked"),
    [
        (f"Service loads\n{PLAIN}\n{LIGHT}", True),
        (f"{PLAIN},Load Type\n{LIGHT},Service", True),
        (f"{PLAIN}\n{LIGHT.replace('U1', 'D+L')}", True),
        (f"Service building\n{PLAIN}\n{LIGHT}", False),
        (f"Service loads\n{PLAIN}\n{LIGHT.replace('500', '400')}", False),
    ],
)
def test_a_table_that_says_it_is_unfactored(check, table, asked):
    found = check(table, **FACTORED)
    assert asks(found, "not_factored") if asked else found.ok


def test_one_story_in_feet_among_inches(check):
    table = f"{HEADINGS},lu (in)\nS1,C1,U1,500,20,20,{{}}\nS2,C1,U1,300,10,-10,144"
    assert check(table.format(288), **FACTORED).ok is False
    assert asks(check(table.format(24), **FACTORED), "length_unit")


@pytest.mark.parametrize(
    ("above", "headings", "cells", "asked"),
    [
        ("", ",", "150,150", True),
        ("My_top,My_bottom", ",", "150,150", True),
        ("Weak axis moment (kip-ft),", "Top,Bottom", "150,150", True),
        ("Beam moment (kip-ft),", "Top,Bottom", "150,150", False),
        ("", "Tu (kip)", "420", True),
        ("", "Tu (kip-ft)", "420", False),
    ],
)
def test_forces_under_no_heading_of_their_own(check, above, headings, cells, asked):
    found = check(f",,,,,,,{above}\n{PLAIN},{headings}\n{LIGHT},{cells}", **FACTORED)
    assert asks(found, "heading_not_read") if asked else found.ok


@pytest.mark.parametrize(
    "table",
    [
        f"Level,Col. Mark,LC,Pf (kip),Mfx top (kip-ft),Mfx bot (kip-ft),lu (ft)\n{LIGHT}",
        f"Story,Column,Case,P (kip),Mx (kip-ft),,lu (ft)\n,,,,Top,Bottom,\n{LIGHT}",
        f"{PLAIN}\n{LIGHT}\nPrepared by:,JS",
    ],
)
def test_other_ways_to_lay_out_a_table(check, table):
    assert first(check(table, **FACTORED)) == first(check(f"{PLAIN}\n{LIGHT}", **FACTORED))
