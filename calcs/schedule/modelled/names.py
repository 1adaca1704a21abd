"""Sections and materials whose names say less than their values, as when one is copied and only renamed."""

import re
from collections.abc import Iterator
from dataclasses import replace

from calcs.etabs.structure import Material, Profile, Structure
from calcs.schedule.facts import Question
from calcs.schedule.modelled.sections import describe
from calcs.schedule.modelled.typed import Typist
from calcs.units import STRESS, inch

_CLEARLY = 0.95
_GRADE = re.compile(r"[CM] ?(1[6-9]|[2-9]\d)(?:/\d{2,3})?", re.IGNORECASE)  # a lower one may be in ksi
_STRENGTH = re.compile(r"(?:c|conc|concrete|f'?c)?[ _=-]*(\d{1,5}(?:\.\d)?) ?(psi|ksi|MPa)", re.IGNORECASE)
_SIDES = re.compile(r"(?<![\d.,])(\d{2,4}) ?[x×*] ?(\d{2,4})(?![\d.,])", re.IGNORECASE)
_LEAST_MM = 150  # a smaller side is in cm or inches
_LEAST_FC = 15.0


def _named_strength(name: str) -> float:
    """A grade may be of cubes, whose cylinders are weaker still. It is 0 if the name gives none."""
    if found := _STRENGTH.fullmatch(name):
        return float(found[1]) * STRESS.size_of(found[2].lower().replace("mpa", "MPa"))
    return float(found[1]) if (found := _GRADE.fullmatch(name)) else 0.0


def _as_named(name: str, profile: Profile, metric: bool) -> Profile | None:
    """Its sides may be named in either order, and in any unit. Figures under half of them are of something else."""
    if not ((found := _SIDES.search(name)) and profile.shape == "rectangle" and profile.depth and profile.width):
        return None
    sides = profile.depth, profile.width
    figures = sorted(map(float, found.groups()), reverse=sides[0] > sides[1])
    shares = {unit: [unit * f / side for f, side in zip(figures, sides, strict=True)] for unit in (1.0, 10.0, inch)}
    if any(min(each) >= _CLEARLY and max(each) <= 1 / _CLEARLY for each in shares.values()):
        return None
    unit = 1.0 if min(figures) >= _LEAST_MM else 10.0 if metric else inch
    depth, width = (min(unit * figure, side) for figure, side in zip(figures, sides, strict=True))
    return replace(profile, depth=depth, width=width) if 0.5 <= min(shares[unit]) < _CLEARLY else None


def misnamed(name: str, structure: Structure, typist: Typist) -> Iterator[Question]:
    profile = structure.profiles.get(name, Profile())
    fc, named = structure.materials.get(profile.material, Material()).fc, _named_strength(profile.material)
    if fc and _LEAST_FC <= named < _CLEARLY * fc:
        yield Question(
            "material_name",
            f'Its material is named "{profile.material}", but has f′c = {typist.stress(fc)}.',
            "Correct the name or the strength in the model, or give fc in a group.",
            {f"with f′c = {typist.stress(named)}": {"materials": {"fc": typist.stress(named)}}},
            ("materials.fc",),
        )
    if smaller := _as_named(name, profile, structure.metric):
        b, h, named_b, named_h = (typist.size(side or 0) for it in (profile, smaller) for side in (it.width, it.depth))
        bars = (
            describe(name, replace(structure, profiles={name: smaller}), typist).settings.get("section", {}).get("bars")
        )
        section = {"b": named_b, "h": named_h} | ({"bars": bars} if isinstance(bars, list) else {})
        yield Question(
            "section_name",
            f'Its section is named "{name}", but is {b} by {h}.',
            "Correct the name or the size in the model, or give b and h in a group.",
            {f"as {named_b} by {named_h}": {"section": section}},
            ("section.b", "section.h", "section.d"),
        )
