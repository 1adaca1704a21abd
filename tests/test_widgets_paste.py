"""Loads pasted with their headings."""

import shutil

import pytest
from driver import Driver

from calcs.resources import TEMPLATES

ETABS = (
    "TABLE:  Element Forces - Columns",
    "Story|Column|Unique Name|Output Case|Case Type|Step Type|Station|P|T|M2|M3",
    "||||||ft|kip|kip-ft|kip-ft|kip-in",
    "L2|C1|7|Dead|LinStatic||0|-200|0|1|12",
    "L2|C1|7|Dead|LinStatic||12|-198|0|1|12",
    "L2|C1|7|-1.4X+1.2D|Combination||12|-395|0|-20|-600",
    "L2|C1|7|-1.4X+1.2D|Combination||6|-397.5|0|-5|60",
    "L2|C1|7|-1.4X+1.2D|Combination||0|-400|0|10|720",
    "L2|C2|8|-1.4X+1.2D|Combination||0|50|0|0|120",
    "L2|C2|8|-1.4X+1.2D|Combination||6|50|0|0|960",
    "L2|C2|8|-1.4X+1.2D|Combination||12|52|0|0|240",
)


@pytest.fixture
def book(tmp_path):
    shutil.copy(TEMPLATES / "column.toml", tmp_path)
    return Driver.at(tmp_path / "column.toml")


def paste(book, *lines, **switches):
    return book.ask("paste", text="\r\n".join(lines).replace("|", "\t"), **switches).entries["loads"]


def test_headings_give_the_order_and_the_units(book):
    book.type("loads/0/sustained", "0.9").type("loads/0/My", [5, 5])
    assert paste(book, "Mx bot|Mx top|Case|P (lb)", "1|(2)|D|900,000.0", "3|4|S|100") == [
        {"name": "D", "P": 900, "Mx": [-2, 1], "sustained": "0.9"},
        {"name": "S", "P": 0.1, "Mx": [4, 3]},
    ]
    assert "Removed: L" in book.said and not book.entries["\0links"]["factored"]


def test_factored_loads_are_all_sustained_unless_told_and_have_a_switch_for_the_sign(book):
    lines = "Combo|Pu|Mx top|Mx bottom", "1.2D+1.6L|-500|10|20"
    assert paste(book, *lines) == [{"name": "1.2D+1.6L", "P": -500, "Mx": [10, 20], "sustained": 1}]
    (row,) = paste(book, *lines, compression="negative", sustained=0.6)
    assert (row["P"], row["sustained"]) == (500, 0.6) and book.entries["\0links"]["factored"]
    paste(book, "Case|P", "D|100")
    assert book.entries["combinations"] == ["ASCE 7-16"]


def test_factored_loads_in_a_sway_frame_must_be_second_order(book):
    paste(book, "Combo|P|Mx top|Mx bottom", "U1|500|10|20")
    book.type("combinations", ["U1"]).type("x", {"lu": "12", "sway": True, "k_sway": "1.2"})
    assert "second-order analysis" in book.slips["options/delta_s"] and "loads/0/sway" not in book.slips
    assert book.type("options/delta_s", "analysis").verdict


def test_rows_from_etabs_become_end_moments_with_the_signs_of_a_column_file(book):
    whole = {"P": [400, 397.5, 395]}
    assert paste(book, *ETABS) == [
        {"name": "-1.4X+1.2D", "Mx": [-50, 60], "My": [20, -10], "at_stations": whole, "sustained": 1}
    ]
    assert paste(book, *ETABS, member="L2/C2") == [
        {"name": "-1.4X+1.2D", "at_stations": {"P": [-50, -50, -52], "Mx": [10, 80, 20]}, "sustained": 1}
    ]
    assert book.entries["stations"] == ["0 ft", "6 ft", "12 ft"]
    assert paste(book, *ETABS, factored=False) == [
        {"name": "Dead", "Mx": [1, 1], "My": [-1, -1], "at_stations": {"P": [200, 198]}}
    ]


def test_a_load_that_changes_along_the_column_is_kept_at_each_station(book):
    (row,) = paste(book, "Combo|Station|P|Mx", "U|0|40|5", "U|10|-30|5")
    assert row == {"name": "U", "sustained": 1, "Mx": [5, 5], "at_stations": {"P": [40, -30]}}


def test_an_export_with_no_units_is_asked_for_them(book):
    paste(book, ETABS[1], *ETABS[3:])
    assert "no units" in book.said and book.answer("kip, in").entries["loads"][0]["Mx"] == [-50, 60]


def test_bare_moments_are_asked_about_where_P_is_in_the_other_system(book):
    paste(book, "Case|P (kN)|Mx top|Mx bottom", "D|100|135.58179|0")
    assert "no units" in book.said and book.answer("kN, m").entries["loads"][0]["Mx"] == pytest.approx([100, 0])


def test_an_envelope_takes_each_bound_with_each_other(book):
    lines = ["Output Case|Step Type|Station (ft)|P (kip)|M2 (kip-ft)|M3 (kip-ft)"]
    lines += ["U|Max|0|-100|0|30", "U|Max|9|-100|0|20", "U|Min|0|-300|0|-10", "U|Min|9|-300|0|-40"]
    found = {(row["P"], *row["Mx"]) for row in paste(book, *lines)}
    assert found >= {(P, *M) for P in (100, 300) for M in ((20, 30), (-40, -10))} | {(300, 20, 20)}
    paste(book, *lines[:3])
    assert "its Max and its Min" in book.said


def test_what_a_schedule_would_refuse_as_incomplete_still_pastes(book):
    lines = "Name|P|Mx top|Mx bottom|Sustained|Sway|Story P (lb)", "D|10|||||9000", "X||3||0.5|yes|", "X|1|2|3|||"
    assert paste(book, *lines) == [
        {"name": "D", "P": 10, "story_P": 9},
        {"name": "X", "P": 0, "Mx": [3, ""], "sustained": 0.5, "sway": True},
        {"name": "X (2)", "P": 1, "Mx": [2, 3]},
    ]
    assert "loads/1/Mx/1" in book.slips
    assert [row["name"] for row in paste(book, "P|Mx top|Mx bottom", *["1|2|3"] * 11)][9:] == ["U10", "U11"]
    assert paste(book, *ETABS, "L2|C3|9|U|Combination||0|#REF!|0|0|0")[0]["Mx"] == [-50, 60]


def test_a_merged_name_covers_the_rows_under_it(book):
    rows = paste(book, "Column|Combo|P", "C1|U1|100", "|U2|2000", "C2|U1|5", "|U2|6")
    assert [row["P"] for row in rows] == [100, 2000]


def test_a_wrong_guess_at_factored_rows_loses_nothing_of_the_load_cases(book):
    book.type("loads/1/sustained", 0.8)
    paste(book, "Combo|P", "D|100", "L|50")
    assert paste(book, "Combo|P", "D|100", "L|50", factored=False)[1] == {"name": "L", "P": 50, "sustained": 0.8}


def factored(book, *lines, **switches):
    names = [row["name"] for row in paste(book, *lines, **switches)]
    return book.type("combinations", names)  # as the browser does


def test_load_cases_with_long_names_are_not_passed_as_factored(book):
    factored(book, "Case|P", "Self weight|450", "Floor live|400")  # 1.2D + 1.6L is 1180 kip, and φPn,max is 948
    assert book.verdict == "INCOMPLETE" and list(book.column.doubts) == ["not_factored"]
    assert factored(book, "Case|P", "U1|450", "U2|400").verdict == "ADEQUATE"


def test_an_acceptance_does_not_outlive_the_loads_that_it_was_given_for(book):
    book.type("accept", {"sign_of_P": "It is a hanger.", "drift_x": "It is in inches."})
    factored(book, "Combo|P", "U1|-350").type("section/b", 10).type("section/h", 10).type("section/bars", "4-#11")
    assert list(book.column.accept) == ["drift_x"]


def test_stations_longer_than_lu_are_tried_until_lu_is_put_right(book):
    factored(book, "Combo|Station|P|Mx", "U1|0|520|40", "U1|19|520|40")
    assert book.verdict == "INCOMPLETE"
    assert book.type("x/lu", "19").type("y/lu", "19").verdict == "NOT ADEQUATE"
    assert book.type("section/b", 22).type("section/h", 22).verdict == "ADEQUATE"


def test_a_column_that_was_cut_short_in_the_copying_is_in_doubt(book):
    lines = [f"{c}|{case}|{z}|100|10" for c in ("C1", "C2") for case in ("U1", "U2") for z in (0, 14)]
    assert factored(book, "Column|Combo|Station|P|Mx", *lines[:-2], member="C2").verdict == "INCOMPLETE"
    assert factored(book, "Column|Combo|Station|P|Mx", *lines[:-2], member="C1").verdict == "ADEQUATE"


@pytest.mark.parametrize(
    "lines",
    [
        ("Case|P|M3", "D|1|2"),
        ("Case|P|Mx", "D|1|2"),
        ("Case|P|P", "D|1|2"),
        ("Case|P", "D|1|2"),
        ("Case|P|Mxx top", "D|1|2"),
        ("Case|P", "D|#REF!"),
        ("Case|P", "D|nan"),
        ("Case|P (kN-m)", "D|1"),
        ("Case|P", "|kip"),
        ("Case|P", *(f"U{number}|1" for number in range(501))),
        ETABS[:-5],
        (*ETABS[:8], "L2|C1|7|U2|Combination||0|-4|0|1|7", "L2|C1|7|U2|Combination||6|-4|0|1|7"),
    ],
)
def test_a_paste_that_would_need_a_guess_changes_nothing(book, lines):
    before = book.column
    paste(book, *lines)
    assert "Nothing was pasted" in book.said and book.column == before
