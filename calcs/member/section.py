"""The materials and the cross-section. None stands for what the engineer left to the code or to the product."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.codes.bars import BarSize
from calcs.mechanics.cage import Legs
from calcs.mechanics.geometry import AxisName, Geometry


@dataclass(frozen=True)
class Materials:
    f_c: float
    f_y: float
    E_c: float | None = None
    E_s: float | None = None
    density: float | None = None
    f_yt: float | None = None
    aggregate: float | None = None
    lightweight_factor: float | None = None
    epoxy: bool = False
    f_c_has_unit: bool = field(default=False, compare=False)  # as it was typed


class Plates(NamedTuple):
    """An I-shape, with the axis that its web runs along."""

    d: float
    b_f: float
    t_f: float
    t_w: float
    web: AxisName


@dataclass(frozen=True)
class Steel:
    """A tube of wall `t`, an encased I-shape, or an encased shape known only by its area and inertias."""

    t: float | None = None
    area: float | None = None
    I_x: float | None = None
    I_y: float | None = None
    F_y: float | None = None
    radius: float = 0.0
    plates: Plates | None = None


@dataclass(frozen=True)
class Section:
    geometry: Geometry
    shape: str = "rectangle"
    placed: bool = False  # whether each bar was placed by its coordinates, not by the cover
    cover: float | None = None
    cover_to: str = "tie"
    tie: BarSize | None = None
    spiral: bool = False
    tie_spacing: float | None = None
    steel: Steel | None = None
    legs: Legs | None = None
    exposure: str | None = None
    splice: str | None = None
    webs: tuple[tuple[float, float] | None, ...] = (None, None)  # bw and d, for shear along x and along y

    @property
    def is_tube(self) -> bool:
        return bool(self.steel and self.steel.t)

    @property
    def tie_under_cover(self) -> float:
        """The tie's diameter, where it lies between the stated cover and the bars."""
        return self.tie.diameter if self.tie and self.cover_to == "tie" else 0.0
