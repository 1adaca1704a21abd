"""The figures that each edition gives for bars, ties, spirals, laps and shear. A limit is tried from both sides."""

import pytest
from columns import CANADIAN, figures

ACI_SI = CANADIAN | {"code": "ACI 318-19"}
AXIAL = {"x": None, "loads": {"U": {"P": 100, "Mx": None}}}
ROUND = {"shape": "circle", "b": None, "h": None, "spiral": True}


def check(id, layer, **changes):
    return next(found for found in figures(layer, AXIAL, **changes)["checks"] if found["id"] == id)


def states(id, layer, key, values, **section):
    return [check(id, layer, section=section | {key: value})["state"] for value in values]


def test_the_steel_ratio_runs_from_one_to_eight_percent():
    assert states("least_steel", {}, "h", (40, 40.01)) == ["pass", "fail"]
    assert states("greatest_steel", {}, "h", (10, 9.99), b=10) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("layer", "b", "bars"), [({}, 2 * 1.936 + 3 * 0.75 + 2 * 1.5, "8-#6"), (ACI_SI, 74.8 + 60 + 80, "8-20mm")]
)
def test_the_least_clear_distance_is_an_inch_and_a_half_or_40_mm(layer, b, bars):
    assert states("bar_spacing", layer, "b", (b * 1.00001, b * 0.9999), bars=bars) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("layer", "bar", "least"),
    [
        ({}, "#10", 9.525),
        (ACI_SI, "#10", 9.5),
        ({}, "32.4mm", 12.7),
        ({}, "#11", 12.7),
        (CANADIAN, "30mm", 9),
        (CANADIAN, "30.1mm", 11.3),
    ],
)
def test_the_least_tie(layer, bar, least):
    ties = (f"{least}mm", f"{least - 0.005:g}mm")
    assert states("tie_size", layer, "tie", ties, bars=f"4-{bar}") == ["pass", "fail"]


@pytest.mark.parametrize(("fc", "spacing"), [(50, 16 * 25.2), (50.1, 12 * 25.2)])
def test_csa_closes_the_ties_in_concrete_over_50_mpa(fc, spacing):
    assert figures(CANADIAN, AXIAL, materials={"fc": fc})["detailing"]["tie_spacing"] == pytest.approx(spacing)


@pytest.mark.parametrize(("layer", "d", "least"), [({}, 20, 9.525), (CANADIAN, 500, 6)])
def test_the_least_spiral(layer, d, least):
    assert states("spiral_size", layer, "tie", (f"{least}mm", f"{least - 0.005:g}mm"), d=d, **ROUND) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("layer", "d", "tie", "closest", "widest"),
    [({}, 24, "#5", 1.625, 3.625), (ACI_SI, 600, "15M", 41, 91), (CANADIAN, 700, "15M", 41, 91)],
)
def test_the_clear_space_between_the_turns_of_a_spiral(layer, d, tie, closest, widest):
    pitches = (closest * 0.9999, closest, widest, widest * 1.0001)
    assert states("spiral_pitch", layer, "tie_spacing", pitches, d=d, tie=tie, **ROUND) == [
        "fail",
        "pass",
        "pass",
        "fail",
    ]


def test_csa_keeps_the_pitch_within_a_sixth_of_the_core():
    section = ROUND | {"d": 470, "cover": 25, "tie": "15M"}
    assert states("spiral_pitch", CANADIAN, "tie_spacing", (70, 70.01), **section) == ["pass", "fail"]


@pytest.mark.parametrize(("fyt", "counted"), [(99.9, 99.9), (100.5, 100)])
def test_a_spiral_counts_up_to_100_ksi(fyt, counted):
    found = figures(AXIAL, materials={"fc": 8, "fyt": fyt}, section=ROUND | {"d": 20, "cover": 2})
    rho_s = 0.45 * (20**2 / 16**2 - 1) * 8 / counted
    assert found["detailing"]["tie_spacing"] == pytest.approx(4 * 0.11 * 15.625 / (rho_s * 16**2))


@pytest.mark.parametrize(
    ("layer", "greatest", "s"), [({"code": "ACI 318-14"}, 60, 8), (ACI_SI, 420, 200), (CANADIAN, 500, 200)]
)
def test_the_yield_strength_counted_in_ties(layer, greatest, s):
    def strength(share):
        changes = {"materials": {"fyt": greatest * share}, "section": {"tie_spacing": s}, "loads": {"U": {"Vy": 1}}}
        return check("shear_x", layer, **changes)["limit"]

    assert strength(0.999) < strength(1) == strength(1.005)


@pytest.mark.parametrize(("layer", "h", "share"), [(ACI_SI, 600, 2 / 3), (CANADIAN, 600, 1 / 2)])
def test_the_bars_that_count_as_tension_steel_in_shear(layer, h, share):
    def strength(beyond):
        """With four more bars, this far past the depth at which they begin to count."""
        inner = (share - 0.5) * h + beyond
        places = [(x, y) for x in (-200, 200) for y in (-250, 250)] + [(-200, inner), (200, inner)]
        places += [(-150, -inner), (150, -inner)]
        section = {"h": h, "bars": [{"x": x, "y": y, "size": "25M"} for x, y in places], "tie_spacing": 400}
        changes = {"loads": {"U": {"P": -100, "Vy": 20}}, "section": section}
        return check("shear_x", layer, **changes)["limit"]

    assert strength(0.5) > 1.02 * strength(-0.5 if share > 0.5 else 0)


ENCASED = {"code": "ACI 318-14", "section": {"steel": {"d": 10, "bf": 8, "tf": 0.5, "tw": 0.5, "Fy": 50.2}}}
ENCASED_SI = ACI_SI | {"code": "ACI 318-14"}
ENCASED_SI["section"] = ACI_SI["section"] | {"steel": {"d": 250, "bf": 200, "tf": 10, "tw": 10, "Fy": 351}}


@pytest.mark.parametrize(
    ("layer", "P_o"), [(ENCASED, 3.4 * (392 - 12.5) + 480 + 50 * 12.5), (ENCASED_SI, 25.5 * 239.7 + 1600 + 350 * 6.3)]
)
def test_an_encased_shape_counts_up_to_50_ksi(layer, P_o):
    assert check("strength", layer)["limit"] == pytest.approx(0.85 * 0.65 * P_o)


@pytest.mark.parametrize(("side", "least"), [(18, 0.375), (40, 0.625)])
def test_the_ties_round_a_shape_are_from_3_to_5(side, least):
    ties = (f"{least} in", f"{least - 0.001:g} in")
    assert states("tie_size", ENCASED, "tie", ties, b=side, h=side) == ["pass", "fail"]


@pytest.mark.parametrize("layer", [ACI_SI, CANADIAN])
def test_bars_up_to_36_mm_may_be_lapped(layer):
    assert states("lap", layer, "bars", ("4-36mm", "4-36.1mm"), tie="15M", splice="lap") == ["pass", "fail"]


@pytest.mark.parametrize(("layer", "light", "normal"), [({}, "134.9 pcf", "135 pcf"), (CANADIAN, 2149, 2150)])
def test_a_lap_is_longer_in_lightweight_concrete(layer, light, normal):
    layer = layer | {"loads": {"U": {"P": 100, "Mx": [100, 80], "sustained": 0.5}}}
    laps = [figures(layer, x=None, materials={"density": density})["detailing"]["lap"] for density in (light, normal)]
    assert laps[0] > 1.05 * laps[1]
