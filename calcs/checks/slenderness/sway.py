"""Sway or nonsway: the engineer's word, or else the routes to nonsway. Any one route is enough."""

from typing import NamedTuple

import numpy as np

from calcs.checks.basis import Basis
from calcs.checks.slenderness.story import Drift, story_load
from calcs.codes import aci318, common, duties
from calcs.equation import Provision
from calcs.errors import input_error
from calcs.mechanics.geometry import AxisName
from calcs.member import Frame
from calcs.record import Quantity, Record
from calcs.units import FORCE, show_ratio, significant

FLEXIBLE_Q = 0.2
_NONSWAY, _SWAYS = "the story may be taken as nonsway", "by this test the story sways"


class _Route(NamedTuple):
    provision: Provision
    value: Quantity
    relation: str
    limit: float

    @property
    def ratio(self) -> float:
        return self.value.value / self.limit if self.relation == "≤" else self.limit / max(self.value.value, 1e-3)


def stability_index(record: Record, basis: Basis, frame: Frame) -> tuple[float, Drift] | None:
    story, forces = frame.story, basis.forces
    height = story.height or frame.l_c
    if story.shear is None or story.drift is None or height is None:
        return None
    Delta_o = story.drift
    if Delta_o < 1e-5 * height:
        record.warn("The story's drift is under 1/100,000 of its height. Check its unit.")
    if story.service and not forces.whole.any():
        service = (forces.used & [not case.lateral for case in forces.cases]).astype(float)
        load = story_load(record, forces, story, service, symbol="Sigma P_service")
        sum_P = record.apply(aci318.service_story_load, float(load))
    else:
        lateral = forces.holding([case.lateral or case.sways for case in forces.cases])
        loads = story_load(Record(keep=False), forces, story)
        row = int(np.where(lateral | ~lateral.any(), loads, -np.inf).argmax())
        among = " among those with a lateral load" * bool(lateral.any())
        name = forces.combinations[row].name
        record.say(common.stability_index, f"The combination with the greatest story load{among} is {name}.")
        sum_P = float(story_load(record, forces, story, forces.factors[row]))
    if story.service:
        Delta_o = record.apply(aci318.service_drift, Delta_o)
    return record.apply(common.stability_index, sum_P, Delta_o, story.shear, height), Drift(
        Delta_o, story.shear, height
    )


def _routes(basis: Basis, frame: Frame, Q: float | None) -> list[_Route]:
    routes = [] if Q is None else [_Route(common.NONSWAY, Quantity("Q", Q), "≤", common.NONSWAY_Q)]
    if frame.moment_growth is not None and (limit := basis.edition.small_growth):
        routes.append(_Route(limit.provision, Quantity("growth", frame.moment_growth), "≤", limit.value))
    if frame.bracing_ratio is not None and (limit := basis.edition.bracing):
        routes.append(_Route(limit.provision, Quantity("bracing", frame.bracing_ratio), "≥", limit.value))
    return routes


def _nonsway_by(record: Record, route: _Route) -> bool:
    test = record.exceeds if route.relation == "≤" else record.falls_short
    return not test(route.provision, route.value, Quantity("", route.limit), _SWAYS, _NONSWAY)


def sways(record: Record, basis: Basis, frame: Frame, axis: AxisName, Q: float | None) -> bool:
    if Q is not None and Q > FLEXIBLE_Q:
        record.warn(f"About {axis}, Q = {significant(Q, 3)} is over {FLEXIBLE_Q}: the story is very flexible.")
    routes = _routes(basis, frame, Q)
    if frame.sway is None and not routes:
        raise input_error(f"{axis}.sway", "Missing. Give sway = true or false.")
    best = min(routes, key=lambda route: route.ratio) if routes and frame.sway is False else None
    nonsway = [_nonsway_by(record, route) for route in routes if route is not best]
    if frame.sway is None:
        return not any(nonsway)
    record.say(common.NONSWAY, f"The engineer takes the frame as {'sway' if frame.sway else 'nonsway'}.")
    if best:
        why = "no route stated makes it so"
        why = why if Q is None else f"Q = {show_ratio(Q, common.NONSWAY_Q)} is over {common.NONSWAY_Q}"
        words = f"The frame is taken as nonsway, but {why}.", "Check it as a sway frame, or stiffen the story."
        test = best.value, best.relation, Quantity("", best.limit)
        record.hold(duties.NONSWAY, *test, _SWAYS, _NONSWAY, lambda row: words, provision=best.provision)
    return frame.sway


def refuse_light_story(basis: Basis, frame: Frame, axis: AxisName) -> None:
    """A story lighter than one of its columns is a slip of sign or unit, and would hide the sway."""
    forces = basis.forces
    own = forces.factors @ (forces.P.max(axis=1) * [not case.lateral for case in forces.cases])
    sum_P = story_load(Record(keep=False), forces, frame.story)
    for row in np.flatnonzero((own > 0) & (sum_P < own / 2)):
        loads = f"ΣP is {basis.show(sum_P[row], FORCE)}, but this column alone carries {basis.show(own[row], FORCE)}"
        fix = "Check story_P: it is the whole story's load."
        raise input_error(f"{axis}.story", f"In {forces.combinations[row].name}, {loads}. {fix}")
