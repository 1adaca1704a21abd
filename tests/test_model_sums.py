"""A model's combinations, against their names and against the edition's."""

import re

import pytest
from test_model_import import TEXT
from test_model_slips import C1, asked
from test_model_slips import facts as facts

from calcs.etabs.e2k import read_e2k
from calcs.etabs.exports import Exports
from calcs.etabs.loads import loads_of
from calcs.schedule.modelled.gravity import lacking_combinations
from calcs.schedule.modelled.sums import misnamed_combinations

TYPES = {"D": "Dead", "L": "Live", "Part": "Live", "Roof": "Live", "Red": "Reducible Live", "S": "Snow"}
TYPES |= {"SDL": "Other", "T": "Other", "WY": "Wind", "EX": "Seismic"}
FRAME = re.sub(r"(?m)^ *(LOADPATTERN|LOADCASE|COMBO|\w+LOAD) .*\n", "", TEXT)
FULL, HEAVY, LIGHT = {"D": 1.2, "L": 1.6}, {"D": 1.2, "L": 1}, {"D": 0.9}
GRAVITY = {"U1": {"D": 1.4}, "U2": FULL}
WIND = GRAVITY | {"U3": HEAVY | {"WY": 1}, "U4": LIGHT | {"WY": 1}}


def model(combinations, unused=(), **scales):
    lines = []
    for case in dict.fromkeys([*(case for factors in combinations.values() for case in factors), *unused]):
        if case in TYPES:
            lines += [f'LOADPATTERN "{case}" TYPE "{TYPES[case]}"']
            lines += [f'LOADCASE "{case}" TYPE "Linear Static" LOADPAT "{case}" SF {scales.get(case, 1)}']
        else:
            lines += [f'LOADCASE "{case}" TYPE "Response Spectrum"']
    for name, factors in combinations.items():
        lines += [f'COMBO "{name}" TYPE "Linear Add"', f'COMBO "{name}" DESIGN "Concrete" COMBOTYPE "Strength"']
        lines += [f'COMBO "{name}" LOADCASE "{case}" SF {factor}' for case, factor in factors.items()]
    text = FRAME.replace("$ CONCRETE DESIGN PREF", "\n".join([*lines, "$ CONCRETE DESIGN PREF"]))
    structure = read_e2k(text.encode(), "m.e2k", ())
    return Exports(structure, loads_of(structure), {})


def lacking(combinations, **scales):
    return list(lacking_combinations(model(combinations, **scales), "ACI 318-19").values())


def named(combinations):
    return list(misnamed_combinations(model(combinations)).values())


@pytest.mark.parametrize(
    "name",
    ["U2 1.2D+1.6L", "2) 1.2D+1.6L", "ULS2_1.2D+1.6L", "1.2D+1.6L (ULS)", "1,2D+1,6L", "1.2G+1.6Q", "0.8(1.5D+2L)"],
)
def test_a_sum_is_read_through_a_label_or_brackets(name):
    assert named({name: HEAVY}) == [FULL] and not named({name: FULL})


def test_a_bare_live_load_in_brackets_is_a_companion_only_beside_a_lateral_one():
    assert named({"1.2(DL+LL)": HEAVY}) == [{"D": 1.2, "L": 1.2}]
    assert not named({"1.2(DL+LL-EQX)": {"D": 1.2, "L": 0.6, "EX": -1.2}})


def test_a_plus_that_repeats_its_twin():
    back = LIGHT | {"WY": -1}
    assert named({"0.9D+Wy": back, "0.9D-Wy": back}) == [LIGHT | {"WY": 1}]
    assert not named({"0.9D+Wy": back})


def test_usual_ways_with_earthquakes_are_not_doubted():
    assert not named({"0.9D+1.0Ex": {"D": 0.7, "EX": 1}})
    over_R = GRAVITY | {"1.2D+L+Ex": HEAVY | {"RSX": 0.2}, "1.2D+L+Ey": HEAVY | {"RSY": 0.125}}
    over_R |= {"0.9D+Ex": LIGHT | {"RSX": 0.2}, "0.9D+Ey": LIGHT | {"RSY": 0.125}}
    assert not named(over_R) and not lacking(over_R)
    scaled = model({"0.9D+Ex": LIGHT | {"RS1": 1}}, ["EX"])
    scaled.loads.scaling = ["EX"]
    assert not misnamed_combinations(scaled)


def test_a_live_load_that_is_named_for_the_roof():
    sound = GRAVITY | {"U2": FULL | {"Roof": 0.5}}
    assert lacking(sound) == [{"D": 1.2, "Roof": 1.6}]
    assert not lacking(sound | {"U3": HEAVY | {"Roof": 1.6}})


def test_all_the_live_load_goes_with_wind():
    assert lacking(WIND | {"U2": FULL | {"Part": 1.6}}) == [HEAVY | {"Part": 1, "WY": 1}]


def test_a_load_of_type_other():
    assert lacking(GRAVITY | {"U1": {"D": 1.4, "SDL": 1.4}}) == [FULL | {"SDL": 1.2}]
    assert named({"1.2D+1.6L": HEAVY | {"T": 1}}) == [FULL | {"T": 1}]
    assert not lacking(GRAVITY | {"U3": {"D": 1.2, "T": 1.2}})


def test_live_load_and_snow_go_together():
    assert HEAVY | {"S": 1.6} in lacking(GRAVITY | {"U3": {"D": 1.2, "S": 1.6}})
    assert not lacking(GRAVITY | {"U3": HEAVY | {"S": 1.6}})


def test_a_scale_inside_a_case():
    assert lacking(WIND, WY=0.5) == [HEAVY | {"WY": 2}, LIGHT | {"WY": 2}]
    assert lacking(GRAVITY, D=0.1) == [{"D": 14}, {"D": 12, "L": 1.6}]
    assert not lacking(WIND, L=0.6)


def test_a_reducible_load_that_is_left_at_1():
    assert lacking(GRAVITY | {"U2": {"D": 1.2, "Red": 1}}) == [{"D": 1.2, "Red": 1.6}]


def test_bars_that_are_named_as_weaker(facts):
    strong = TEXT.replace("FY 420000", "FY 500000")
    assert list(asked(C1(facts(strong)))["rebar_name"].readings) == ["with fy = 420 MPa"]
    assert "rebar_name" not in asked(C1(facts(TEXT.replace("Grade 420", "A615Gr60"))))
