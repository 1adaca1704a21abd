"""The web that resists the shear in one direction."""

from fractions import Fraction
from typing import NamedTuple

from calcs.checks.detailing.build import Build, worked_once
from calcs.codes.detailing.rules import LIGHTWEIGHT_FACTOR
from calcs.codes.shear import common
from calcs.codes.shear.rules import Web, counted
from calcs.mechanics.geometry import AxisName
from calcs.mechanics.web import narrowest, sides_of
from calcs.member import AXES, Options, across
from calcs.record import Record
from calcs.units import AREA, LENGTH

PART = "shear"


class _Measures(NamedTuple):
    """Each is that of the worse sense of bending."""

    width: float
    h: float
    deepest: float
    centroid: float
    A_s: float
    square_hoop: bool


def _measure(build: Build, along: AxisName) -> _Measures:
    geometry, share = build.geometry, build.edition.shear.tension_share or 0.0
    # A circle takes the resultant, which may point either way.
    sides = [side for axis in (AXES if geometry.diameter else (along,)) for side in sides_of(geometry, axis)]
    return _Measures(
        geometry.diameter or narrowest(geometry, along),
        sides[0].h,
        min(max(side.depths) for side in sides),
        min(side.tension_centroid for side in sides),
        min(side.steel_beyond(share) for side in sides),
        bool(build.lightest_cage.faces),
    )


def _size(record: Record, build: Build, along: AxisName, found: _Measures) -> tuple[float, float]:
    section, column_depth = build.section, build.edition.shear.column_depth
    if stated := section.webs[along == "y"]:
        title = (
            "as given" if stated[1] <= found.deepest * (1 + 1e-9) else "to the deepest bar, as that given is past it"
        )
        return (
            record.given(None, "Width of the web, as given", "b_w", stated[0], LENGTH),
            record.given(None, f"Effective depth, {title}", "d", min(stated[1], found.deepest), LENGTH),
        )
    if section.shape == "circle":
        b_w = record.given(common.circle_depth, "Width of the web, the diameter", "b_w", found.h, LENGTH)
        d = record.apply(common.circle_depth, found.h)
        if found.deepest < 0.9 * d:
            d = record.given(None, "The bars lie well inside that, so their depth is taken", "d", found.deepest, LENGTH)
        return b_w, d
    rectangle = section.shape == "rectangle"
    title = "Width of the web" if rectangle else "Web, taken as the least width between the outermost bars"
    b_w = record.given(None, title, "b_w", found.width, LENGTH)
    symbol = "d_bars" if rectangle and column_depth else "d"
    if rectangle and found.square_hoop:
        d = record.apply(common.effective_depth, found.h, found.h - found.deepest, d=symbol)
    else:
        d = record.given(None, "Depth to the centroid of the bars in the far half", symbol, found.centroid, LENGTH)
    return b_w, record.apply(column_depth, d, found.h) if rectangle and column_depth else d


@worked_once
def web_of(record: Record, build: Build, axis: AxisName, name: str, E_s: float, options: Options) -> Web:
    """The web without its ties, which are chosen for it."""
    record = record.topic("web", f"The web, for {name}", PART, axis)
    materials, rules, along = build.materials, build.edition.shear, across(axis)
    found = _measure(build, along)
    b_w, d = _size(record, build, along, found)
    if rules.tension_share:
        title = f"Area of the bars deeper than {Fraction(rules.tension_share).limit_denominator(9)} of h"
        record.given(None, title, "A_s", found.A_s, AREA)
    lamda = 1.0
    if build.lightweight:
        factor = materials.lightweight_factor
        title = f"{common.LIGHTWEIGHT.title}, {'as given' if factor else 'at its least'}"
        lamda = record.given(common.LIGHTWEIGHT, title, "lamda", factor or LIGHTWEIGHT_FACTOR)
    f_yt = counted(record, common.TIE_YIELD, "f_yt", materials.f_yt or materials.f_y, rules.greatest_fyt(build.system))
    size = (b_w, d, found.h, found.A_s, 0.0, build.geometry.area)
    strengths = (materials.f_c, materials.f_y, f_yt, E_s, build.aggregate, lamda)
    general = options.shear_method == "general"
    return Web(*size, *strengths, build.system, general, options.compression_fans)
