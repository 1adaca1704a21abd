"""Columns that share a section, checked with one cage after another."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcs.checks.calculation import Calculation
from calcs.checks.procedure import check_sections, conclude, magnify
from calcs.errors import InputError
from calcs.member import Member
from calcs.model.resolve import section_of
from calcs.model.section import Section
from calcs.sizing.cages import weight_of
from calcs.sizing.layouts import Layout
from calcs.units import AREA, WEIGHT_PER_LENGTH

Refit = Callable[[Member, Section], Member]


def with_section(member: Member, section: Section) -> Member:
    return replace(member, section=section_of(section, member.system))


def shortfall(calculation: Calculation) -> tuple[bool, bool, float]:
    """How far a column is from passing, for ranking."""
    governing = calculation.governing
    buckles = governing is not None and governing.state == "fail" and governing.kind.endswith("buckling")
    return calculation.ok is False, buckles, governing.severity if governing else 0.0


class Bench:
    """Checks each column with each section once. `critical` lists the columns that are worth trying first."""

    def __init__(self, members: Sequence[Member], refit: Refit) -> None:
        self.members, self._refit = members, refit
        loads = [float((member.forces.factors @ member.forces.P).max()) for member in members]
        self.critical = [loads.index(max(loads))]
        self.misfit: InputError | None = None
        self._made: dict[tuple[Section, bool], dict[int, Calculation]] = {}
        self._always_open: dict[int, set[str]] = {}

    @property
    def everyone(self) -> range:
        return range(len(self.members))

    def fits(self, section: Section) -> bool:
        try:
            section_of(section, self.members[0].system)
            if any(group.section for frame in self.members[0].frames.values() for group in frame.story.columns):
                self._refit(self.members[0], section)  # the story's groups may inherit the bars
        except InputError as error:
            self.misfit = error
            return False
        return True

    def _member(self, at: int, section: Section, radial: bool) -> Member:
        member = self._refit(self.members[at], section)
        return replace(member, options=replace(member.options, capacity_ratio="radial")) if radial else member

    def can_settle(self, at: int, id: str) -> bool:
        """Whether a column has been seen to fail nothing without this check being open."""
        return at in self._always_open and id not in self._always_open[at]

    def check(self, section: Section, which: Iterable[int], for_show: bool = False) -> dict[int, Calculation]:
        """Every measure of the capacity ratio gives the same verdict, so a search takes the quickest, the radial.

        A column that fails as it is read is spared its other readings.
        """
        radial = not for_show or self.members[0].options.capacity_ratio == "radial"
        made, which = self._made.setdefault((section, radial), {}), list(which)
        fresh = {at: magnify(self._member(at, section, radial), keep=False) for at in which if at not in made}
        if fresh:
            check_sections(list(fresh.values()))
            standing = {at: calculation for at, calculation in fresh.items() if calculation.ok is not False}
            fresh.update(zip(standing, conclude(list(standing.values())), strict=True))
        for at, calculation in fresh.items():
            if calculation.ok is not False:
                unmade = {check.id for check in calculation.in_state("not_made")}
                self._always_open[at] = self._always_open.get(at, unmade) & unmade
        made |= fresh
        return {at: made[at] for at in which}


@dataclass(frozen=True, eq=False)
class Trial:
    """One cage, checked in every column. `changes` are the keys of the section to set for it, None to remove one."""

    layout: Layout
    section: Section
    changes: dict[str, Any]
    calculations: list[Calculation]

    @property
    def passes(self) -> bool:
        """Whether nothing fails. A check may yet be unmade."""
        return all(calculation.ok is not False for calculation in self.calculations)

    @property
    def worst(self) -> int:
        def rank(at: int) -> tuple[bool, bool, tuple[bool, bool, float]]:
            calculation = self.calculations[at]
            return calculation.ok is False, calculation.ok is None, shortfall(calculation)

        return max(range(len(self.calculations)), key=rank)

    def to_dict(self) -> dict[str, Any]:
        """The ties are those of the column that needs the most."""
        heaviest, ratios = max(self.calculations, key=weight_of), [each.ratio for each in self.calculations]
        assert heaviest.detailing
        system, ties = heaviest.basis.system, heaviest.detailing.ties
        return {
            "name": self.layout.name,
            "bars": self.layout.bars,
            "As": round(AREA.shown(self.layout.area, system), 9),
            "rho": heaviest.detailing.rho,
            "ratio": None if None in ratios else max(filter(None, ratios), default=0.0),
            "ties": ties.instruction,
            "crossties": len(ties.cage.crossties),
            "weight": WEIGHT_PER_LENGTH.shown(weight_of(heaviest), system),
            "section": self.changes,
        }
