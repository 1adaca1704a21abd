"""The alignment charts, solved exactly. Each chart is a function of x = π/k that is zero at the solution."""

import math
from functools import lru_cache
from math import pi, tan

from calcs.equation import Equation, equation
from calcs.units import Number


@equation(aci08="R10.10.1", aci14="R6.2.5", csa04="10.15.1")
def chart_variable(k: Number) -> Number:
    """Variable of the alignment-chart equation, in radians."""
    x = pi / k
    return x


@equation(aci08="R10.10.1", aci14="R6.2.5", csa04="10.15.1")
def nonsway_chart(psi_A: Number, psi_B: Number, x: Number) -> Number:
    """Nonsway alignment chart, zero at the solution."""
    residual = (psi_A * psi_B) / 4 * x**2 + (psi_A + psi_B) / 2 * (1 - x / tan(x)) + (2 * tan(x / 2)) / x - 1
    return residual


@equation(aci08="R10.10.1", aci14="R6.2.5", csa04="10.15.1")
def nonsway_chart_pinned(psi: Number, x: Number) -> Number:
    """Nonsway alignment chart with one end pinned, zero at the solution."""
    residual = psi / 2 * x**2 + 1 - x / tan(x)
    return residual


@equation(aci08="R10.10.1", aci14="R6.2.5", csa04="10.16.1")
def sway_chart(psi_A: Number, psi_B: Number, x: Number) -> Number:
    """Sway alignment chart, zero at the solution."""
    residual = (psi_A * psi_B * x**2 - 36) / (6 * (psi_A + psi_B)) - x / tan(x)
    return residual


@equation(aci08="R10.10.1", aci14="R6.2.5", csa04="10.16.1")
def sway_chart_pinned(psi: Number, x: Number) -> Number:
    """Sway alignment chart with one end pinned, zero at the solution."""
    residual = psi / 6 * x**2 - x / tan(x)
    return residual


def chart_for(psi_top: float, psi_bottom: float, sway: bool) -> tuple[Equation, tuple[float, ...]] | None:
    """The equation for these ends and the ψ that it takes; None when both are pinned or both fixed."""
    finite = tuple(psi for psi in (psi_top, psi_bottom) if math.isfinite(psi))
    if not finite or finite == (0, 0):
        return None
    if len(finite) == 1:
        return (sway_chart_pinned if sway else nonsway_chart_pinned), finite
    return (sway_chart if sway else nonsway_chart), finite


@lru_cache(maxsize=1024)
def effective_length_factor(psi_top: float, psi_bottom: float, sway: bool) -> float:
    """k. Pinned is ψ = ∞ and fixed is ψ = 0. A sway column pinned at both ends is a mechanism, with k = ∞."""
    found = chart_for(psi_top, psi_bottom, sway)
    if found is None:
        fixed, pinned = (1.0, math.inf) if sway else (0.5, 1.0)
        return fixed if psi_top == 0 else pinned
    chart, psi = found
    # Each chart rises from negative to positive across its range of x.
    low, high = (0.0, pi) if sway else (pi, 2 * pi)
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if chart(*psi, middle) < 0 else (low, middle)
    return pi / high


def psi_of(k: float, sway: bool) -> float:
    """The ψ that gives this k, if both ends have it."""
    x = pi / min(max(k, 1.0001) if sway else max(k, 0.5001), 100 if sway else 0.9999)
    return 6 / (x * tan(x / 2)) if sway else -2 * tan(x / 2) / x


@lru_cache(maxsize=1024)
def stiffer_k(k: float, sway: bool, scale: float) -> float:
    """The k of a column `scale` times as stiff, between the same beams at both ends."""
    psi = scale * psi_of(k, sway)
    return max(k, round(effective_length_factor(psi, psi, sway), 4))
