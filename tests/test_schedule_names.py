"""No spelling of a case's name lets a column pass that should not, and ordinary names are asked nothing.

The 16 in column carries 0.52 (0.85 × 4 × (256 − 6.32) + 60 × 6.32) = 638.6 kip.
"""

import pytest
from schedules import rows, write_schedule

import calcs
from calcs.schedule import names

FACTORED = {"combinations": None, "sustained": 0.6}
MAPPED = {"cases": {"D": "D", "L": "L"}}


@pytest.fixture
def check(tmp_path):
    def checked(loads, **keys):
        table = [row for name, (P, M) in loads.items() for row in rows(name, P, [M, -M], type="")]
        return calcs.check_schedule(write_schedule(tmp_path, table, x=None, **keys))["S1", "C1"].to_dict()

    return checked


def questions(result):
    return {each["id"] for each in result["checks"] if each["state"] == "not_made"}


@pytest.mark.parametrize("name", ["LC3", "SDL 1.5 kPa", "Envelope cladding"])
def test_an_unmapped_case_named_like_a_combination_is_tried(check, name):
    # 1.2 × 300 + 1.6 × 150 = 600 kip without it, and 780 kip with it.
    assert questions(check({"D": (300, 10), "L": (150, 5), name: (150, 5)}, **MAPPED)) == {"case_not_mapped"}


@pytest.mark.parametrize("forces", [(600, 24.8), (450, 18), (420, 14)])
def test_a_sum_of_the_mapped_cases_is_no_load_case(check, forces):
    assert not questions(check({"D": (300, 10), "L": (150, 8), "LC3": forces}, **MAPPED))


@pytest.mark.parametrize(
    "pair",
    [
        "LC1 Dead/LC2 Live",
        "Dead 5.0 kPa/Live 4.8 kPa",
        "1 DL/2 LL",
        "Self weight/Occupancy",
        "D+SDL/Live (office)",
        "G/Q",
        "Permanent/Variable",
        "Dead/Occupancy",
        "Structure/Live",
        "Eigengewicht/Nutzlast",
        "Self weight/LC2",
        "LC1/LC2",
        "1/2",
    ],
)
def test_load_cases_taken_as_factored_are_combined(check, pair):
    dead, live = pair.split("/")  # 1.2 × 350 + 1.6 × 200 = 740 kip
    assert "not_factored" in questions(check({dead: (350, 5), live: (200, 3)}, **FACTORED))


@pytest.mark.parametrize(
    "pair",
    [
        "U1/U2",
        "COMB1/COMB2",
        "DCon3/DCon4",
        "1.4D/1.2D+1.6L",
        "ULS 4/ULS 5",
        "LC1/LC2",
        "1/2",
        "Gravity/Wind X",
        "Max P/Max M",
        "5.3.1b/5.3.1d",
    ],
)
def test_ordinary_combinations_are_asked_nothing(check, pair):
    result = check(dict(zip(pair.split("/"), [(500, 5), (600, 8)], strict=True)), **FACTORED)
    assert not questions(result) and "look unfactored" not in str(result)


def test_labelled_cases_are_told_by_their_forces(check):
    wind = {"LC1": (350, 5), "LC2": (300, 3), "LC3": (10, 40)}  # 1.2 × 350 + 1.6 × 300 = 900 kip
    assert "not_factored" in questions(check(wind, **FACTORED))
    assert not questions(check(wind, **FACTORED | {"combinations": list(wind)}))
    assert not questions(check({"LC1": (600, 8), "LC2": (280, 90)}, **FACTORED))  # 1.2D + 1.6L, and 0.9D + W


@pytest.mark.parametrize(
    "name",
    [
        "ULS 1: 1.4D",
        "Comb1 (1.4D)",
        "1) 1.4D",
        "1.4Dead+1.4SuperDead",
        "1.4xD",
        "1.4G",
        "1.4D (Case 1)",
        "1.4D (5.3.1a)",
        "D*1.4",
        "1.4(DL+SDL)",
    ],
)
def test_dead_load_alone(name):
    assert names.is_dead_alone(name) and not names.shows_transient_load(name)


@pytest.mark.parametrize("name", ["1.4D+1.4Facade", "1.4D (no live)", "1.4D+0.0L", "S1: 1.4D+1.4F"])
def test_a_name_with_no_transient_load_is_not_exempt(name):
    assert not names.is_dead_alone(name) and not names.shows_transient_load(name)


@pytest.mark.parametrize("name", ["1.2D+1.6L", "0.9D-W", "1.35G+1.5Q", "1.2(D+L)", "L+1.2D", "1.2D+1EQX", "1.2D Wind"])
def test_a_transient_load(name):
    assert names.shows_transient_load(name) and not names.is_dead_alone(name)


def test_live_patterns_are_left_out_in_turn(check):
    # At about 300 kip the section carries some 200 kip-ft: 1.6 × 90 passes, and 1.6 × 170 does not.
    loads = {"D": (230, 0), "A": (5, 90), "B": (5, -90), "C": (5, 80)}
    assert "summed_live" in questions(check(loads, cases={"D": "D", "A": "L", "B": "L", "C": "L"}))


@pytest.mark.parametrize("name", ["D+L", "1.0D+1.0L", "SLS1", "Dead + Live", "1.0D+1.0E+0.5L", "0.9D+1.0W"])
def test_a_service_combination_gets_a_note(check, name):
    assert ("look unfactored" in str(check({name: (300, 5)}, **FACTORED))) == (name[-3:] not in (".5L", ".0W"))
