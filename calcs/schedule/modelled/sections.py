"""A model's section and materials, as the [section] and [materials] of a schedule."""

import math
from typing import Any, NamedTuple

from calcs.errors import InputError
from calcs.etabs.structure import Cage, Material, Profile, Structure
from calcs.model.bars import bar_size
from calcs.model.layout import geometry_of
from calcs.model.section import Materials, Section
from calcs.schedule.modelled.typed import Typist
from calcs.units import DENSITY, kgf

_LIGHTWEIGHT = (1400, 2160)  # kg/m³. A lighter one is a weight left out on purpose
_SOLID = 200.0  # mm. No steel column is a solid block so thick
_SOFT = 0.9  # of 4,700 √f'c, which is below what either code gives for concrete of normal weight


class Described(NamedTuple):
    settings: dict[str, Any]
    sources: dict[str, str]
    unreadable: str = ""
    left_out: str = ""


def describe(name: str, structure: Structure, typist: Typist) -> Described:
    kind, profile = structure.material_kind(name), structure.profiles.get(name)
    solid = profile and profile.shape in ("rectangle", "circle") and min(profile.depth or 0, profile.width or math.inf)
    if profile and kind in ("steel", "rebar") and (solid or 0) >= _SOLID:
        return Described({}, {}, f'Its section "{name}" is shaped as concrete, but is of "{profile.material}".')
    if kind not in ("concrete", ""):
        return Described({}, {}, left_out=f"{'steel' if kind == 'steel' else 'not concrete'} ({name})")
    if profile is None:
        return Described({}, {}, f'Its section "{name}" is not defined in the model.')
    cage, origin = structure.cages.get(name), f'{structure.source}, section "{name}"'
    materials = _materials(structure, profile, cage, typist)
    settings, sources = {"materials": materials}, {}
    if "fc" in materials:
        sources["materials.fc"] = f'{structure.source}, material "{profile.material}"'
    if cage and "fy" in materials:
        sources["materials.fy"] = f'{structure.source}, material "{cage.bar_material}"'
    if profile.shape == "Auto Select":
        return Described(settings, sources, f'Its section "{name}" is an auto-select list, with no choice from it.')
    if profile.shape not in ("rectangle", "circle"):
        return Described(
            settings, sources, f'Its section "{name}" is a shape that is not read: {profile.shape or "unknown"}.'
        )
    if not profile.depth or not (profile.width or profile.shape == "circle"):
        return Described(settings, sources, f'The export does not give the size of its section "{name}".')
    section: dict[str, Any] = {"shape": "circle", "d": typist.size(profile.depth)}
    if profile.shape == "rectangle":
        section = {"shape": "rectangle", "b": typist.size(profile.width or 0), "h": typist.size(profile.depth)}
    try:
        section |= _reinforcement(cage, profile, typist) if cage else {}
        geometry_of(Section(**section), typist.system)
        Materials(**{"fc": "30 MPa", "fy": "400 MPa"} | materials)
    except (InputError, ValueError) as error:
        first = error.problems[0] if isinstance(error, InputError) else error
        return Described({}, {}, f'Its section "{name}" cannot be built as the model has it: {first}')
    placeholder = ", whose bars are placeholders and are not used" if cage and cage.placeholder else ""
    return Described(settings | {"section": section}, sources | {"section": origin + placeholder})


def over_the_code(concrete: Material) -> float:
    """Its modulus over 4,700 √f'c."""
    return concrete.E / (4700 * math.sqrt(concrete.fc)) if concrete.E and concrete.fc else 1.0


def is_soft(concrete: Material) -> bool:
    return over_the_code(concrete) < _SOFT


def _materials(structure: Structure, profile: Profile, cage: Cage | None, typist: Typist) -> dict[str, Any]:
    names = profile.material, cage.bar_material if cage else "", cage.tie_material if cage else ""
    concrete, bars, ties = (structure.materials.get(name, Material()) for name in names)
    found = {"fc": concrete.fc, "fy": bars.fy, "fyt": ties.fy if ties.fy != bars.fy else None}
    if is_soft(concrete):
        found["Ec"] = concrete.E
    materials = {key: typist.stress(value) for key, value in found.items() if value}
    if _LIGHTWEIGHT[0] < (density := (concrete.weight or 0) / kgf * 1e9) < _LIGHTWEIGHT[1]:
        materials["density"] = f"{density:.0f} kg/m3" if typist.system == "SI" else typist.text(density, DENSITY)
    return materials


def _reinforcement(cage: Cage, profile: Profile, typist: Typist) -> dict[str, Any]:
    """Of placeholders, only the cover and the kind of tie are kept. Raises ValueError."""
    found: dict[str, Any] = {"spiral": True} if cage.spiral and len(cage.counts) == 1 else {}
    found |= {"cover": typist.size(cage.cover)} if cage.cover else {}
    found |= {"tie": typist.bar(cage.tie)} if cage.tie else {}
    if cage.placeholder:
        return found
    if not (cage.counts and cage.bar and cage.tie and cage.cover):
        raise ValueError("The export lacks the number or size of its bars, its ties or its cover.")
    found |= {"tie_spacing": typist.size(cage.tie_spacing)} if cage.tie_spacing else {}
    size, corner = typist.bar(cage.bar), typist.bar(cage.corner or cage.bar)
    if profile.shape == "circle":
        if len(cage.counts) > 1:
            raise ValueError("A round section has a rectangular cage.")
        return found | {"bars": f"{cage.counts[0]}-{size}"}
    if cage.legs and len(cage.counts) == 2:
        found["legs"] = {"x": cage.legs[1], "y": cage.legs[0]}
    if len(cage.counts) == 2 and corner == size:
        return found | {"bars": {"size": size, "along_b": cage.counts[1], "along_h": cage.counts[0]}}
    inside = cage.cover + bar_size(found["tie"]).diameter
    bars = _placed(cage.counts, (profile.width or 0) / 2 - inside, (profile.depth or 0) / 2 - inside, size, corner)
    return found | {"bars": [{"x": typist.size(x), "y": typist.size(y), "size": name} for x, y, name in bars]}


def _placed(counts: tuple[int, ...], x: float, y: float, size: str, corner: str) -> list[tuple[float, float, str]]:
    """A ring in a rectangle, or corner bars of their own size. `x` and `y` reach the inside of the tie."""
    radius, large = bar_size(size).diameter / 2, bar_size(corner).diameter / 2
    if len(counts) == 1:
        ring, turns = min(x, y) - radius, [2 * math.pi * n / counts[0] for n in range(counts[0])]
        return [(round(ring * math.sin(turn), 2), round(ring * math.cos(turn), 2), size) for turn in turns]
    along_h, along_b = ([round(2 * n / (count - 1) - 1, 9) for n in range(1, count - 1)] for count in counts)
    return [
        *((u * (x - large), v * (y - large), corner) for u in (-1, 1) for v in (-1, 1)),
        *((u * (x - large), v * (y - radius), size) for u in along_b for v in (-1, 1)),
        *((u * (x - radius), v * (y - large), size) for u in (-1, 1) for v in along_h),
    ]
