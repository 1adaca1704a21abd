"""The steel ratio, and the number and spacing of the bars."""

from calcs.checks.detailing.build import Build, worked_once
from calcs.checks.detailing.limits import PART, hold
from calcs.codes import common, composite, duties
from calcs.mechanics import properties
from calcs.record import Quantity, Record
from calcs.units import AREA, LENGTH


def _check_steel(record: Record, build: Build) -> None:
    geometry, (least, greatest) = build.geometry, common.STEEL_RATIOS
    rule, symbol = (composite.BAR_LIMITS, "A_net") if build.section.steel else (None, "A_g")
    rho = Quantity("rho", record.apply(properties.steel_ratio, geometry.steel_area, build.net_area, A_g=symbol))
    for duty, relation, limit in ((duties.LEAST_STEEL, "≥", least), (duties.GREATEST_STEEL, "≤", greatest)):
        area = f"{'at least' if relation == '≥' else 'at most'} {build.show(limit * build.net_area, AREA, 4)}"
        hold(
            record,
            build,
            duty,
            "the steel ratio",
            rho,
            relation,
            limit,
            f"Use {area} of bars, or change the section's size.",
            rule,
        )


@worked_once
def check_bars(record: Record, build: Build) -> None:
    record = record.topic("bars", "Bars", PART)
    section = build.section
    if not section.is_tube:
        _check_steel(record, build)
        count, least = Quantity("n", len(build.geometry.bars)), 6 if section.spiral else 4
        hold(record, build, duties.BAR_COUNT, "the number of bars", count, "≥", least, "Use more bars.")
    if build.clear_spacing is None:
        record.settle(duties.BAR_SPACING, "not_required", "There is one bar.")
    else:
        rule, s_min = build.edition.clear_spacing(record, build.largest_bar.diameter, build.aggregate, build.system)
        clear, advice = (
            Quantity("s_clear", build.clear_spacing, LENGTH),
            "Use fewer and larger bars, or a larger section.",
        )
        hold(record, build, duties.BAR_SPACING, "the clear distance between bars", clear, "≥", s_min, advice, rule)
