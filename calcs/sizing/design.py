"""The design of a typed column, as programs see it."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from calcs.checks.owed import warn_of_stray_acceptances
from calcs.checks.procedure import calculate
from calcs.errors import input_error
from calcs.member import Member
from calcs.model.column import Column
from calcs.model.resolve import resolve
from calcs.model.section import SHAPE_KEYS, Section
from calcs.results.result import Result
from calcs.sizing.cautions import STALE_K, STALE_SUM, cautions, notes_on, stale_restraint, stale_sums
from calcs.sizing.choice import Choice
from calcs.sizing.trials import Trial
from calcs.units import AREA, LENGTH, WEIGHT_PER_LENGTH, internal, show_ratio

MOST_STEPS = 12


@dataclass(frozen=True, repr=False)
class Design:
    """`bars` is the least steel, as a value for `section.bars`. Where nothing passes it is None, and `result` is the
    nearest miss. `recommended`, `least` and each of the `alternatives` describe a cage: see docs/design.md."""

    result: Result
    bars: Any
    As: float | None
    summary: str
    alternatives: list[dict[str, Any]]
    least: dict[str, Any] | None = None
    recommended: dict[str, Any] | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool | None:
        """None where bars were found, but a check that no bars can settle is not made."""
        return self.bars is not None and self.result.ok

    @property
    def column(self) -> Column:
        """The column with the least steel, and with its size if that was stepped up."""
        return self.result.column

    @property
    def weight_unit(self) -> str:
        return WEIGHT_PER_LENGTH.unit(self.column.units).label

    @property
    def choices(self) -> list[dict[str, Any]]:
        """Every cage once, with its `role`: the recommended, then the least steel, then the alternatives."""
        roles = [("recommended", self.recommended), ("least", self.least)]
        found: list[dict[str, Any]] = []
        for role, cage in (*roles, *(("alternative", other) for other in self.alternatives)):
            if cage and all(cage["section"] != other["section"] for other in found):
                found.append({"role": role} | cage)
        return found

    def _repr_markdown_(self) -> str:
        header, rows = table_of(self)
        table = "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))
        parts = [f"{self.summary} {self.result.verdict}.", table * bool(rows), *self.notes]
        return "\n\n".join(filter(None, parts)).replace("#", r"\#")

    def __repr__(self) -> str:
        return f"<Design: {self.summary}>"

    def to_dict(self) -> dict[str, Any]:
        """The keys of `calcs design --json`."""
        keys = ("bars", "As", "summary", "least", "recommended", "alternatives", "weight_unit", "notes")
        added = {key: getattr(self, key) for key in keys}
        return self.result.to_dict() | added | {"section": self.column.section.to_dict()}


def table_of(found: Design) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of the cages, as text."""
    area = AREA.unit(found.column.units).label
    header = ["Cage", "Bars", f"As {area}", "Steel", "Ratio", f"Weight {found.weight_unit}", "Ties"]
    return header, [
        [
            *(cage["role"].capitalize(), cage["name"], f"{cage['As']:g}", f"{cage['rho']:.2%}"),
            *(show_ratio(cage["ratio"]), f"{cage['weight']:.1f}", cage["ties"]),
        ]
        for cage in found.choices
    ]


def _sizes_after(column: Column, steps: int) -> dict[str, float]:
    section, step = column.section, 2 if column.units == "US" else 50
    sizes = {
        key: round(LENGTH.shown(internal(getattr(section, key), LENGTH, column.units), column.units) + steps * step, 9)
        for key in (SHAPE_KEYS[section.shape] if steps else ())
    }
    return {key: int(size) if size.is_integer() else size for key, size in sizes.items()}


def _with_section(column: Column, section: Section) -> Column:
    return column.model_copy(update={"section": section})


def _refit(column: Column, given: Member, section: Section) -> Member:
    """Resolved afresh, since the story's groups take from this section whatever they do not state."""
    member = resolve(_with_section(column, section))
    return replace(member, doubts=(*member.doubts, *stale_sums(given, member), *stale_restraint(given, member)))


def _result(column: Column, given: Member, trial: Trial) -> Result:
    (calculation,) = calculate([_refit(column, given, trial.section)])
    warn_of_stray_acceptances(calculation)
    if trial.passes:
        calculation.record.warnings += cautions(given, calculation.member)
    if stale := [check.id for check in calculation.in_state("not_made") if check.id in (STALE_SUM, STALE_K)]:
        # Once the old section is gone, only the file can tell that its ΣPc or k went with that.
        column = column.replace(doubts={id: calculation.doubts[id].question for id in stale})
    return Result(calculation, _with_section(column, trial.section))


def _summary(column: Column, choice: Choice, sizes: dict[str, float]) -> str:
    least, recommended, area = choice.least, choice.recommended, AREA.unit(column.units).label

    def named(trial: Trial) -> str:
        return "{name}: As = {As:g} {unit}.".format(**trial.to_dict(), unit=area)

    size = f"{' × '.join(map(str, sizes.values()))} {LENGTH.unit(column.units).label}"
    opening = f"Step the section up to {size}. " * bool(sizes)
    if least and (recommended is None or recommended.changes == least.changes):
        return f"{opening}Use {named(least)}"
    if least and recommended:
        return f"{opening}Use {named(least)} Or, easier to build and recommended, {named(recommended)}"
    return choice.obstacle + (f" With other ties or bars, use {named(recommended)}" if recommended else "")


def _fails_another_reading(trial: Trial) -> bool:
    (calculation,) = trial.calculations
    return any(check.id in calculation.readings for check in calculation.in_state("not_made"))


def _first_size(column: Column, given: Member, most_steps: int) -> tuple[dict[str, float], Choice]:
    """The first size whose bars pass every reading; or else the first whose bars pass as read; or else the last."""
    tried: list[tuple[dict[str, float], Choice]] = []
    for steps in range(most_steps + 1):
        sizes = _sizes_after(column, steps)
        choice = Choice([given], column.section.model_copy(update=sizes), column.design, partial(_refit, column))
        if choice.least and not _fails_another_reading(choice.least):
            return sizes, choice
        if choice.has_room or not tried:
            tried.append((sizes, choice))
    return next((each for each in tried if each[1].least), tried[-1])


def design(column: Column, *, step_up: bool = False) -> Design:
    """Choose the bars. With `step_up`, enlarge the section by 2 in or 50 mm at a time until some layout passes."""
    if step_up and (column.section.shape == "polygon" or isinstance(column.section.bars, tuple)):
        raise input_error("section", "Only a rectangle or a circle with regular bars can be stepped up in size.")
    given = resolve(column)
    sizes, choice = _first_size(column, given, MOST_STEPS if step_up else 0)

    def described(trial: Trial) -> dict[str, Any]:
        return trial.to_dict() | {"section": sizes | trial.changes}

    least = described(choice.least) if choice.least else None
    return Design(
        result=_result(column, given, choice.least or choice.nearest_miss),
        bars=least["bars"] if least else None,
        As=least["As"] if least else None,
        summary=_summary(column, choice, sizes),
        alternatives=list(map(described, choice.alternatives)),
        least=least,
        recommended=described(choice.recommended) if choice.recommended else None,
        notes=list(notes_on(choice)),
    )
