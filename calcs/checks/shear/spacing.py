"""The greatest spacing of the ties that shear allows."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcs.checks.shear.directions import Direction
from calcs.checks.shear.webs import PART
from calcs.codes.shear import aci, common
from calcs.codes.shear.rules import ShearRules
from calcs.mechanics.cage import Legs
from calcs.member import across
from calcs.record import Record
from calcs.units import FORCE

NO_STRENGTH = 1e-9  # N: stands for none, so that no shear on no strength is a ratio of zero


class Spacing(NamedTuple):
    """A limit on the spacing, with the rule that sets it, and the combination and the topics that show why."""

    s: float
    rule: str
    row: int | None = None
    topics: tuple[str, ...] = ()


def _for_both(rules: ShearRules, directions: Sequence[Direction], legs: Legs, A_t: float, s: float) -> Spacing | None:
    """Where the sum of the two ratios is too great at `s`, the spacing at which it is just within its limit."""
    scratch = Record(keep=False)

    def excess(s: float) -> tuple[float, int]:
        strengths = [rules.strength(scratch, way.tied(legs, A_t), way.loads, s).V_design for way in directions]
        x, y = (way.loads.V / np.maximum(V, NO_STRENGTH) for way, V in zip(directions, strengths, strict=True))
        return (x + y).max() - aci.GREATEST_SUM, int((x + y).argmax())

    if excess(s)[0] <= 0:
        return None
    low, high = 0.0, s
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (low, middle) if excess(middle)[0] > 0 else (middle, high)
    return Spacing(low, "shear along both axes together", excess(high)[1])


def spacings_for_shear(
    record: Record, rules: ShearRules, directions: Sequence[Direction], legs: Legs, A_t: float
) -> list[Spacing]:
    """The closest spacing that each direction asks for, and that the two ask for together."""
    found = []
    directions = [way._replace(loads=way.loads._replace(V=way.demand.worst)) for way in directions]
    for way in directions:
        topic = record.topic("shear_ties", f"Ties for {way.name}", PART, way.axis, way.topics)
        if guessed := topic.where(way.demand.assumed > 0):
            title = "More shear, were the load near an end: Vw, or less between close stations"
            guessed.given(None, title, "V_end", way.demand.assumed, FORCE)
            guessed.given(None, "Shear with that added", "V_u", way.loads.V, FORCE)
        topic.apply(common.leg_area, getattr(legs, across(way.axis)), A_t)
        limits = rules.spacings(topic, way.tied(legs, A_t), way.loads)
        if limits:
            rule = min(limits, key=lambda rule: limits[rule].min())
            row = int(np.where(limits[rule] == limits[rule].min(), way.loads.V, -1).argmax())
            found.append(Spacing(float(limits[rule][row]), f"{rule} {way.name}", row, (f"shear_ties_{way.axis}",)))
    # A direction that needs no ties has a ratio of at most a half, and then the sum cannot govern.
    if rules.two_axes and len(found) == 2 and math.isfinite(s := min(limit.s for limit in found)):
        found += filter(None, [_for_both(rules, directions, legs, A_t, s)])
    return found
