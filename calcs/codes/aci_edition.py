"""How ACI 318 answers the procedure's questions."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from calcs.codes import aci318, common, composite
from calcs.codes.edition import SLENDER, STOCKY, Edition, Limit, Makeup, Resistance, SpiralRules
from calcs.equation import Equation, Provision
from calcs.mechanics.section_model import Array, Mask, SectionModel
from calcs.record import Quantity, Record
from calcs.units import FORCE, LENGTH, STRESS, MPa, System, inch, ksi, mm, pcf, psi

_LEAST_TIE = {"US": 0.375 * inch, "SI": 9.5 * mm}


@dataclass(frozen=True)
class StrengthReduction:
    """φ for the solver. `P_low` is set where the axial strength also limits it."""

    phi_c: float
    strains: tuple[float, ...]
    P_low: float | None

    @property
    def uses_balanced_load(self) -> bool:
        return self.P_low is not None

    def __call__(self, eps_t: Any, P_n: Any, P_bal: Any) -> Any:
        phi = aci318.strength_reduction.array(self.phi_c, eps_t, *self.strains)
        if self.P_low is None:
            return phi
        with np.errstate(divide="ignore", invalid="ignore"):
            limited = aci318.reduction_by_load.array(phi, self.phi_c, P_n, self.P_low, P_bal)
        return np.where((P_n > self.P_low) & (P_n <= P_bal), limited, phi)


def _squash_load(record: Record, makeup: Makeup) -> float:
    geometry, _, f_c, f_y, *_, F_y = makeup
    if (shape := geometry.steel) is None:
        return record.apply(aci318.squash_load, f_c, geometry.area, geometry.steel_area, f_y)
    if shape.core:
        A_net, names = shape.core.area, {"A_net": "A_core"}
    else:
        A_net, names = record.apply(composite.net_concrete, geometry.area, shape.area), {}
    if geometry.bars:
        return record.apply(composite.squash_load, f_c, A_net, geometry.steel_area, f_y, F_y, shape.area, **names)
    return record.apply(composite.plain_tube_squash_load, f_c, A_net, F_y, shape.area, **names)


@dataclass(frozen=True, kw_only=True, eq=False)
class ACIEdition(Edition):
    load_standard: str = "ASCE"
    usual_tie: str = "#3"
    fc_range: tuple[float, float] = (17 * MPa, 15 * ksi)
    EI_options: tuple[str, ...] = ("reinforced", "gross", "refined", "shortcut", "larger")
    inertia_options: tuple[str, ...] = ("cracked", "refined", "uniform")
    service_Q: bool = True
    bracing: Limit | None = Limit(aci318.BRACING, 12)
    small_growth: Limit | None = Limit(aci318.SMALL_GROWTH, 1.05)
    sway_neglect: Limit | None = Limit(aci318.NEGLECT_IN_SWAY, 22)
    growth: Limit | None = Limit(aci318.moment_growth, 1.4)
    sway_magnifier_by_Q: Equation = aci318.sway_magnifier_by_Q
    unstable_Q: float = 1.0
    neglect_limit: Equation
    high_strength_steel: bool = False  # the rules for φ and the axial cap that came with Grade 100
    load_limits_phi: bool = False

    def steel_modulus(self, system: System) -> float:
        return 29_000 * ksi if system == "US" else 200_000 * MPa

    def concrete_modulus(self, record: Record, f_c: float, density: float | None, system: System) -> float:
        if system == "US":
            if density is None:
                return record.apply(aci318.concrete_modulus_us, f_c / psi)
            return record.apply(aci318.modulus_by_density_us, density / pcf, f_c / psi)
        if density is None:
            return record.apply(aci318.concrete_modulus_si, f_c / MPa)
        return record.apply(aci318.modulus_by_density_si, density, f_c / MPa)

    def resistance(self, record: Record, makeup: Makeup) -> Resistance:
        geometry, spiral, f_c, f_y, E_s, system, F_y = makeup
        eps_cu = record.given(common.CRUSHING_STRAIN, "Greatest concrete strain", "epsilon_cu", 0.003)
        f_b = record.apply(aci318.block_stress, f_c)
        depth_factor, floor_from = (
            (aci318.block_depth_factor_us, 8 * ksi) if system == "US" else (aci318.block_depth_factor_si, 55 * MPa)
        )
        if f_c < floor_from * (1 - 1e-9):
            beta_1 = record.apply(depth_factor, f_c, title="Depth factor of the block")
        else:
            beta_1 = record.given(depth_factor, "Depth factor of the block, at its least", "beta_1", 0.65)
        shape = geometry.steel
        if shape and shape.is_tube and (f_y < F_y or not geometry.bars):
            eps_ty = record.apply(aci318.yield_strain, F_y, E_s, f_y="F_y")
        else:
            eps_ty = record.apply(aci318.yield_strain, f_y, E_s)
        f_y_axial = f_y
        if self.high_strength_steel:
            eps_tc = record.apply(aci318.tension_controlled_strain, eps_ty)
            if f_y > (counted := 80 * ksi if system == "US" else 550 * MPa) * (1 + 1e-9):
                f_y_axial = record.given(aci318.axial_cap, "Yield strength counted in the cap", "f_y", counted, STRESS)
        else:
            eps_tc = record.given(
                aci318.strength_reduction, aci318.tension_controlled_strain.title, "epsilon_tc", 0.005
            )
        cap, phi_c, kind = (0.85, 0.75, "spiral") if spiral else (0.80, 0.65, "tied")
        if shape:
            cap, kind = composite.AXIAL_CAP, "filled tube" if shape.is_tube else f"{kind} composite"
        provision = composite.REDUCTION if shape else aci318.strength_reduction
        record.given(provision, f"Compression-controlled φ of a {kind} column", "phi_c", phi_c)
        P_low = record.apply(aci318.reduction_threshold, f_c, geometry.area) if self.load_limits_phi else None
        P_o = _squash_load(record, makeup._replace(f_y=f_y_axial))
        P_max = record.apply(aci318.axial_cap, cap, phi_c, P_o, cap=f"{cap:g}", phi="phi_c")
        reduction = StrengthReduction(phi_c, (eps_ty, eps_tc), P_low)
        model = SectionModel(geometry, f_b, beta_1, eps_cu, E_s, f_y, 1.0, P_max, reduction, F_y)
        return Resistance(model, model, P_o)

    def reduce(
        self, record: Record, model: SectionModel, eps_t: float, P_n: float, M_n: float, P_bal: float
    ) -> tuple[float, float]:
        rule = model.reduction
        assert isinstance(rule, StrengthReduction)
        limited = rule.P_low is not None and rule.P_low < P_n <= P_bal
        phi = record.apply(
            aci318.strength_reduction, rule.phi_c, eps_t, *rule.strains, phi="phi_t" if limited else "phi"
        )
        if limited and rule.P_low is not None:
            record.given(aci318.reduction_by_load, "Nominal axial strength at balance", "P_bal", P_bal, FORCE)
            phi = record.apply(aci318.reduction_by_load, phi, rule.phi_c, P_n, rule.P_low, P_bal)
        return record.apply(aci318.design_axial_strength, phi, P_n), record.apply(
            aci318.design_moment_strength, phi, M_n
        )

    def minimum_moment(self, system: System) -> Equation:
        return common.minimum_moment_us if system == "US" else common.minimum_moment_si

    def may_neglect(self, record: Record, klu_r: float, end_ratio: Array, P: Array, f_c: float, A_g: float) -> Mask:
        limit = record.apply(self.neglect_limit, end_ratio)
        return ~record.exceeds(self.neglect_limit, Quantity("slenderness", klu_r), Quantity("", limit), SLENDER, STOCKY)

    def magnifies_sway_length(self, record: Record, l_u: float, r: float, P: Array, f_c: float, A_g: float) -> Mask:
        record.say(
            aci318.ALONG_SWAY_COLUMN, "A slender sway column is also magnified along its length, with k nonsway."
        )
        return np.ones(len(P), dtype=bool)

    def clear_spacing(self, record: Record, d_b: float, d_agg: float, system: System) -> tuple[Provision, float]:
        least = 1.5 * inch if system == "US" else 40 * mm
        return aci318.clear_spacing, record.apply(aci318.clear_spacing, least, d_b, d_agg)

    def least_tie(self, record: Record, d_b: float, system: System) -> tuple[Provision, float]:
        title, d_t = (
            ("Least tie, for bars up to #10 (32 mm)", _LEAST_TIE[system])
            if d_b < 1.275 * inch
            else ("Least tie, for bars over #10 (32 mm)", 0.5 * inch)
        )
        return aci318.TIE_SIZE, record.given(aci318.TIE_SIZE, title, "d_t_min", d_t, LENGTH)

    def tie_spacing(self, record: Record, d_b: float, d_t: float, h_min: float, f_c: float) -> float:
        return record.apply(common.tie_spacing, d_b, d_t, h_min, d_b="d_b_min")

    def spiral_rules(self, system: System) -> SpiralRules:
        step = inch if system == "US" else 25 * mm
        return SpiralRules(aci318.SPIRAL_LIMITS, common.spiral_ratio, _LEAST_TIE[system], step, 3 * step, 100 * ksi)
