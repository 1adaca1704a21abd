"""The shear that goes with bending about one axis: the larger of the analysis's and that of the end moments."""

from typing import Any, NamedTuple

import numpy as np

from calcs.checks.slenderness.bending import Bending
from calcs.codes import duties
from calcs.codes.shear import common
from calcs.errors import listed
from calcs.mechanics.geometry import AxisName
from calcs.mechanics.section_model import Array, Mask
from calcs.member import Forces, Member, across
from calcs.member.forces import NOISE, bow_of
from calcs.record import Factor, Record
from calcs.record.record import Text
from calcs.units import FORCE, LENGTH, SECTION_MOMENT

_STRAIGHT = 1e-3  # a bow under this share of the largest moment is rounding
_BOWED = 0.1  # and one over this share is not P-δ
_ENOUGH = 0.95  # of the moments' slope, which P-δ and rounding make a little steeper than the shear


class Demand(NamedTuple):
    """Magnitudes. `assumed` is the part of V that rests on a guess at how a transverse load is spread.

    `unmeasured` has the skipped axes whose shear rests on the other axis's length: it can fail, but cannot pass.
    """

    V: Array
    M: Array
    assumed: Any = 0.0
    place: Text | None = None
    unmeasured: tuple[AxisName, ...] = ()

    @property
    def worst(self) -> Array:
        """For the same moment, a load at a fifth of the length gives twice the shear of a uniform one."""
        return self.V + self.assumed


def _length(member: Member, axis: AxisName) -> tuple[float | None, bool]:
    """The length that the moments change over, and whether it is borrowed from the other axis."""
    lengths = {**member.skipped, **{name: frame.l_u for name, frame in member.frames.items()}}
    own, other = lengths.get(axis), lengths.get(across(axis))
    length = min(filter(None, (own or other, member.forces.length)), default=None)
    return length, not own and length != member.forces.length


def _balancing(record: Record, top: Array, bottom: Array, l_u: float, title: str, symbol: str) -> Array:
    values, names = (np.maximum(top, bottom), np.minimum(top, bottom), l_u), {"V_M": symbol}
    record.where(top >= bottom).apply(common.shear_from_moments, *values, title=title, **names)
    names |= {"M_top": "M_bottom", "M_bottom": "M_top"}
    return record.where(top < bottom).apply(common.shear_from_moments, *values, title=title, **names)


def _from_transverse_load(record: Record, at: Array, M: Array, l_u: float) -> tuple[Any, Any]:
    """`M` is combinations by stations. With the part of that shear which close stations do not vouch for."""
    bow, steps = bow_of(M, at), np.diff(at)
    bowed = _STRAIGHT * abs(M).max(axis=1) < abs(bow).max(axis=1)
    if not (record := record.where(bowed)):
        return 0.0, 0.0
    jumps = np.pad((np.diff(M) * (steps == 0)).cumsum(axis=1), ((0, 0), (1, 0)))  # as at a corbel, which is no load
    M_0 = abs(bow_of(M - jumps, at)).max(axis=1)
    record.given(None, "Moment that the load between the ends adds", "M_0", M_0, SECTION_MOMENT)
    V_w = record.apply(common.shear_from_span_moment, M_0, l_u)
    steepest = (abs(np.diff(bow))[:, steps > 0] / (steps[steps > 0] * l_u)).max(axis=1)
    record.where(steepest > V_w).given(None, "The moments between stations show more", "V_w", steepest, FORCE)
    return np.maximum(V_w, steepest) * bowed, V_w * bowed * min(2 * steps.max(), 1)


def _too_small(forces: Forces, axis: AxisName, length: float) -> Mask:
    """The cases with a load between the ends whose given shear could not make their moments."""
    M, at, steps = forces.moments(axis), forces.at, np.diff(forces.at)
    bow = abs(bow_of(M, at)).max(axis=1)
    loaded = np.array([axis in case.transverse for case in forces.cases]) | (bow > _BOWED * abs(M).max(axis=1) + NOISE)
    steepest = (abs(np.diff(M))[:, steps > 0] / (steps[steps > 0] * length)).max(axis=1)
    return forces.used & loaded & (np.fmax.reduce(abs(forces.shears(axis)), axis=1) < _ENOUGH * steepest)


def _from_analysis(record: Record, member: Member, axis: AxisName, stated: Mask) -> tuple[Array, Text | None]:
    forces = member.forces
    shears = np.where(np.isnan(forces.shears(axis)) | ~stated[:, None], 0.0, forces.shears(axis))
    sizes = abs(forces.factors @ shears)
    station, last = sizes.argmax(axis=1), len(forces.at) - 1
    factors, weights = (Factor("gamma"), Factor("V", FORCE)), np.eye(last + 1)[station]
    V = record.combine(None, "Factored shear, as given", "V_a", factors, forces.factors, shears, weights=weights)

    def place(row: int) -> Any:
        return None if len(set(sizes[row].tolist())) == 1 else {0: "bottom", last: "top"}.get(int(station[row]), "span")

    return abs(V), place


def demand_of(record: Record, member: Member, axis: AxisName, bending: Bending) -> Demand | None:
    """None where a length is needed and neither it nor any shear is given."""
    forces, (l_u, borrowed) = member.forces, _length(member, axis)
    unmeasured = borrowed and axis in member.skipped and not forces.length
    moments, unstable = forces.moments(axis), np.isnan(bending.second_order[0])
    record.where(unstable).settle(duties.SHEAR, "not_made", "The story buckles first.")
    top, bottom = np.where(unstable, bending.first_order[:2], bending.second_order[:2])
    stated = np.asarray(~np.isnan(forces.shears(axis)).all(axis=1))
    if l_u is None or unmeasured:
        # A shear of zero cannot go with moments that change, and here no length gives the true one.
        stated &= (abs(forces.shears(axis)) > 0).any(axis=1) | (np.ptp(moments, axis=1) <= NOISE)
    bowing = forces.bowing[axis].any()
    if l_u and bowing and stated.any() and (small := _too_small(forces, axis, forces.length or l_u)).any():
        names = listed(forces.names_of(small)) if member.typed else "some cases"  # a building then says it once
        record.warn(
            f"V{across(axis)} of {names} is too small for the moments along the length, so they give the shear."
        )
        stated = stated & ~small
    unstated = forces.used & ~stated & (moments != moments[:, :1]).any(axis=1)
    M = np.maximum(np.maximum(abs(top), abs(bottom)), abs(forces.factors @ moments).max(axis=1))
    if l_u is None and unstated.any():
        if not (stated & forces.used).any():
            return None
        names = listed(forces.names_of(unstated))
        reason = f"With no length, the shear of {names} does not follow from the moments."
        record.settle(duties.SHEAR, "not_made", reason, f"Give V{across(axis)} in every load case, or {axis}.lu.")
    V_M, V_w, assumed, rest = np.zeros(len(top)), 0.0, 0.0, None
    if l_u is not None:
        title = f"No lu is given about {axis}, so that about {across(axis)} is taken"
        record.where(borrowed).given(None, title, "l_u", l_u, LENGTH)
        V_M = _balancing(record, top, bottom, l_u, common.shear_from_moments.title, "V_M")
        if unstated.any():
            rest = forces.factors @ (moments * unstated[:, None])
            V_w, assumed = _from_transverse_load(record, forces.at, rest, l_u) if bowing else (0.0, 0.0)
    spread = np.ndim(V_w) > 0
    V, place, title = V_M + V_w, None, "Shear, the sum of the two" if spread else "Factored shear"
    if (stated & forces.used).any():
        V_a, place = _from_analysis(record, member, axis, stated)
        given = "|Va|"
        if rest is not None and l_u is not None:
            # A shear that is given has no sure sign beside one that is derived, so the two add.
            V_a = V_a + _balancing(record, rest[:, -1], rest[:, 0], l_u, "Shear of the other cases", "V_rest") + V_w
            given += " + Vrest" + " + Vw" * spread
        V = np.maximum(V, V_a)
        title = "Factored shear" if l_u is None else f"Shear, the larger of {given} and VM" + " + Vw" * spread
    return Demand(
        record.given(None, title, "V_u", V, FORCE), M, assumed, place, (axis,) if unmeasured and unstated.any() else ()
    )
