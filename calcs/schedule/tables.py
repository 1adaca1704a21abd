"""The tables of a schedule, for the page, the console and the spreadsheet alike."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from calcs.member import AXES
from calcs.report import markdown
from calcs.report.latex import HALF_UP
from calcs.schedule.rows import Row
from calcs.units import FORCE, System

VERDICTS = {"ADEQUATE": "OK", "SECTION ADEQUATE": "SECTION OK", "NOT ADEQUATE": "FAILS", "INCOMPLETE": "INCOMPLETE"}
_DESIGNED = ", with the bars designed and not those of the file"


class Figure(NamedTuple):
    """A number for a spreadsheet, and how it prints."""

    value: float | None
    text: str


Cell = str | Figure
_NOTHING = Figure(None, "–")


class Listing(NamedTuple):
    header: list[str]
    cells: list[list[Cell]]

    @property
    def left(self) -> list[int]:
        return [at for at in range(len(self.header)) if all(isinstance(row[at], str) for row in self.cells)]

    def texts(self) -> list[list[str]]:
        return [[cell if isinstance(cell, str) else cell.text for cell in row] for row in self.cells]

    def values(self) -> list[Sequence[str | float | None]]:
        return [self.header, *([cell if isinstance(cell, str) else cell.value for cell in row] for row in self.cells)]

    def markdown(self) -> str:
        header, *rows = ([markdown.escape(text) for text in row] for row in (self.header, *self.texts()))
        return markdown.table(header, rows, self.left) if rows else ""


def _number(value: float | None, decimals: int = 0) -> Figure:
    return _NOTHING if value is None else Figure(value, f"{value * HALF_UP:z.{decimals}f}")


def _ratio(row: Row) -> Figure:
    return Figure(row.ratio, row.ratio_text)


def _section(row: Row) -> str:
    """Such as `22 × 22 in, 8-#8, 6 ksi`."""
    if row.built is None:
        return ""
    bars, _, _, concrete = row.built.lines
    return f"{row.built.size}, {bars}, {concrete.rpartition('= ')[2]}"


def column_listing(rows: Sequence[Row], whole: bool = False, designed: Collection[str] = ()) -> Listing:
    """With `whole` a row stands alone, as in a spreadsheet: it has its caveats, and the bars that it is true of."""
    header = ["Story", "Column", "Group", "Verdict", "Governing check", "Ratio", "Combination"]
    cells: list[list[Cell]] = []
    for row in rows:
        cells.append([*row.slot[:3], VERDICTS[row.verdict], row.title, _ratio(row), row.combination or ""])
        if whole:
            caveats = (" ".join(str(caveat) for caveat in row.caveats if caveat.accepted is it) for it in (False, True))
            cells[-1] += [_number(row.capacity_ratio, 3), ", ".join(row.failures), " ".join(row.warnings)]
            cells[-1] += [
                _section(row) + _DESIGNED * (row.slot.group in designed),
                row.built.lines[1] if row.built else "",
                *caveats,
            ]
    more = ["Capacity ratio", "Failures", "Warnings", "Section", "Ties", "Not settled", "Accepted"]
    return Listing(header + more * whole, cells)


def group_listing(groups: Sequence[dict[str, Any]], governing: dict[str, Row]) -> Listing:
    designed = any("summary" in group for group in groups)
    cells: list[list[Cell]] = [
        [
            *(group["name"], _number(group["columns"]), _section(row), group["ties"] or ""),
            *(str(row.slot), VERDICTS[row.verdict], _ratio(row)),
            *([group.get("summary", "")] if designed else []),
        ]
        for group, row in zip(groups, governing.values(), strict=True)
    ]
    return Listing(
        ["Group", "Columns", "Section", "Ties", "Governing", "Verdict", "Ratio"] + ["Bars"] * designed, cells
    )


def total_listing(stories: Sequence[dict[str, Any]], system: System) -> Listing:
    """What ΣP and ΣPc are made of, in each story that uses them."""
    cells: list[list[Cell]] = []
    for story in stories:
        axes = {name: story[name] for name in AXES if story[name]}
        parts = [(f"P from {case}", P, story["added_P"][case]) for case, P in story["table_P"].items() if axes]
        parts += [(f"Pc about {name}", a["table_Pc"], a["added_Pc"]) for name, a in axes.items() if a["table_Pc"]]
        cells += [
            [story["story"], name, _number(table), _number(added), _number(table + added)]
            for name, table, added in parts
        ]
    unit = FORCE.unit(system).label
    return Listing(["Story", "Sum of", f"In the table, {unit}", f"Added, {unit}", f"Used, {unit}"], cells)


def sway_listing(stories: Sequence[dict[str, Any]], system: System, whole: bool = False) -> Listing:
    """Each story about each axis on which it sways or has a Q: every combination, or that with the greatest δs."""
    cells: list[list[Cell]] = []
    for story in stories:
        for name in (name for name in AXES if story[name]):
            combinations = story["combinations"]
            if not whole:
                # With no lateral load δs multiplies nothing, unless the story buckles.
                buckling = [c for c in combinations if c[name] and c[name]["delta_s"] is None]
                combinations = buckling or [c for c in combinations if c["lateral"]] or combinations
                order = [((c[name]["delta_s"] or 1e300) if c[name] else 0, c["sum_P"]) for c in combinations]
                combinations = [combinations[order.index(max(order))]]
            for combination in combinations:
                sway = combination[name] or {"sum_Pc": None, "delta_s": 1.0}
                delta_s = "buckles" if sway["delta_s"] is None else _number(sway["delta_s"], 3)
                frame = ["sway" if story[name]["sway"] else "nonsway", _number(story[name]["Q"], 3)]
                totals = [_number(combination["sum_P"]), _number(sway["sum_Pc"]), delta_s]
                cells.append([story["story"], name, *frame, combination["name"], *totals])
    unit = FORCE.unit(system).label
    return Listing(["Story", "About", "Frame", "Q", "Combination", f"ΣP, {unit}", f"ΣPc, {unit}", "δs"], cells)
