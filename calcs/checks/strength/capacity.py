"""The section's strength against each demand. The ratios of many columns are solved together."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from calcs.checks.basis import Axial, Basis
from calcs.checks.strength.demands import Demands
from calcs.codes import duties
from calcs.mechanics.section_model import Array
from calcs.mechanics.strength import RatioName, SectionModel, Strength, strength_of
from calcs.member import AXES, PLACES
from calcs.record import Check, Record
from calcs.units import FORCE, MOMENT, NUMBER, percent_over, show_ratio

_DECIMALS = 11  # demands that tie but for rounding keep their order, so every machine prints the same sheet


class Point(NamedTuple):
    """A demand, with the strength at its P in its direction. That is NaN where there is none."""

    P: float
    Mx: float
    My: float
    direction: float
    ok: bool
    ratio: float
    capacity: float
    lower: float  # the least moment that the section carries, where it is not zero
    angle: float
    c: float
    eps_t: float
    phi: float

    @property
    def M(self) -> float:
        return math.hypot(self.Mx, self.My)

    @property
    def severity(self) -> tuple[bool, float, float]:
        """Under the axial cap the ratios tie, and the moment then decides."""
        used = self.M / self.capacity if self.capacity > 0 else self.M
        return not self.ok, round(self.ratio, _DECIMALS), round(used, _DECIMALS)


@dataclass(eq=False)
class Capacity:
    """A column's demands, with their ratios once `solve` has run. The rest is solved for when it is asked for."""

    model: SectionModel
    measure: RatioName
    about_y: bool  # the axis about which to report the strength against a demand with no moment
    axial: Axial
    demands: Demands
    ratios: Array

    @property
    def strength(self) -> Strength:
        return strength_of(self.model)

    @cached_property
    def by_combination(self) -> Array:
        """The greatest ratio of each, NaN where it buckles."""
        found = np.full(len(self.axial.P), np.nan)
        np.fmax.at(found, self.demands.row, self.ratios)
        return found

    @cached_property
    def points(self) -> list[dict[str, Point]]:
        """For each combination, the governing demand at each place. It has none after buckling."""
        found: list[dict[str, Point]] = [{} for _ in self.axial.P]
        order = np.argsort(self.demands.place, kind="stable")
        demands = self.demands.only(order)
        for row, place, point in zip(
            demands.row, demands.place, self._assess(demands, self.ratios[order]), strict=True
        ):
            found[row][PLACES[place]] = max(found[row].get(PLACES[place], point), point, key=lambda p: p.severity)
        return found

    def worst_place(self, row: int) -> str | None:
        return max(self.points[row], key=lambda place: self.points[row][place].severity, default=None)

    def _assess(self, demands: Demands, ratios: Array) -> list[Point]:
        _, _, P, Mx, My = demands
        at_load, axial = np.array(self.strength.assess(P, Mx, My)[2:]), (Mx == 0) & (My == 0)
        if self.about_y and axial.any():
            at_load[:, axial] = self.strength.assess(P[axial], 0.0, 1e-30)[2:]
        direction = np.where(axial, 0.0 if self.about_y else math.pi / 2, np.arctan2(Mx, My))
        columns = (P, Mx, My, direction, ratios <= 1, ratios, *at_load)
        return list(map(Point._make, zip(*(column.tolist() for column in columns), strict=True)))

    def at_other_load(self) -> Demands:
        """The demands that could govern at the other extreme of P. A radial ratio moves by about ΔP over the tension
        strength at most; twice that is allowed for."""
        other = self.axial.P_other[self.demands.row]
        reach = 2 * np.abs(other - self.demands.P) / -self.strength.P_min
        near = self.ratios + reach >= min(self.ratios.max(initial=0), 1) if self.measure == "radial" else True
        return self.demands._replace(P=other).only((reach > 0) & near)


def capacity_of(basis: Basis, axial: Axial, demands: Demands, about_y: bool) -> Capacity | None:
    if basis.resistance is None:
        return None
    measure = cast(RatioName, basis.options.capacity_ratio)
    return Capacity(basis.resistance.factored, measure, about_y, axial, demands, np.empty(0))


def _ratios(first: Capacity, batch: Sequence[Demands]) -> list[Array]:
    """A demand that recurs, as the span's often does, is solved once."""
    loads = np.hstack([demands[2:] for demands in batch])
    order = np.argsort(loads[0] + math.pi * loads[1] + math.e * loads[2])
    fresh = np.ones(len(order), dtype=bool)
    fresh[1:] = np.diff(loads[:, order]).any(axis=0)
    ratios = np.empty(len(order))
    if len(order):
        P, Mx, My = loads[:, order[fresh]]
        ratios[order] = first.strength.ratios(P, Mx, My, first.measure)[fresh.cumsum() - 1]
    return np.split(ratios, np.cumsum([len(demands.P) for demands in batch[:-1]], dtype=int))


def solve(capacities: Sequence[Capacity]) -> None:
    batches: dict[tuple[SectionModel, str], list[Capacity]] = defaultdict(list)
    for capacity in capacities:
        batches[capacity.model, capacity.measure].append(capacity)
    for batch in batches.values():
        for capacity, ratios in zip(batch, _ratios(batch[0], [each.demands for each in batch]), strict=True):
            capacity.ratios = ratios
        more = [capacity.at_other_load() for capacity in batch]
        for capacity, demands, ratios in zip(batch, more, _ratios(batch[0], more), strict=True):
            if len(ratios):
                capacity.demands, capacity.ratios = capacity.demands.joined(demands), np.append(capacity.ratios, ratios)


def _explain(basis: Basis, strength: Strength, P: float, M: float, ratio: float, place: str) -> tuple[str, str]:
    advice = f"The section needs about {percent_over(ratio)} more strength: more steel or a larger section."
    reason = f"the section cannot carry P = {basis.show(P, FORCE)} with M = {basis.show(M, MOMENT)}"
    if not strength.P_min <= P <= strength.P_max:
        limit = basis.show(strength.P_max if P > 0 else strength.P_min, FORCE)
        reason = f"P = {basis.show(P, FORCE)} is past the axial strength, {limit}"
    elif not all(map(basis.geometry.mirrored_by, AXES)):
        advice += (
            " It is unsymmetrical, so the load may act too far from its plastic centroid: balancing the bars helps."
        )
    return f"At the {place}, {reason}: {basis.options.capacity_ratio} ratio {show_ratio(ratio)}.", advice


def check_strength(record: Record, basis: Basis, capacity: Capacity | None) -> None:
    uses = [f"{topic}_{axis}" for axis in AXES for topic in ("moments", "delta_s", "delta")]
    record = record.topic("strength", "Strength", "strength", uses=["section", "axial", *uses])
    if capacity is None:
        reason = "The steel shape is known only by its area and inertias, which do not give its strength."
        record.settle(
            duties.STRENGTH, "not_made", reason, "In section.steel, give d, bf, tf, tw and Fy in their place."
        )
        return
    if np.isnan(capacity.by_combination).any():
        record.settle(duties.STRENGTH, "not_made", "There is no design moment after buckling.")
    if not len(capacity.ratios):
        return
    demands, ratio = capacity.demands, float(capacity.ratios.max())
    worst = np.where(capacity.ratios == ratio, np.hypot(demands.Mx, demands.My), -1).argmax()
    row, at, P, Mx, My = (values[worst].item() for values in demands)
    M, strength = math.hypot(Mx, My), capacity.strength
    axial = not M or math.isclose(ratio, P / strength.P_max, rel_tol=1e-9)
    demand, unit = (ratio, NUMBER) if capacity.measure == "critical" else (P, FORCE) if axial else (M, MOMENT)
    check = Check(
        duties.STRENGTH,
        "pass" if ratio <= 1 else "fail",
        axis=None if bool(Mx) == bool(My) else "x" if Mx else "y",
        topic="strength",
        demand=demand,
        limit=demand / ratio if ratio else strength.P_max,
        unit=unit,
        ratio=ratio,
        row=row,
        place=PLACES[at],
        failing=tuple((capacity.by_combination > 1).nonzero()[0].tolist()),
    )
    if check.state == "fail":
        reason, advice = _explain(basis, strength, P, M, ratio, PLACES[at])
        check = check._replace(reason=reason, advice=advice)
    record.add(check)
