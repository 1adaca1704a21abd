"""The factors that a job may set for itself, and that a column file cannot."""

from collections.abc import Iterator

from calcs.spcolumn.blocks import Blocks
from calcs.spcolumn.section import Choices

_CSA, _CSA_94, _ACI_BEFORE_08 = (1, 3, 7, 9), 1, (0, 2)
_ROUNDING = 0.99


def stricter_factors(blocks: Blocks, choices: Choices) -> Iterator[str]:
    """Those that are below the values of the job's own edition."""
    fc, _, stress, _, strain = blocks.row("Material Properties", 7)[:5]
    if choices.code in _CSA:  # the cap on its axial load goes by the section's size
        phi = 0.0, 0.85, 0.6 if choices.code == _CSA_94 else 0.65
        block = max(0.85 - 0.0015 * fc * (1 if choices.metric else 6.895), 0.67) * fc, 0.0035
    else:
        spiral = 0.85, 0.9, 0.7 if choices.code in _ACI_BEFORE_08 else 0.75
        phi, block = spiral if choices.spiral else (0.8, 0.9, 0.65), (0.85 * fc, 0.003)

    def given(name: str, count: int) -> list[float]:
        return blocks.row(name, count) if blocks.has(name) else []

    own_stiffness = choices.slender and any(given("SldOptFact", 1))
    for words, values, usual in (
        ("its reduction factors", given("Reduction Factors", 3), phi),
        ("its stress block", [stress, strain], block),
        ("its stiffness reduction factor", given("Phi_Delta", 1) if own_stiffness else [], (0.75,)),
    ):
        if any(0 < value < _ROUNDING * code for value, code in zip(values, usual, strict=False)):
            yield words
