"""What the procedure may ask of an edition. It never asks which code it is."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.codes.detailing.rules import DetailingRules
from calcs.codes.shear.rules import ShearRules
from calcs.equation import Equation, Provision
from calcs.mechanics.geometry import Geometry
from calcs.mechanics.section_model import Array, Mask, SectionModel
from calcs.record import Record
from calcs.units import System


class Limit(NamedTuple):
    provision: Provision
    value: float


class Makeup(NamedTuple):
    """What a section's strength depends on."""

    geometry: Geometry
    spiral: bool
    f_c: float
    f_y: float
    E_s: float
    system: System
    F_y: float = 0.0  # of a steel shape


class Resistance(NamedTuple):
    """A section as the code factors it, and the same with no resistance factor on its materials."""

    factored: SectionModel
    nominal: SectionModel
    P_o: float


class SpiralRules(NamedTuple):
    provision: Provision
    ratio: Equation
    least_diameter: float
    least_clear: float
    greatest_clear: float
    greatest_fyt: float
    greatest_share_of_core: float = 1.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Edition(ABC):
    """A limit or a provision that is None is one that the edition does not have."""

    name: str
    numbering: tuple[str, ...]  # whose clause numbers it takes, its own first
    symbols: Mapping[str, str] = field(default_factory=dict)
    load_standard: str
    usual_tie: str  # which also tells the bars that its country uses
    greatest_fy: float
    fc_range: tuple[float, float]
    EI_options: tuple[str, ...]
    inertia_options: tuple[str, ...] = ("cracked",)
    composite: bool = False
    service_Q: bool = False
    bracing: Limit | None = None
    small_growth: Limit | None = None
    single_curvature_sign: int = 1
    moment_factor: Equation
    Cm_floor: Limit | None = None
    small_moments: Provision | None = None
    sway_neglect: Limit | None = None
    greatest_slenderness: Limit | None = None
    sway_magnifier_by_Q: Equation
    unstable_Q: float
    growth: Limit | None = None
    gravity_stability: Limit | None = None
    shear: ShearRules
    detailing: DetailingRules

    def clause(self, provision: Provision | None) -> str | None:
        clauses = provision.clauses if provision else {}
        return next((clauses[key] for key in self.numbering if key in clauses), None)

    def is_unconfirmed(self, provision: Provision) -> bool:
        return any(key in provision.unconfirmed for key in self.numbering)

    @abstractmethod
    def steel_modulus(self, system: System) -> float: ...

    @abstractmethod
    def concrete_modulus(self, record: Record, f_c: float, density: float | None, system: System) -> float: ...

    @abstractmethod
    def resistance(self, record: Record, makeup: Makeup) -> Resistance: ...

    @abstractmethod
    def reduce(
        self, record: Record, model: SectionModel, eps_t: float, P_n: float, M_n: float, P_bal: float
    ) -> tuple[float, float]:
        """The design P and M, from the sums of the forces on the section."""

    @abstractmethod
    def minimum_moment(self, system: System) -> Equation: ...

    @abstractmethod
    def may_neglect(self, record: Record, klu_r: float, end_ratio: Array, P: Array, f_c: float, A_g: float) -> Mask:
        """Whether a nonsway column is stocky enough. `end_ratio` has the edition's own sign."""

    @abstractmethod
    def magnifies_sway_length(self, record: Record, l_u: float, r: float, P: Array, f_c: float, A_g: float) -> Mask:
        """Whether a slender sway column is also magnified along its length."""

    @abstractmethod
    def clear_spacing(self, record: Record, d_b: float, d_agg: float, system: System) -> tuple[Provision, float]: ...

    @abstractmethod
    def least_tie(self, record: Record, d_b: float, system: System) -> tuple[Provision, float]: ...

    @abstractmethod
    def tie_spacing(self, record: Record, d_b: float, d_t: float, h_min: float, f_c: float) -> float: ...

    @abstractmethod
    def spiral_rules(self, system: System) -> SpiralRules: ...


SLENDER = "slenderness must be considered"
STOCKY = "slenderness may be neglected"
