"""The section of a .cti file, as a column file's [section]."""

import math
from typing import Any, NamedTuple

from calcs.codes.bars import CANADIAN_SIZES, US_SIZES
from calcs.files.bar_names import bar_named
from calcs.model.bars import bar_size
from calcs.spcolumn.blocks import Blocks

_EUROPEAN = [f"{diameter}mm" for diameter in (6, 8, 10, 12, 14, 16, 20, 25, 28, 32, 40)]
_BAR_SETS = {1: list(US_SIZES), 2: list(CANADIAN_SIZES), 3: _EUROPEAN, 4: list(US_SIZES)}
_EQUAL_SIDES, _EQUAL_SPACING, _SIDES_DIFFERENT, _IRREGULAR = range(4)
_BARS = "Investigation Reinforcement"


class Choices(NamedTuple):
    """Those of [User Options] that are used."""

    design: bool
    metric: bool
    code: int
    axes: str
    slender: bool
    shape: int
    ring: bool
    spiral: bool
    loads: int
    pattern: int
    cover_to_bars: bool

    @classmethod
    def of(cls, blocks: Blocks) -> "Choices":
        at = [0, *map(int, blocks.row("User Options", 25))]  # counted from 1, as in the manual
        limits = {1: 1, 2: 1, 4: 2, 6: 1, 9: 2}
        if any(not 0 <= at[index] <= most for index, most in limits.items()):
            raise blocks.error("User Options", "An option has a value that is not known.")
        mode, axes = at[1], ("x", "y", "xy")[at[4]]
        loads, pattern, cover = at[13 + mode], at[15 + mode], at[24 + mode]
        return cls(
            mode == 1, at[2] == 1, at[3], axes, at[6] == 1, at[9], at[10] == 1, at[12] == 1, loads, pattern, cover == 1
        )


class _Reader:
    def __init__(self, blocks: Blocks, choices: Choices) -> None:
        self.blocks, self.choices, self.unit = blocks, choices, 1.0 if choices.metric else 25.4
        group = int(blocks.row("BarGroupType", 1)[0])
        self.canadian = group == 2
        self.sizes = _BAR_SETS.get(group) or [self.named(row[2]) for row in blocks.listed("User Defined Bars", 3)]

    def named(self, area: float) -> str:
        if area < 1e-3:
            raise self.blocks.error("Reinforcement Bars", "A bar has no area.")
        return bar_named(area * self.unit**2, self.canadian)

    def size(self, index: float) -> str:
        if not 0 <= index < len(self.sizes):
            raise self.blocks.error("BarGroupType", f"The set of bars has no size number {index:g}.")
        return self.sizes[int(index)]

    def diameter(self, size: str) -> float:
        try:
            return bar_size(size).diameter / self.unit
        except ValueError as error:
            raise self.blocks.error("User Defined Bars", str(error)) from None

    def tie(self, largest: float) -> str:
        small, large, dividing = self.blocks.row("Ties", 3)[:3]
        return self.size(small if largest <= dividing else large)

    def concrete(self) -> dict[str, Any]:
        if self.choices.shape == 2:
            outlines, holes = (self.blocks.lists(f"{side} Points", 2) for side in ("External", "Internal"))
            if len(outlines) != 1:
                raise self.blocks.error("External Points", "A column needs exactly one outline.")
            outline, *inner = ([[tidy(x), tidy(y)] for x, y, *_ in ring] for ring in (*outlines, *holes))
            return {"shape": "polygon", "outline": outline} | ({"holes": inner} if inner else {})
        mode = "Design" if self.choices.design else "Investigation"
        b, h = map(tidy, self.blocks.row(f"{mode} Section Dimensions", 2)[:2])
        return {"shape": "circle", "d": b} if self.choices.shape == 1 else {"b": b, "h": h}

    def reinforcement(self, concrete: dict[str, Any]) -> dict[str, Any]:
        choices = self.choices
        if choices.shape == 2 or choices.pattern == _IRREGULAR:
            listed = self.blocks.listed("Reinforcement Bars", 3)
            bars = [{"x": tidy(x), "y": tidy(y), "size": self.named(area)} for area, x, y, *_ in listed]
            return {"bars": bars}  # [Ties] is not used with these, so the ties are left to be chosen
        row = self.blocks.row("Design Reinforcement" if choices.design else _BARS, 12)
        different = choices.pattern == _SIDES_DIFFERENT and "b" in concrete
        found: dict[str, Any] = {"cover": tidy(row[8]), "tie": self.tie(max(row[4:8]) if different else row[4])}
        found |= {"cover_to": "bars"} if choices.cover_to_bars else {}
        if choices.design:
            return found | {"cover": tidy(max(row[8], row[10] * different))}
        if not all(0 <= count <= 500 for count in row[: 4 if different else 1]):
            raise self.blocks.error(_BARS, "The number of bars is out of range.")
        under = 0.0 if choices.cover_to_bars else self.diameter(found["tie"])
        if different:
            return found | {"cover": tidy(min(row[8:12])), "bars": self._sides(row, concrete, under)}
        return found | {"bars": self._equal(int(row[0]), self.size(row[4]), concrete, row[8] + under)}

    def _equal(self, count: int, size: str, concrete: dict[str, Any], cover: float) -> Any:
        inset = cover + self.diameter(size) / 2
        x, y = (concrete.get(side, concrete.get("d", 0)) / 2 - inset for side in "bh")
        if "b" in concrete and self.choices.ring:
            turns = [2 * math.pi * n / count for n in range(count)]
            return [
                {"x": tidy(min(x, y) * math.sin(t)), "y": tidy(min(x, y) * math.cos(t)), "size": size} for t in turns
            ]
        spaced = self.choices.pattern == _EQUAL_SPACING
        if "d" in concrete and not spaced and count and count % 4 == 0 and self._is_square_cage(count):
            half, side = x / math.sqrt(2), [8 * n / count - 1 for n in range(count // 4)]
            places = [place for u in side for place in ((u, 1), (1, -u), (-u, -1), (-1, u))]
            return [{"x": tidy(u * half), "y": tidy(v * half), "size": size} for u, v in places]
        if "b" in concrete and spaced and count >= 4 and count % 2 == 0 and min(x, y) > 0:
            gaps = min(max(round(count / 2 * x / (x + y)), 1), count // 2 - 1)
            return {"size": size, "along_b": gaps + 1, "along_h": count // 2 - gaps + 1}
        return f"{count}-{size}"

    def _is_square_cage(self, count: int) -> bool:
        """In a round column. spColumn lists the bars that it placed, which show a ring whatever the option says."""
        placed = self.blocks.listed("Reinforcement Bars", 3)
        radii = [math.hypot(x, y) for _, x, y, *_ in placed]
        on_a_ring = len(placed) == count > 4 and min(radii) > 0.99 * max(radii)
        return not (self.choices.ring or self.choices.spiral or on_a_ring)

    def _sides(self, row: list[float], concrete: dict[str, Any], under: float) -> Any:
        """Top, bottom, left and right. The corner bars count with the top and the bottom."""
        counts, sizes, covers = [int(count) for count in row[:4]], [self.size(index) for index in row[4:8]], row[8:12]
        used = {size for size, count in zip(sizes, counts, strict=True) if count}
        if counts[0] == counts[1] >= 2 and counts[2] == counts[3] and len(used) == len(set(covers)) == 1:
            return {"size": sizes[0], "along_b": counts[0], "along_h": counts[2] + 2}

        def at(side: int, size: str) -> float:
            half = concrete["h" if side < 2 else "b"] / 2 - covers[side] - under - self.diameter(size) / 2
            return half if side in (0, 3) else -half

        places = []
        for side in (0, 1):
            left, right, count = at(2, sizes[side]), at(3, sizes[side]), counts[side]
            shares = [n / (count - 1) if count > 1 else 0.5 for n in range(count)]
            places += [(left + (right - left) * share, at(side, sizes[side]), sizes[side]) for share in shares]
        top, bottom = at(0, sizes[0]), at(1, sizes[1])
        for side in (2, 3):
            shares = [n / (counts[side] + 1) for n in range(1, counts[side] + 1)]
            places += [(at(side, sizes[side]), top + (bottom - top) * share, sizes[side]) for share in shares]
        return [{"x": tidy(x), "y": tidy(y), "size": size} for x, y, size in places]


def tidy(value: float) -> float:
    """spColumn writes single-precision numbers, so that 41.275 is 41.275002."""
    value = round(float(f"{value:.7g}"), 6)
    return int(value) if value == int(value) else value


def section_of(blocks: Blocks, choices: Choices) -> dict[str, Any]:
    reader = _Reader(blocks, choices)
    concrete = reader.concrete()
    return concrete | reader.reinforcement(concrete) | ({"spiral": True} if choices.spiral else {})
