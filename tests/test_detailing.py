"""Crossties, cover and laps: each limit just inside and just outside."""

import pytest
from columns import CANADIAN, figures, sheet_text

from calcs.codes.detailing import csa

SI = CANADIAN | {"code": "ACI 318-19"}


def state(id, *layers, **changes):
    return next(check["state"] for check in figures(*layers, **changes)["checks"] if check["id"] == id)


def detailing(*layers, **changes):
    return figures(*layers, **changes)["detailing"]


@pytest.mark.parametrize(
    ("layer", "side"),
    [({}, 5 + 2 * 7.128), (SI, 100 + 2 * 175.2), (CANADIAN, 100 + 2 * 175.2)],
)
def test_a_middle_bar_needs_a_crosstie_past_six_inches_clear(layer, side):
    assert detailing(layer, section={"b": side, "h": side * 1.001})["legs"] == {"x": 3, "y": 2}
    stated = {"b": side, "legs": {"x": 2, "y": 2}}
    assert state("crossties", layer, section=stated | {"h": side}) == "pass"
    assert figures(layer, section=stated | {"h": side * 1.001}, loads={"U": {"P": 100}})["failures"] == ["detailing"]


def test_a_skew_crosstie_is_owed_but_not_counted_in_shear():
    bars = [{"x": x, "y": y, "size": "#9"} for x, y in ((-7.5, -7.5), (7.5, -7.5), (-7.5, 7.5), (0, 7.5), (7.5, 7.5))]
    assert state("crossties", section={"bars": bars, "legs": {"x": 2, "y": 2}}) == "fail"
    found = detailing(code="ACI 318-14", section={"bars": bars}, loads={"U": {"P": 0, "Mx": None, "Vy": 75}})
    assert found["legs"] == {"x": 2, "y": 3}
    assert found["tie_spacing"] == pytest.approx(0.22 * 60 * 17.5 / (100 - 2 * 4000**0.5 * 0.35))


@pytest.mark.parametrize(
    ("section", "instruction", "rule"),
    [
        ({}, "#3 ties at 18 in, with one crosstie each way", "48 tie diameters"),
        ({"b": 14, "bars": "8-#8"}, "#3 ties at 14 in, with one crosstie along x", "the least side of the column"),
        ({"b": 16, "h": 16, "bars": "8-#6"}, "#3 ties at 12 in", "16 bar diameters"),
        ({"b": 30, "h": 30, "bars": "12-#9"}, "#3 ties at 18 in, with two crossties each way", "48 tie diameters"),
        ({"shape": "circle", "d": 20, "b": None, "h": None}, "#3 round ties at 18 in", "48 tie diameters"),
    ],
)
def test_the_instruction_and_the_rule_that_set_it(section, instruction, rule):
    found = detailing(section=section)
    assert (found["ties"], found["spacing_rule"]) == (instruction, rule)


def test_a_tie_that_is_not_stated_is_large_enough_for_the_spacing_that_is():
    found = figures(section={"tie": None, "cover_to": "bars", "cover": 2, "bars": "8-#10", "tie_spacing": 20})
    assert (found["ok"], found["detailing"]["tie"]) == (True, "#4")


def test_ties_leave_room_for_the_aggregate():
    assert [state("tie_spacing", section={"tie_spacing": s}) for s in (1.375, 1.37)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("layer", "exposure", "least"),
    [
        ({}, "interior", 1.5),
        ({}, "weather", 2 - 0.375),
        ({"section": {"bars": "16-#5"}}, "weather", 1.5),
        ({"section": {"bars": "16-#6"}}, "Exterior", 2 - 0.375),
        ({"section": {"bars": "16-16.1mm"}}, "weather", 2 - 0.375),
        ({}, "cast against earth", 3),
        (SI, "interior", 40),
        (SI | {"section": SI["section"] | {"tie": "8mm"}}, "weather", 42),
        (SI | {"section": SI["section"] | {"tie": "8mm", "bars": "16-15M"}}, "weather", 40),
        (SI, "cast against ground", 75),
        (CANADIAN, "N", 30),
        (CANADIAN | {"materials": {"fc": 30, "fy": 400, "aggregate": 40}}, "N", 40),
        (CANADIAN, "F-2", 40),
        (CANADIAN | {"materials": {"fc": 30, "fy": 400, "aggregate": 40}}, "S-1", 60),
        (CANADIAN, "C-XL", 60),
        (CANADIAN | {"section": CANADIAN["section"] | {"bars": "4-45M"}}, "chlorides", 2 * 43.7 - 11.3),
        (CANADIAN, "cast against ground", 75),
    ],
)
def test_the_least_cover(layer, exposure, least):
    found = [state("cover", layer, section={"exposure": exposure, "cover": least * share}) for share in (1, 0.999)]
    assert found == ["pass", "fail"]


def test_cover_is_not_passed_where_nothing_says_what_it_should_be():
    assert state("cover") == "not_asked"
    assert [state("cover", section={"exposure": "chlorides", "cover": c}) for c in (2.5, 1.5)] == ["not_made", "fail"]


def test_the_ties_must_lie_in_the_concrete_whatever_the_exposure():
    found = [state("cover", section={"cover_to": "bars", "cover": cover}) for cover in (0.375, 0.37)]
    assert found == ["not_made", "fail"]


def test_a_spiral_in_a_square_is_nearer_the_face_than_its_bars():
    bars = [
        {"x": 7.5 * x, "y": 7.5 * y, "size": "#9"}
        for a, b in ((0.383, 0.924), (0.924, 0.383))
        for x in (a, -a)
        for y in (b, -b)
    ]
    assert state("cover", section={"bars": bars, "spiral": True, "exposure": "interior"}) == "pass"
    assert state("cover", section={"bars": bars, "spiral": True, "exposure": "interior", "b": 19.8}) == "fail"


def design_load(c):
    """φPn of the braced column, with its neutral axis at a depth."""
    bars = ((2.5, 3), (10, 2), (17.5, 3))
    steel = sum(area * (min(87 * (1 - depth / c), 60) - 3.4 * (depth < 0.85 * c)) for depth, area in bars)
    return 0.65 * (3.4 * 20 * 0.85 * c + steel)


@pytest.mark.parametrize(
    ("splice", "P", "above", "below"),
    [(None, design_load(17.5), "compression", "B"), ("staggered", design_load(17.5 * 87 / 117), "A", "B")],
)
def test_the_class_follows_the_stress_in_the_bars(splice, P, above, below):
    found = [
        detailing(section={"splice": splice}, loads={"U": {"P": P * share}})["lap_class"] for share in (1.001, 0.999)
    ]
    assert found == [above, below]


def test_the_least_axial_load_sets_the_class():
    assert detailing(loads={"U": {"P": 900}}, combinations=["U", "0.5U"])["lap_class"] == "B"


def test_a_compression_lap_is_shorter_in_ties_or_a_spiral():
    def lap(**section):
        return detailing(loads={"U": {"Mx": None}}, x=None, section=section)["lap"]

    assert lap(tie_spacing=11) == pytest.approx(0.83 * 30 * 1.128)
    assert lap(tie_spacing=11.01) == pytest.approx(30 * 1.128)
    spiral = {"shape": "circle", "d": 20, "b": None, "h": None, "spiral": True}
    assert lap(**spiral) == pytest.approx(0.75 * 30 * 1.128)
    assert lap(**spiral, bars="20-#4") == 12


@pytest.mark.parametrize("layer", [SI, CANADIAN])
def test_no_lap_is_under_300_mm(layer):
    found = detailing(layer, loads={"U": {"Mx": None}}, x=None, section={"bars": "8-10M", "tie_spacing": 100})
    assert found["lap"] == 300


@pytest.mark.parametrize(("splice", "area"), [("lap", 200), ("staggered", 150)])
def test_both_bars_of_a_lap_count_toward_eight_percent(splice, area):
    found = [state("steel_at_lap", section={"splice": splice, "b": 10, "h": area / 10 * k}) for k in (1, 0.999)]
    assert found == ["pass", "fail"]


def test_laps_that_are_not_stated_are_staggered_to_fit():
    found = figures(section={"b": 12, "h": 12}, loads={"U": {"P": 50, "Mx": [5, 5]}}, x={"lu": "8 ft"})
    assert found["ok"]
    assert "at most 3 at one level" in found["detailing"]["splices"]


@pytest.mark.parametrize(
    ("layer", "lapped", "too_large"), [({}, "#11", "#14"), (SI, "36mm", "37mm"), (CANADIAN, "35M", "37mm")]
)
def test_the_largest_bars_are_not_lapped(layer, lapped, too_large):
    assert detailing(layer, section={"bars": f"4-{lapped}"})["lap"]
    assert detailing(layer, section={"bars": f"4-{too_large}"})["lap"] is None
    assert state("lap", layer, section={"bars": f"4-{too_large}"}) == "not_required"
    assert state("lap", layer, section={"bars": f"4-{too_large}", "splice": "lap"}) == "fail"


GRADE_80 = {"materials": {"fy": 80}}


def ring(d, bars, **section):
    return {"section": {"shape": "circle", "b": None, "h": None, "d": d, "bars": bars, "cover": 1.5} | section}


def test_grade_80_bars_need_close_ties_along_the_laps_alone():
    # Ktr = 0.5 db at 40 × 0.33 / (0.5 × 1.128 × 3) = 7.80 in.
    assert detailing(materials={"fy": 79.9})["ties"] == "#3 ties at 18 in, with one crosstie each way"
    found = detailing(GRADE_80)
    assert found["ties"] == "#3 ties at 18 in, with one crosstie each way; at 7.5 in along the laps"
    K = (2.5 + 40 * 0.33 / (7.5 * 3)) / 1.128
    assert found["lap"] == pytest.approx(max(1.3 * 0.075 * 80_000 / 4000**0.5 * 1.15 / min(K, 2.5), 48) * 1.128)
    assert "laps" not in detailing(GRADE_80, section={"splice": "mechanical"})["ties"]


def test_stated_laps_are_held_to_a_stated_spacing():
    states = [state("lap", GRADE_80, section={"splice": "lap", "tie_spacing": s}) for s in (7.79, 7.81)]
    assert states == ["pass", "fail"]
    found = figures(GRADE_80, section={"tie_spacing": 12})
    assert found["failures"] == []
    assert any("7.5 in, closer than is stated" in warning for warning in found["warnings"])


@pytest.mark.parametrize(
    ("layer", "ties", "lapped"),
    [
        # s = 80 At / db × 2π/n: 4.90, 2.72, 1.98 and 2.23 in; and with six bars, 80 At / db = 7.80 in.
        (ring(24, "10-#9"), "#3 round ties at 18 in; at 4.5 in along the laps", True),
        (ring(36, "16-#10"), "#3 round ties at 18 in", False),
        (ring(42, "22-#10"), "#3 round ties at 18 in", False),
        (ring(48, "32-#11", tie="#4", spiral=True), "; at 2 in along the laps", True),
        (ring(24, "6-#9"), "#3 round ties at 18 in; at 7.5 in along the laps", True),
    ],
)
def test_a_ring_of_grade_80_bars_is_confined_or_spliced_mechanically(layer, ties, lapped):
    found = figures(GRADE_80, layer)
    assert found["failures"] == []
    assert found["detailing"]["ties"].endswith(ties)
    assert (found["detailing"]["splices"] != "Mechanical splices") == lapped


def test_stated_laps_that_no_ties_can_confine_fail():
    # 0.99 in is needed, and the aggregate passes at 1.375 in.
    assert state("lap", GRADE_80, ring(60, "44-#10", splice="lap")) == "fail"


def noted(words, *layers, **changes):
    return any(words in warning for warning in figures(*layers, **changes)["warnings"])


@pytest.mark.parametrize(("layer", "least"), [({}, 1.5), (SI, 40), (CANADIAN, 30)])
def test_a_cover_that_no_exposure_permits_is_noted(layer, least):
    assert [noted("no exposure permits", layer, section={"cover": k * least}) for k in (0.99, 1)] == [True, False]


def test_a_lap_longer_than_the_column_is_noted():
    # K = 2.5 at most, so a Class B lap of #9 is at least 1.3 × 0.075 × 60000/√4000 × 1.128/2.5 = 41.7 in.
    loads = {"U": {"P": 100, "Mx": [50, 50]}}
    assert [noted("mechanical splices", x={"lu": lu}, loads=loads) for lu in ("3.4 ft", "5 ft")] == [True, False]


def test_a_spiral_that_does_not_fit_is_the_cause_that_is_given():
    # The corner bars are 7.5√2 from the centre.
    found = figures(section={"spiral": True})["governing"]
    assert (found["id"], found["ratio"]) == ("spiral_size", pytest.approx((15 * 2**0.5 + 1.128 + 0.75) / 20))


def test_a_failure_against_nothing_governs_with_no_ratio():
    bars = [{"x": x, "y": y, "size": "#9"} for x in (-9.3, 9.3) for y in (-9.3, 9.3)]
    section = {"bars": bars, "cover": None, "exposure": "interior"}
    found = figures(section=section)["governing"]
    assert (found["id"], found["ratio"]) == ("cover", None)
    assert "Governing: cover, which fails." in sheet_text(section=section)


@pytest.mark.parametrize(
    ("layer", "fy", "diameters"),
    [
        ({}, 60, 30),
        ({}, 61, 0.9 * 61 - 24),
        (SI, 420, 0.071 * 420),
        (SI, 421, 0.13 * 421 - 24),
        (CANADIAN, 400, 0.073 * 400),
        (CANADIAN, 401, 0.133 * 401 - 24),
    ],
)
def test_the_compression_lap_grows_faster_in_stronger_bars(layer, fy, diameters):
    found = detailing(layer, loads={"U": {"Mx": None}}, x=None, materials={"fy": fy}, section={"bars": "4-#8"})
    assert found["lap"] == pytest.approx(diameters * (25.4 if layer else 1))


@pytest.mark.parametrize(
    ("size", "cover", "l_d"),
    [
        ("20mm", 40, 0.45 * 0.8 * 80 * 20),
        ("20.1mm", 40, 0.45 * 80 * 20.1),
        ("30M", 29.91, 0.45 * 80 * 29.9),
        ("30M", 29.89, 1.15 * 80 * 700 / 44.84),
    ],
)
def test_csa_development_by_the_size_and_the_cover(size, cover, l_d):
    section = {"bars": f"8-{size}", "cover": cover, "cover_to": "bars"}
    found = detailing(CANADIAN, materials={"fc": 25}, loads={"U": {"P": 0}}, section=section)
    assert found["lap"] == pytest.approx(1.3 * l_d)


def test_csa_confinement_is_the_least_of_three():
    assert [csa.confinement(*sizes, 20) for sizes in ((30, 90), (60, 60), (60, 90))] == pytest.approx([1.5, 2, 2.5])
