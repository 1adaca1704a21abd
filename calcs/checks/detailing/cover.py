"""The cover to the ties and to the bars, for the exposure."""

import math

from calcs.checks.detailing.build import Build, worked_once
from calcs.checks.detailing.limits import PART, hold
from calcs.checks.detailing.spiral import core_diameter, room_for_core
from calcs.checks.detailing.ties import Ties
from calcs.codes import duties
from calcs.codes.detailing import common
from calcs.record import Quantity, Record
from calcs.units import LENGTH

_SLIPPED = 0.4  # of the least cover: under any that precast work or an older code allows
_ASK = "Give section.exposure to have it checked."


def _to_ties(record: Record, build: Build, ties: Ties) -> float:
    geometry, cover = build.geometry, build.bar_cover
    if ties.cage.round and len(geometry.rings) < 2:
        # A round tie may pass nearer a face than any bar does.
        between = (room_for_core(geometry) - core_diameter(geometry, ties.size)) / 2
        if between < cover - ties.size.diameter - 1e-6:
            return record.given(None, common.cover_to_tie.title, "c_tie", between, LENGTH)
    return record.apply(common.cover_to_tie, cover, ties.size.diameter)


def _without_exposure(record: Record, build: Build, ties: Ties) -> None:
    scratch, d_t = Record(keep=False), ties.size.diameter
    c_tie = _to_ties(scratch, build, ties)
    least = build.edition.detailing.least_cover(scratch, "interior", "", d_t, build.aggregate, build.system)
    if c_tie < -1e-6:
        room, advice = Quantity("c_bar", c_tie + d_t, LENGTH), "Move the bars in from the face."
        hold(record, build, duties.COVER, "the room for the ties outside the bars", room, "≥", d_t, advice)
    elif c_tie < least - 1e-6:
        reason = (
            f"The cover to the {'spiral' if ties.spiral else 'ties'} is {build.show(max(c_tie, 0.0), LENGTH, 3)}, and "
            f"no exposure permits less than {build.show(least, LENGTH, 3)}."
        )
        if c_tie < _SLIPPED * least:
            return record.settle(duties.COVER, "not_made", reason, "Check the cover and its unit.")
        record.warn(f"{reason} {_ASK}")
    record.settle(duties.COVER, "not_asked", "No exposure is given.", _ASK)


@worked_once
def check_cover(record: Record, build: Build, ties: Ties) -> None:
    record = record.topic("cover", "Cover", PART)
    exposure, rules = build.section.exposure, build.edition.detailing
    if ties.greatest is None:
        return record.settle(duties.COVER, "not_made", "The spiral does not fit in the section.")
    if exposure is None:
        return _without_exposure(record, build, ties)
    covers = [("the spiral" if ties.spiral else "the ties", "c_tie", ties.size.diameter, _to_ties(record, build, ties))]
    if (over_shape := build.shape_cover) is not None:
        covers.append(("the steel shape", "c_shape", math.inf, over_shape))  # as for the largest bars
    sizes = sorted(build.covers.items())
    for d_b, cover in sizes:
        covers.append(("the bars" + f" of {build.show(d_b, LENGTH, 4)}" * (len(sizes) > 1), "c_bar", d_b, cover))
    asked = [
        (rules.least_cover(record, exposure, what, d_b, build.aggregate, build.system), what, symbol, cover)
        for what, symbol, d_b, cover in covers
    ]
    short = max(least - cover for least, _, _, cover in asked)
    advice = f"Add {build.show(short, LENGTH, 3)} of cover." if short > 0 else ""
    # The record keeps the first of the parts that pass, so the tightest leads.
    for least, what, symbol, cover in sorted(asked, key=lambda part: round(part[3] - part[0], 6)):
        # Bars are placed to nine decimals of a millimetre.
        given = Quantity(symbol, least if abs(cover - least) < 1e-6 else cover, LENGTH)
        hold(record, build, duties.COVER, f"the cover to {what}", given, "≥", least, advice)
    if exposure == "chlorides" and not rules.covers_chlorides:
        reason = "The code leaves the cover against chlorides to the engineer. Only that for weather was checked."
        record.settle(duties.COVER, "not_made", reason)
