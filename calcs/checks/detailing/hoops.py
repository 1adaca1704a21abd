"""The size of ties, the bars that they must hold, and the limits that the bars put on their spacing."""

import math

from calcs.checks.composite import encased
from calcs.checks.detailing.build import Build
from calcs.checks.detailing.limits import hold
from calcs.checks.shear.spacing import Spacing
from calcs.codes import common, composite, duties
from calcs.codes.bars import BarSize
from calcs.codes.detailing import common as detailing
from calcs.equation import Provision
from calcs.mechanics import outline
from calcs.mechanics.cage import Cage, Legs, clear_between
from calcs.record import Quantity, Record
from calcs.units import LENGTH


def least_tie(record: Record, build: Build) -> tuple[Provision, float]:
    rule, least = build.edition.least_tie(record, build.largest_bar.diameter, build.system)
    around_shape = encased.least_tie(record, build.geometry) if build.geometry.steel else 0.0
    return (composite.tie_diameter, around_shape) if around_shape > least else (rule, least)


def check_tie_size(record: Record, build: Build, size: BarSize) -> None:
    rule, least = least_tie(record, build)
    d_t, advice = Quantity("d_t", size.diameter, LENGTH), "Use larger ties or smaller bars."
    hold(record, build, duties.TIE_SIZE, "the tie's diameter", d_t, "≥", least, advice, rule)


def tie_spacings(record: Record, build: Build, size: BarSize) -> list[Spacing]:
    d_b, d_t, h_min = min(build.covers), size.diameter, outline.least_dimension(build.geometry)
    if build.geometry.steel:
        s = record.apply(composite.tie_spacing, d_b, d_t, h_min, d_b="d_b_min")
        by_side = {"half the least side of the column": h_min / 2}
    else:
        s = build.edition.tie_spacing(record, d_b, d_t, h_min, build.materials.f_c)
        by_side = {"the least side of the column": h_min}
    rules = {
        "16 bar diameters": common.tie_spacing(d_b, math.inf, math.inf),
        "48 tie diameters": common.tie_spacing(math.inf, d_t, math.inf),
        **by_side,
    }
    rule = min(rules, key=rules.__getitem__)
    return [Spacing(s, rule + ", reduced for the strength of the concrete" * (s < rules[rule]))]


def _legs_needed(record: Record, build: Build, cage: Cage, legs: Legs) -> None:
    fewest = build.lightest_cage.legs
    for along, faces in cage.faces.items():
        face, needed = max(faces, key=len), getattr(fewest, along)
        if len(face) > 2:
            gap = max(map(clear_between, face, face[1:]))
            name = f"Widest gap on a face of {len(face)} bars, for legs along {along}"
            record.given(None, name, "s_clear", gap, LENGTH)
            words = ("each bar beside such a gap must be held", "every second bar must be held")
            record.exceeds(
                detailing.BARS_HELD, Quantity("s_clear", gap, LENGTH), Quantity("", cage.reach, LENGTH), *words
            )
        advice = f"Add crossties: legs = {{ x = {fewest.x}, y = {fewest.y} }} holds the bars."
        count = Quantity(f"n_{along}", getattr(legs, along))
        hold(record, build, duties.CROSSTIES, f"the number of tie legs along {along}", count, "≥", needed, advice)


def check_crossties(record: Record, build: Build, cage: Cage, legs: Legs) -> None:
    stated = build.section.legs
    if cage.faces:
        _legs_needed(record, build, cage, legs)
        if stated and stated != cage.legs:
            record.warn(
                "section.legs has more legs than bars to hook them to. All are counted: detail them as doubled ties."
            )
    elif cage.round and len(cage.hoops) == 1:
        reason = "The bars stand on a circle, so a round tie holds them all."
        record.say(detailing.ROUND_TIE, reason)
        record.settle(duties.CROSSTIES._replace(provision=detailing.ROUND_TIE), "not_required", reason)
    else:
        reach = build.show(cage.reach)
        reason = f"As laid out, the ties hold every second bar, and each that is over {reach} clear from its neighbour."
        record.say(detailing.BARS_HELD, reason)
        record.settle(duties.CROSSTIES, "pass", reason)
