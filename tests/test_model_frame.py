"""The frame around a column, from small models whose answers can be seen."""

import pytest
from building.frames import Building, Member, Section, add_floor, bays_of, office
from building.text_export import e2k
from test_model_readers import facts_of, structure_of

COLUMN = Section("C", 0.6, 0.3, (3, 3), 20)
BEAM = Section("B", 0.5, 0.3)
OFFICE = facts_of(structure_of(e2k(office()))).columns


def model(beams, places=((0, 0), (8, 0)), stories=1, slabs=()):
    """Columns C1, C2 … at `places`, and beams as (level, start, end, releases)."""
    building = Building([(f"S{n + 1}", 4.0) for n in range(stories)], slabs=list(slabs))
    for level in range(1, stories + 1):
        building.columns += [Member(f"C{n}", level, at, at, COLUMN) for n, at in enumerate(places, 1)]
    building.beams = [Member(f"B{n}", *beam[:3], BEAM, 0, *beam[3:]) for n, beam in enumerate(beams, 1)]
    return building


def first(building, change=str, story="S1"):
    return facts_of(structure_of(change(e2k(building)))).columns[story, "C1"]


def beams_of(end):
    return [] if end == "pinned" else sorted((beam["length"], beam.get("share", 1)) for beam in end["beams"])


def test_a_turned_column_bends_about_x_with_the_beams_along_Y():
    straight, turned = OFFICE["Level 2", "C2"].settings, OFFICE["Level 3", "C8"].settings
    assert beams_of(straight["x"]["top"]) == [("6 m", 1)] * 2
    assert (beams_of(turned["x"]["top"]), beams_of(turned["y"]["top"])) == ([("6.5 m", 1)] * 2, [("6 m", 1)])
    assert (turned["x"]["lc"], turned["x"]["lu"]) == ("3.6 m", "3.05 m")
    assert "column" not in turned["x"]["top"]  # the story above is set back


def test_the_double_height_column_runs_through_and_restrains_the_next_with_its_whole_length():
    for story in ("Level 1", "Level 2"):
        facts = OFFICE[story, "C1"]
        assert [facts.settings["y"][key] for key in ("lc", "lu", "bottom")] == ["8.1 m", "7.55 m", 1.0]
        assert facts.runs["x"] == (("Level 1", "C1", 0), ("Level 2", "C1", 4500))
    assert OFFICE["Level 3", "C1"].settings["x"]["bottom"]["column"] == {"length": "8.1 m", "d": "450 mm"}


def test_skew_and_releases():
    assert beams_of(OFFICE["Level 1", "C2"].settings["x"]["top"]) == [("6 m", 1), ("8.8459 m", round(36 / 78.25, 4))]
    assert beams_of(OFFICE["Level 1", "C11"].settings["x"]["top"]) == [("6 m", 0.5), ("6 m", 1)]
    pinned = OFFICE["Level 1", "C12"].settings["y"]
    assert (pinned["top"], pinned["lu"]) == ("pinned", "3.95 m")  # a pinned beam still braces


def test_a_divided_girder_counts_with_its_whole_span():
    facts = first(model([(1, (0, 0), (2, 0)), (1, (5, 0), (2, 0)), (1, (5, 0), (8, 0))]))
    assert beams_of(facts.settings["x"]["top"]) == [("8 m", 1)]


def test_a_beam_drawn_across_a_column_is_cut_there():
    facts = first(model([(1, (-5, 0), (8, 0))], places=((0, 0), (8, 0), (-5, 0))))
    assert beams_of(facts.settings["x"]["top"]) == [("5 m", 1), ("8 m", 1)]


def test_a_balcony_restrains_nothing_but_a_girder_is_a_pinned_end():
    places = ((0, 0), (8, 3), (8, -3))
    balcony = [(1, (0, 0), (-2, 0)), (1, (-2, -1), (-2, 1))]
    facts = first(model([*balcony, (1, (0, 0), (8, 0)), (1, (8, -3), (8, 3))], places))
    assert beams_of(facts.settings["x"]["top"]) == [("8 m", round(0.5 / (1 + 6**3 / (16 * 8**3)), 4))]


def test_a_short_beam_sinks_with_its_girder():
    facts = first(model([(1, (0, 0), (1, 0)), (1, (1, -3), (1, 3))], ((0, 0), (1, 3), (1, -3))))
    assert beams_of(facts.settings["x"]["top"]) == [("1 m", round(0.5 / (1 + 6**3 / 16), 4))]


def test_a_beam_braces_only_along_its_line():
    square = ((0, 0), (8, 0), (0, 6))
    facts = first(model([(1, (0, 0), (8, 0)), (2, (0, 0), (8, 0)), (2, (0, 0), (0, 6))], square, stories=2))
    assert (facts.settings["x"]["lu"], facts.settings["y"]["lu"], list(facts.runs)) == ("3.5 m", "7.5 m", ["y"])


def test_a_column_that_nothing_holds_at_its_top_sways_by_itself():
    facts = first(model([(1, (0, 0), (8, 0))]))
    assert (facts.alone, facts.settings["y"]["top"], facts.settings["y"]["sway"]) == (("y",), "pinned", True)


def test_a_diaphragm_alone_is_in_doubt():
    building = model([(2, (0, 0), (8, 0))], stories=2)
    facts = first(building, lambda text: text + 'POINTASSIGN "1" "S1" DIAPH "D1"')
    question = next(question for question in facts.questions if question.id == "braced_x")
    assert facts.settings["x"]["lu"] == "4 m"
    assert [reading["x"]["lu"] for reading in question.readings.values()] == ["7.5 m"]


@pytest.mark.parametrize("opening", [False, True])
def test_a_flat_slab_braces_and_restrains_unless_it_is_cut_away(opening):
    places = ((0, 0), (8, 0), (0, 6), (8, 6))
    slabs = [(level, bays_of([0, 8], [0, 6])[0]) for level in (1, 2)] + [(1, bays_of([-1, 2], [-1, 2])[0])] * opening

    def change(text):
        return text.replace("Membrane", "ShellThin").replace('"F2"  "S1"  SECTION "Slab"', '"F2" "S1" OPENING "Yes"')

    facts = first(model([], places, 2, slabs), change)
    assert facts.settings["x"]["lu"] == ("7.82 m" if opening else "3.82 m")
    assert facts.settings["x"]["top"]["beams"] == [
        {"b": "1500 mm", "h": "180 mm", "length": "8 m", "kind": "flat slab"}
    ]
    (question,) = (question for question in facts.questions if question.id == "slab_x")
    assert [reading["x"]["top"]["beams"][0]["b"] for reading in question.readings.values()] == ["840 mm"]


def test_a_column_drawn_through_two_stories_counts_in_both():
    building = model([], places=((0, 0), (8, 0), (8, 6), (0, 6)), stories=2)
    add_floor(building, 2, bays_of([0, 8], [0, 6]), BEAM, {})

    def change(text):
        return text.replace('COLUMN  "1"  "1"  1', 'COLUMN "1" "1" 2').replace('LINEASSIGN  "C1"  "S1"', "$")

    facts = first(building, change, "S2")
    assert (facts.settings["x"]["lc"], set(facts.Pc_in), facts.runs) == ("8 m", {"S1", "S2"}, {})


def test_a_pinned_support_and_a_released_top_make_a_leaning_column():
    building = model([(1, (0, 0), (8, 0))])
    building.restraint, building.columns[0] = "UX UY UZ", building.columns[0]._replace(releases="M3J")
    assert "x" in first(building).leans
