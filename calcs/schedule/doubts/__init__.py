"""What only a schedule can have in doubt. The core tries each reading, and asks only where the answer matters."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from weakref import WeakKeyDictionary

from calcs.checks.calculation import Calculation
from calcs.errors import InputError, listed
from calcs.member import Doubt, Member, Reading
from calcs.schedule.building import Building
from calcs.schedule.coverage import Slot
from calcs.schedule.doubts import (
    factored,
    groups,
    headings,
    lengths,
    loads,
    mapping,
    model_frame,
    model_hinges,
    model_loads,
    model_sizes,
    overlaps,
    plan,
    restraint,
    shares,
    stories,
    table,
    table_units,
)
from calcs.schedule.doubts.concern import Change, Concern
from calcs.schedule.doubts.reach import is_out_of_reach
from calcs.schedule.members import Members

Finder = Callable[[Building], Iterator[Concern]]
# Readings that are tried together are made in this order, so what replaces a thing comes before what amends it.
_FINDERS: tuple[Finder, ...] = (
    # Which settings each column has.
    *(overlaps.overridden_groups, overlaps.wide_groups, stories.overridden_entries, groups.idle_patterns),
    *(stories.unused_drift, groups.inherited_k, groups.inherited_Ec, groups.model_questions),
    # Which loads there are.
    *(model_loads.unmarked_combinations, model_loads.light_combinations, model_loads.missing_combinations),
    *(model_loads.misnamed_combinations, model_loads.overruled_combinations, model_loads.hollow_cases),
    *(factored.unfactored, factored.lighter_than_its_cases, factored.lighter_than_dead_load, shares.one_share),
    *(mapping.mismapped_cases, mapping.no_dead_load, mapping.columns_without_dead_load),
    *(mapping.lifting_gravity, mapping.summed_cases, loads.unread_cases, loads.heavier_combinations),
    # How the table is read.
    *(headings.unread_headings, table_units.length_unit, table.stated_curvature, table.hidden_bows),
    *(table.unmarked_envelopes, table.story_spellings, table.parts_not_read, table_units.out_of_balance),
    # What a model holds.
    *(model_loads.sustained_live_load, model_loads.loads_of_no_kind, model_loads.unread_combinations),
    *(model_frame.skew_columns, model_frame.sloping_columns, model_frame.default_restraint),
    *(model_frame.detached_parts, model_frame.other_stories, model_frame.load_on_walls),
    *(model_loads.missing_cases, model_frame.not_second_order, model_frame.shorter_than_the_model),
    *(model_sizes.softer_than_analysed, model_hinges.bent_leaning_columns),
    # How long each column is.
    *(lengths.typical_length, lengths.stated_length, lengths.longer_than_the_model),
    *(lengths.short_stations, lengths.stubs, lengths.unbroken_columns),
    # What each story sums.
    *(plan.turned_columns, plan.no_stories, plan.towers, plan.repeated_marks),
    *(plan.skipped_loads, plan.unloaded_columns),
    *(restraint.braced_axes, restraint.hinges, restraint.idle_members),
    *(stories.omitted_cases, stories.load_from_above, stories.unplaced_members),
)


class Doubts:
    def __init__(self, members: Members, finders: Sequence[Finder] = _FINDERS) -> None:
        self.members = members
        found = {finder: list(finder(members.building)) for finder in finders}
        self.concerns = [concern for concerns in found.values() for concern in concerns]
        self._finders = [finder for finder in found if found[finder]]
        self._index()

    def _index(self) -> None:
        self._others: dict[tuple[Members, Change], Members] = {}
        self._sources: WeakKeyDictionary[Member, Members] = WeakKeyDictionary()
        self._by_story: dict[str | None, list[tuple[Concern, list[Slot]]]] = defaultdict(list)
        for concern in self.concerns:
            homes: dict[str | None, list[Slot]] = defaultdict(list, {} if concern.slots else {None: []})
            for slot in concern.slots or ():
                homes[slot.story].append(slot)
            for story, slots in homes.items():
                self._by_story[story].append((concern, slots))
        self._k = next((concern for concern in self.concerns if concern.id == "inherited_k"), None)
        self._order = {id(concern): at for at, concern in enumerate(self.concerns)}

    def __reduce__(self) -> tuple[type["Doubts"], tuple[Members, list[Finder]]]:
        """Readings cannot be pickled, so another process finds the concerns again."""
        return Doubts, (self.members, self._finders)

    def under(self, change: Change, members: Members | None = None) -> Members:
        members = members or self.members
        if (members, change) not in self._others:
            self._others[members, change] = Members(change(members.building), members.patterns)
        return self._others[members, change]

    def _read(self, slot: Slot, change: Change, member: Member) -> Member:
        """A reading that follows another starts from that one's building."""
        members = self.under(change, self._sources.get(member))
        other = members.member(slot)
        self._sources[other] = members
        return other

    def _burdens(self, concern: Concern, slot: Slot) -> bool:
        """Whether a doubt about other columns could worsen this one's story."""
        own = self.members
        if not own.uses_totals(slot):
            return False
        try:
            for other in map(self.under, concern.readings.values()):
                if concern.totals_only and (other.story_P(slot.story) > own.story_P(slot.story)).any():
                    return True
                if any(other.sum_Pc(slot, axis) < 0.9999 * own.sum_Pc(slot, axis) for axis in own.own_Pc(slot)):
                    return True
        except InputError:
            return concern.totals_only
        return False

    def of(self, slot: Slot) -> Iterator[tuple[Concern, Doubt]]:
        found, taken = self._by_story[None] + self._by_story[slot.story], set()
        for concern, slots in sorted(found, key=lambda pair: self._order[id(pair[0])]):
            own = not concern.slots or (slot in concern.slots and not concern.totals_only)
            # A model asks one question of many columns in many words. A neighbour's is tried once.
            if own or (
                concern.id not in taken and not self._has_own(concern.id, slot) and self._burdens(concern, slot)
            ):
                taken.add(concern.id)
                question = concern.question.replace("{who}", "this column" if own else self._named(concern, slots))
                readings = tuple(
                    Reading(words, partial(self._read, slot, change)) for words, change in concern.readings.items()
                )
                yield (
                    concern,
                    Doubt(concern.id, concern.title, question, concern.settle, readings, certain=concern.certain),
                )

    def _named(self, concern: Concern, slots: list[Slot]) -> str:
        """Across many stories the words are the same, so that the note is told once."""
        return listed(slots, 4) if len(slots) == len(concern.slots or ()) else "another column of this story"

    def _has_own(self, id: str, slot: Slot) -> bool:
        concerns = (
            concern for concern, _ in self._by_story[slot.story] if concern.id == id and not concern.totals_only
        )
        return any(slot in (concern.slots or ()) for concern in concerns)

    def spare(self, slot: Slot, calculation: Calculation) -> None:
        """Where a doubt about k cannot reach a column, a note takes the place of the trial."""
        member = calculation.member
        if len(member.doubts) == 1 and (doubt := member.doubts[0]).id == "inherited_k" and self._k:
            with suppress(InputError):
                if is_out_of_reach(calculation, self.under(self._k.readings[doubt.readings[0].words]).frames(slot)):
                    notes = (*member.notes, f"{doubt.question} {doubt.readings[0].words}, the verdict is the same.")
                    calculation.basis = calculation.basis._replace(member=replace(member, doubts=(), notes=notes))

    def member(self, slot: Slot, notes: tuple[str, ...]) -> Member:
        doubts = tuple(doubt for _, doubt in self.of(slot))
        notes += model_loads.untried_combinations(self.members.building)
        return self.members.member(slot, doubts=doubts, notes=notes)
