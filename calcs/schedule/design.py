"""The bars of each group. They change ΣPc, and so every other group's moments: each round checks the whole building."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from calcs.errors import InputError
from calcs.member import Member
from calcs.model.layout import geometry_of
from calcs.model.limits import Limits
from calcs.model.section import Section
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.members import Members
from calcs.schedule.rows import Row
from calcs.schedule.run import Run
from calcs.schedule.slips import Slips
from calcs.schedule.typed import pattern_of, settings_of
from calcs.sizing.choice import Choice

_MOST_ROUNDS = 30
_CRITICAL = 6  # failing columns that join a group's search in each round
_STEP = 1.3  # in the steel of a group that must stiffen its story for another


def _is_short(row: Row) -> bool:
    """Whether it fails, as read or under another reading."""
    return row.ok is False or any(caveat.lost for caveat in row.caveats)


def _scaling(members: Members, slot: Slot) -> Member:
    """The search supposes that ΣPc grows as this column's Pc does. The next round finds out."""
    member = members.member(slot)
    for axis in member.frames:
        if Pc := members.own_Pc(slot).get(axis):
            member = member.with_story(axis, sum_Pc=None, Pc_ratio=members.sum_Pc(slot, axis) / Pc)
    return member


def _with_its_section(other: Callable[[], Member], member: Member) -> Member:
    return replace(other(), section=member.section)


def _candidate(run: Run, slot: Slot) -> Member:
    """Its other readings take the bars that are being tried. One that changes the section is left to the next round."""
    doubts, kept = run.checker.doubts, []
    for concern, doubt in doubts.of(slot):
        if concern.id not in ("groups_overlap", "pattern_matches_nothing"):
            others = (
                partial(lambda change: _scaling(doubts.under(change), slot), c) for c in concern.readings.values()
            )
            readings = zip(doubt.readings, others, strict=True)
            kept.append(
                doubt._replace(readings=tuple(r._replace(of=partial(_with_its_section, o)) for r, o in readings))
            )
    return replace(_scaling(run.members, slot), doubts=tuple(kept))


class _Rounds:
    def __init__(self, building: Building) -> None:
        self._building, self._critical = building, defaultdict[str, list[Slot]](list)
        self._given: dict[str, tuple[Section, Limits]] = {}
        self._unloaded: dict[str, Choice] = {}
        self.sections: dict[str, Section] = {}
        building = building.but(
            designed={slot.group: {"bars": None} for slot in building.unchecked if slot in building.coverage.entries}
        )
        slips, members = Slips(), Members(building)
        for slot in {slot.group: slot for slot in building.coverage.slots}.values():
            with slips.at(slot):
                section = pattern_of(building, settings_of(building, slot), True).section
                if section.steel is None:  # a composite column is checked as it is given
                    limits = building.file.design
                    for number in building.entry(slot).groups:
                        limits = limits.overlaid(building.file.groups[number].design)
                    self._start(
                        slot, Choice([replace(members.alone(slot), frames={})], section, limits), section, limits
                    )
        slips.stop()

    def _start(self, slot: Slot, choice: Choice, section: Section, limits: Limits) -> None:
        """A model's section that no bars fit, such as a stud's, does not stop the design of the others."""
        try:
            self.sections[slot.group] = choice.start
        except InputError as error:
            if slot not in self._building.unchecked:
                raise
            why = f"Its bars could not be designed. {error.problems[0].message}"
            self._building = self._building.but(undesigned={**self._building.undesigned, slot.group: why})
        else:
            self._given[slot.group], self._unloaded[slot.group] = (section, limits), choice

    def building(self) -> Building:
        designed: dict[str, dict[str, Any]] = {}
        for group, section in self.sections.items():
            before, after = self._given[group][0].to_dict(), section.to_dict()
            keys = [key for key in before | after if before.get(key) != after.get(key)]
            designed[group] = {key: after.get(key) for key in ("bars", *keys)}
        return self._building.but(designed=designed)

    def redesign(self, run: Run, group: str) -> None:
        """If no layout passes, the group takes the nearest miss."""
        failing = [row.slot for row in run.worst_first if row.slot.group == group and _is_short(row)]
        slots = self._critical[group] = list(dict.fromkeys(failing[:_CRITICAL] + self._critical[group]))
        if group in self._given:
            choice = Choice([_candidate(run, slot) for slot in slots], *self._given[group])
            self.sections[group] = choice.preferred.section

    def stiffen(self, run: Run, stuck: set[str]) -> None:
        """Add steel to the other groups of each sway story in which a failing group can do no more."""
        swaying = [slot for slot in run.building.slots if any(run.members.own_Pc(slot).values())]
        stories = {slot.story for slot in swaying if slot.group in stuck and _is_short(run.rows[slot])}
        for group in {slot.group for slot in swaying if slot.story in stories and slot.group in self._given} - stuck:
            area, choice = geometry_of(self.sections[group], run.building.file.units).steel_area, self._unloaded[group]
            heavier = choice.heavier_than(_STEP * area) or choice.heavier_than(area * 1.001)
            self.sections[group] = heavier or self.sections[group]


def design_groups(building: Building, check: Callable[[Building], Run]) -> Run:
    """From the least steel upward. Where no design passes, this is the first with the fewest failing columns."""
    rounds = _Rounds(building)
    tried: list[dict[str, Section]] = []
    best: tuple[int, Run] | None = None
    while rounds.sections not in tried and len(tried) < _MOST_ROUNDS:
        tried.append(dict(rounds.sections))
        run = check(rounds.building())
        failing = [row.slot.group for row in run.worst_first if _is_short(row)]
        # The first round is only a start: a group that cannot pass should show its nearest miss.
        if best is None or len(failing) < best[0] or (len(tried) == 2 and len(failing) == best[0]):
            best = len(failing), run
        for group in dict.fromkeys(failing):
            rounds.redesign(run, group)
        if rounds.sections in tried:
            rounds.stiffen(run, set(failing))
    assert best
    return best[1]
