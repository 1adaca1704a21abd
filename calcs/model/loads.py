"""Load cases, and what their names imply."""

import re
from functools import lru_cache
from typing import Annotated

from pydantic import BeforeValidator, Field

from calcs.codes.load_sets import LATERAL_KINDS
from calcs.mechanics.geometry import AxisName
from calcs.member.forces import EARTH_OR_WATER
from calcs.model.base import Model
from calcs.model.values import AnyForce, AnyMoment, Fraction, Measure, OneOf, Typed, pair_of
from calcs.units import MEMBER_LENGTH, metre

MOST_STATIONS = 1000
_NUMBERED = r"[ _-]?\d*"
_DIRECTED = r"[ _-]?\d*[ _+-]?[xy]?[ _+-]?\d*"
# Whole names only: "Earth" is no earthquake, and "Water" no wind.
_KINDS = {
    "D": rf"(d|dl|dead|sd|sdl|dead ?load){_NUMBERED}",
    "L": rf"(l|ll|live|live ?load){_NUMBERED}",
    "Lr": rf"(lr|roof|roof[ _]?live){_NUMBERED}",
    "S": rf"(s|snow){_NUMBERED}",
    "R": rf"(r|rain){_NUMBERED}",
    "W": rf"(w|wl|wind){_DIRECTED}",
    "E": rf"(e|eq|quake|earthquake|seismic){_DIRECTED}",
}
_SUGGESTIVE = {
    "D": "dead|self|super|finish|cladding|partition|^(sw|si?dl?|dl?|gk?)(?![a-z])",
    "L": "live|floor|occupan|office|storage|partition|^ll|^(l(red)?|qk?)(?![a-z])",
    "Lr": "roof",
    "S": "snow|^sl?(?![a-z])",
    "R": "rain",
    "W": "wind|^wl?[xy]?(?![a-z])",
    "E": "quake|seism|spec|^(qe|eq?|(?-i:E[hv]))[xy]?(?![a-z])",
}

EndMoments = Annotated[tuple[AnyMoment, AnyMoment], BeforeValidator(pair_of("top", "bottom"))]
Stations = Annotated[
    tuple[Annotated[Typed, Measure(MEMBER_LENGTH, 0, 150 * metre)], ...], Field(min_length=2, max_length=MOST_STATIONS)
]
StationForces = Annotated[tuple[AnyForce, ...], Field(max_length=MOST_STATIONS)]
StationMoments = Annotated[tuple[AnyMoment, ...], Field(max_length=MOST_STATIONS)]


@lru_cache(maxsize=1024)
def _kind_named(name: str) -> str | None:
    return next((kind for kind, pattern in _KINDS.items() if re.fullmatch(pattern, name, re.IGNORECASE)), None)


class AtStations(Model):
    """A case's diagrams: a value at each of the column's `stations`, from the bottom up."""

    P: StationForces | None = Field(None, description="The axial load, positive in compression.")
    Mx: StationMoments | None = Field(None, description="The moment about x.")
    My: StationMoments | None = Field(None, description="The moment about y.")
    Vx: StationForces | None = Field(None, description="The shear along x. A change in it is a transverse load.")
    Vy: StationForces | None = Field(None, description="The shear along y. A change in it is a transverse load.")


class Load(Model):
    """One load case. P is positive in compression. End moments of the same sign are single curvature."""

    P: AnyForce = Field(0, description="The axial load, positive in compression.")
    Mx: EndMoments | None = Field(None, description="[top, bottom] about x. Positive compresses the +y face.")
    My: EndMoments | None = Field(None, description="[top, bottom] about y. Positive compresses the +x face.")
    Vx: AnyForce | None = Field(None, description="The shear along x. Left out, it follows from My and lu.")
    Vy: AnyForce | None = Field(None, description="The shear along y. Left out, it follows from Mx and lu.")
    Mx_span: AnyMoment | None = Field(
        None, description="Mx between the ends, under a transverse load, at one section for all cases."
    )
    My_span: AnyMoment | None = Field(
        None, description="My between the ends, under a transverse load, at one section for all cases."
    )
    Mx_first_order: EndMoments | None = Field(
        None, description="The first-order Mx, where Mx comes from a second-order analysis."
    )
    My_first_order: EndMoments | None = Field(
        None, description="The first-order My, where My comes from a second-order analysis."
    )
    at_stations: AtStations | None = Field(None, description="Whole diagrams, in place of P and the end values.")
    story_P: AnyForce | None = Field(None, description="The load on the whole story from this case, for ΣP.")
    sustained: Fraction | None = Field(
        None, description="The sustained share, 0 to 1. D is all sustained unless given."
    )
    sway: bool | None = Field(None, description="Whether the case causes sway. W and E do unless given.")
    kind: Annotated[str, OneOf(*_KINDS)] | None = Field(None, description="The kind of load, if its name does not say.")

    def kind_as(self, name: str) -> str | None:
        return self.kind or _kind_named(name)

    def borrows_kind_as(self, name: str) -> bool:
        """Whether it takes the factors of a kind that its name does not suggest, as earth pressure may take L's."""
        if self.kind is None or self.kind == _kind_named(name):
            return False
        return bool(EARTH_OR_WATER.search(name)) or not re.search(_SUGGESTIVE[self.kind], name, re.IGNORECASE)

    def sustained_as(self, name: str) -> float:
        return float(self.kind_as(name) == "D") if self.sustained is None else self.sustained

    def sways_as(self, name: str) -> bool:
        return self.kind_as(name) in LATERAL_KINDS if self.sway is None else self.sway

    def lateral_as(self, name: str) -> bool:
        """Not the same as causing sway: gravity can sway a lopsided frame, and wind need not sway a braced one."""
        kind = self.kind_as(name)
        return kind in LATERAL_KINDS if kind else bool(self.sway)

    def about(self, axis: AxisName) -> tuple[tuple[Typed, Typed] | None, Typed | None, tuple[Typed, Typed] | None]:
        """The end moments, the moment between the ends and the first-order end moments."""
        if axis == "x":
            return self.Mx, self.Mx_span, self.Mx_first_order
        return self.My, self.My_span, self.My_first_order
