"""Sections and materials whose names say less than their values, as when one is copied and only renamed."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from calcs.etabs.structure import Cage, Material, Profile, Structure
from calcs.schedule.facts import Question
from calcs.schedule.modelled.factors import CLEARLY
from calcs.schedule.modelled.sections import describe
from calcs.schedule.modelled.typed import Typist
from calcs.units import STRESS, inch

_GRADE = re.compile(  # a lower one may be in ksi
    r"(?<![a-z\d])(?:c|m|conc|concrete|grade|f'?ck?)[ _=-]*(1[6-9]|[2-9]\d)(?![\d.,]| ?[x×*%]| ?(?:d|gpa|mm))",
    re.IGNORECASE,
)
_STRENGTH = re.compile(r"(?<![\d.,])(\d{1,5}(?:\.\d)?) ?(psi|ksi|MPa)", re.IGNORECASE)
_YIELD = re.compile(  # in MPa, or in ksi
    r"(?<![a-z])(?:gr|grade|fy|fe|hysd|hrb|sd|[bs])[ _=-]*([2-6]\d[05])(?!\d)|gr(?:ade)?[ _-]*([4-8][05])(?!\d)",
    re.IGNORECASE,
)
_ROUND = re.compile(  # a mark, such as C101, is no round number
    r"(?<![a-z\d])(?:c|col|circ?|d|dia|ø|φ)[ _=-]*(\d{1,2}[05]0)(?!\d)"
    r"|^(?:d|dia|ø|φ) ?(\d{2,4})\b|(?<!\d)(\d{2,4}) ?dia",
    re.IGNORECASE,
)
_BARS = re.compile(  # ties are followed by their spacing
    r"(?<![a-z\d.])([4-9]|[1-6]\d)(?:-?[tyhndøφ](\d\d)|-?#(\d\d?)|-(\d\d)mm?)(?![\d@/]| @)", re.IGNORECASE
)
_SIDES = re.compile(r"(?<![\d.,])(\d{2,4}) ?[x×*] ?(\d{2,4})(?![\d.,])", re.IGNORECASE)
_LEAST_MM = 150  # a smaller side is in cm or inches
_LEAST_FC, _LEAST_FY = 15.0, 200.0


def _named_strength(name: str) -> float:
    """A grade may be of cubes, whose cylinders are weaker still. It is 0 if the name gives none."""
    if found := _STRENGTH.search(name):
        return float(found[1]) * STRESS.size_of(found[2].lower().replace("mpa", "MPa"))
    return float(found[1]) if (found := _GRADE.search(name)) else 0.0


def _named_yield(name: str) -> float:
    if found := _YIELD.search(name):
        return float(found[1]) if found[1] else float(found[2]) * STRESS.size_of("ksi")
    return _named_strength(name) if _STRENGTH.search(name) else 0.0


def _size_in(name: str, profile: Profile) -> re.Match[str] | None:
    if profile.shape == "circle":
        return _ROUND.search(name)
    return _SIDES.search(name) if profile.shape == "rectangle" and profile.width else None


def _fewer_bars(name: str, cage: Cage | None) -> tuple[str, Cage] | None:
    """The bars in a name, and the cage with their area. Under a third of its own, they are something else."""
    if not ((found := _BARS.search(name)) and cage and cage.bar and cage.counts and not cage.placeholder):
        return None
    count = cage.counts[0] if len(cage.counts) == 1 else 2 * sum(cage.counts) - 4
    own = count * cage.bar + 4 * ((cage.corner or cage.bar) - cage.bar) * (len(cage.counts) > 1)
    diameter = float(found[3]) * inch / 8 if found[3] else float(found[2] or found[4])
    named = int(found[1]) * math.pi * diameter**2 / 4
    mixed = _BARS.search(name, found.end())
    return (
        (found[0], cage._replace(bar=named / count, corner=None)) if 1 / 3 < named / own < 0.9 and not mixed else None
    )


def _as_named(name: str, profile: Profile, metric: bool) -> Profile | None:
    """Its sides may be named in either order, and in any unit. Figures under half of them are of something else."""
    if not (found := _size_in(name, profile)) or not profile.depth:
        return None
    sides = profile.depth, profile.width if profile.shape == "rectangle" and profile.width else profile.depth
    given = [float(figure) for figure in found.groups() if figure]
    figures = sorted((given[0], given[-1]), reverse=sides[0] > sides[1])
    shares = {unit: [unit * f / side for f, side in zip(figures, sides, strict=True)] for unit in (1.0, 10.0, inch)}
    if any(min(each) >= CLEARLY and max(each) <= 1 / CLEARLY for each in shares.values()):
        return None
    unit = 1.0 if min(figures) >= _LEAST_MM else 10.0 if metric else inch
    depth, width = (min(unit * figure, side) for figure, side in zip(figures, sides, strict=True))
    return replace(profile, depth=depth, width=width) if 0.5 <= min(shares[unit]) < CLEARLY else None


def misnamed(name: str, structure: Structure, typist: Typist) -> Iterator[Question]:
    profile = structure.profiles.get(name, Profile())
    # Before its size, C25 is a section's mark.
    rest = name[size.end() :] if (size := _size_in(name, profile)) else ""
    fc = structure.materials.get(profile.material, Material()).fc or 0.0
    said = (_named_strength(profile.material), "material", profile.material), (_named_strength(rest), "section", name)
    if weaker := [each for each in said if _LEAST_FC <= each[0] < CLEARLY * fc]:
        named, what, called = min(weaker)
        yield Question(
            "material_name",
            f'Its {what} is named "{called}", but has f′c = {typist.stress(fc)}.',
            "Correct the name or the strength in the model, or give fc in a group.",
            {f"with f′c = {typist.stress(named)}": {"materials": {"fc": typist.stress(named)}}},
            ("materials.fc",),
        )
    steel = cage.bar_material if (cage := structure.cages.get(name)) else ""
    if (
        _LEAST_FY
        <= (named := _named_yield(steel))
        < CLEARLY * (fy := structure.materials.get(steel, Material()).fy or 0)
    ):
        yield Question(
            "rebar_name",
            f'The material of its bars is named "{steel}", but has fy = {typist.stress(fy)}.',
            "Correct the name or the strength in the model, or give fy in a group.",
            {f"with fy = {typist.stress(named)}": {"materials": {"fy": typist.stress(named)}}},
            ("materials.fy",),
        )
    if smaller := _as_named(name, profile, structure.metric):
        keys = {"d": "depth"} if profile.shape == "circle" else {"b": "width", "h": "depth"}
        own, sizes = ({key: typist.size(getattr(it, side)) for key, side in keys.items()} for it in (profile, smaller))
        bars = (
            describe(name, replace(structure, profiles={name: smaller}), typist).settings.get("section", {}).get("bars")
        )
        section = sizes | ({"bars": bars} if isinstance(bars, list) else {})
        yield Question(
            "section_name",
            f'Its section is named "{name}", but is ' + " by ".join(own.values()) + ".",
            "Correct the name or the size in the model, or give its size in a group.",
            {f"as {' by '.join(sizes.values())}": {"section": section}},
            ("section.b", "section.h", "section.d"),
        )
    if fewer := _fewer_bars(_SIDES.sub(" ", name), cage):
        bars = (
            describe(name, replace(structure, cages={name: fewer[1]}), typist).settings.get("section", {}).get("bars")
        )
        yield Question(
            "bars_name",
            f'Its section is named "{name}", but has more steel than {fewer[0]}.',
            "Correct the name or the bars in the model, or give bars in a group.",
            {f"with the area of {fewer[0]}": {"section": {"bars": bars}}} if bars else {},
            ("section.bars",),
        )
