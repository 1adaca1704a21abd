"""How CSA A23.3 answers the procedure's questions."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calcs.codes import common
from calcs.codes import csa_a23_3 as csa
from calcs.codes.edition import SLENDER, STOCKY, Edition, Limit, Makeup, Resistance, SpiralRules
from calcs.equation import Equation, Provision
from calcs.mechanics.outline import least_dimension
from calcs.mechanics.section_model import Array, Mask, SectionModel
from calcs.record import Quantity, Record
from calcs.units import LENGTH, MPa, System, mm


@dataclass(frozen=True)
class NoReduction:
    """CSA factors the materials, so the section's strength takes no further φ."""

    strains: tuple[float, ...] = ()
    uses_balanced_load: bool = False

    def __call__(self, eps_t: Any, P_n: Any, P_bal: Any) -> Any:
        return np.ones_like(P_n)


@dataclass(frozen=True, kw_only=True, eq=False)
class CSAEdition(Edition):
    load_standard: str = "NBCC"
    usual_tie: str = "10M"
    greatest_fy: float = 500 * MPa
    fc_range: tuple[float, float] = (20 * MPa, 80 * MPa)
    EI_options: tuple[str, ...] = ("reinforced", "gross", "larger")
    moment_factor: Equation = common.moment_factor
    Cm_floor: Limit | None = Limit(common.moment_factor, 0.4)
    greatest_slenderness: Limit | None = Limit(csa.GREATEST_SLENDERNESS, 100)
    gravity_stability: Limit | None = Limit(csa.GRAVITY_STABILITY, 2.5)
    sway_magnifier_by_Q: Equation = csa.sway_magnifier_by_Q
    unstable_Q: float = 1 / 1.2
    spiral_cap: float
    cap_by_thickness: bool = False
    spiral_ratio: Equation

    def steel_modulus(self, system: System) -> float:
        return 200_000 * MPa

    def concrete_modulus(self, record: Record, f_c: float, density: float | None, system: System) -> float:
        return record.apply(csa.concrete_modulus, f_c / MPa, density or 2400)

    def resistance(self, record: Record, makeup: Makeup) -> Resistance:
        geometry, spiral, f_c, f_y, E_s, *_ = makeup
        eps_cu = record.given(common.CRUSHING_STRAIN, "Greatest concrete strain", "epsilon_cu", 0.0035)
        phi_c = record.given(csa.RESISTANCE_FACTORS, "Resistance factor for concrete", "phi_c", csa.PHI_C)
        phi_s = record.given(csa.RESISTANCE_FACTORS, "Resistance factor for bars", "phi_s", csa.PHI_S)
        alpha_1 = record.apply(csa.block_stress_factor, f_c / MPa)
        beta_1 = record.apply(csa.block_depth_factor, f_c / MPa)
        f_b = record.apply(csa.block_stress, alpha_1, phi_c, f_c)
        P_ro = record.apply(csa.squash_load, f_b, geometry.area, geometry.steel_area, phi_s, f_y)
        if self.cap_by_thickness and not spiral:
            P_max = record.apply(csa.tied_axial_cap, least_dimension(geometry) / mm, P_ro)
        else:
            cap = self.spiral_cap if spiral else 0.80
            P_max = record.apply(csa.axial_cap, cap, P_ro, cap=f"{cap:g}")
        model = SectionModel(geometry, f_b, beta_1, eps_cu, E_s, f_y, phi_s, P_max, NoReduction())
        return Resistance(model, replace(model, f_b=csa.block_stress(alpha_1, 1, f_c), phi_s=1.0), P_ro)

    def reduce(
        self, record: Record, model: SectionModel, eps_t: float, P_n: float, M_n: float, P_bal: float
    ) -> tuple[float, float]:
        return P_n, M_n

    def minimum_moment(self, system: System) -> Equation:
        return common.minimum_moment_si

    def may_neglect(self, record: Record, klu_r: float, end_ratio: Array, P: Array, f_c: float, A_g: float) -> Mask:
        limit = record.apply(csa.neglect_limit, end_ratio, P, f_c, A_g)
        return ~record.exceeds(csa.neglect_limit, Quantity("slenderness", klu_r), Quantity("", limit), SLENDER, STOCKY)

    def magnifies_sway_length(self, record: Record, l_u: float, r: float, P: Array, f_c: float, A_g: float) -> Mask:
        return record.exceeds(
            csa.sway_length_limit,
            Quantity("clear_slenderness", record.apply(csa.length_ratio, l_u, r)),
            Quantity("", record.apply(csa.sway_length_limit, P, f_c, A_g, limit="clear_limit")),
            "the moments are also magnified along the length",
            "neither magnification along the length nor the minimum moment is required",
        )

    def clear_spacing(self, record: Record, d_b: float, d_agg: float, system: System) -> tuple[Provision, float]:
        return csa.clear_spacing, record.apply(csa.clear_spacing, d_b, d_agg)

    def least_tie(self, record: Record, d_b: float, system: System) -> tuple[Provision, float]:
        if d_b <= 30 * mm:
            return csa.tie_size, record.apply(csa.tie_size, d_b)
        return csa.tie_size, record.given(
            csa.tie_size, "Least tie, 10M for bars over 30M", "d_t_min", 11.3 * mm, LENGTH
        )

    def tie_spacing(self, record: Record, d_b: float, d_t: float, h_min: float, f_c: float) -> float:
        high_strength = f_c > 50 * MPa
        s = record.apply(common.tie_spacing, d_b, d_t, h_min, d_b="d_b_min", s_max="s" if high_strength else "s_max")
        return record.apply(csa.high_strength_tie_spacing, s) if high_strength else s

    def spiral_rules(self, system: System) -> SpiralRules:
        return SpiralRules(csa.SPIRAL_LIMITS, self.spiral_ratio, 6 * mm, 25 * mm, 75 * mm, self.greatest_fy, 1 / 6)
