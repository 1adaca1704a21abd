"""The later group wins, though it may have caught by accident what an earlier one was written for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import combinations

from calcs.schedule.building import Building
from calcs.schedule.coverage import Entry, Slot, exactness, layered, overrun, settings_of
from calcs.schedule.description import Group
from calcs.schedule.doubts.concern import Concern, reading

_NEEDED = ("bars", "cover", "tie", "fc", "fy", "sway", "k_sway", "lu")  # kept where no other group gives them


def _is_suspect(earlier: set[str], later: set[str], group: Group, within: bool, around: bool) -> bool:
    """By what each names outright, and by whether the earlier's columns are `within` the later's, or `around` them."""
    picks = {what for what, texts in (("story", group.stories), ("column", group.columns)) if "*" not in texts}
    # A general group and then its exceptions, unless a pattern takes what the earlier names.
    if around and not within and not (earlier - later) & picks:
        return False
    if len(earlier) != len(later):
        return len(earlier) > len(later)
    return within or (earlier, later) != ({"story"}, {"column"})


def _without(building: Building, entry: Entry, first: Entry, suspects: frozenset[int]) -> Entry:
    """`first` has the suspects overridden key by key. Here they add nothing to the parts that are disputed."""
    bare = building.coverage.entry((n for n in entry.groups if n not in suspects), entry.facts)
    settings, own = dict(first.settings), dict(first.own)
    for part in (part for part in bare.settings if first.settings[part] != entry.settings[part]):
        settings[part] = {key: value for key, value in settings[part].items() if key in _NEEDED} | bare.settings[part]
        own[part] = bare.own.get(part, {})
    return first._replace(settings=settings, own=own)


def _clash(earlier: Mapping[str, Mapping[str, object]], later: Mapping[str, Mapping[str, object]]) -> bool:
    return layered([earlier, later]) != layered([later, earlier])


def overridden_groups(building: Building) -> Iterator[Concern]:
    groups, layers = building.file.groups, building.coverage.layers
    covered: dict[int, set[Slot]] = defaultdict(set)
    for slot in building.slots:
        for number in building.entry(slot).groups:
            covered[number].add(slot)

    @cache
    def nesting(a: int, b: int) -> tuple[bool, bool] | None:
        clash = _clash(layers[a], layers[b]) or len({groups[a].angle, groups[b].angle} - {None}) > 1
        return (covered[a] <= covered[b], covered[a] >= covered[b]) if clash else None

    last, alone, known = {}, {}, dict[tuple[int, int], Entry]()
    for slot in building.slots:
        entry = building.entry(slot)
        pairs = [(a, b, nested) for a, b in combinations(entry.groups, 2) if (nested := nesting(a, b))]
        exact = {n: exactness(groups[n], slot.story, slot.column) for n in entry.groups} if pairs else {}
        if beaten := [(a, b) for a, b, nested in pairs if _is_suspect(exact[a], exact[b], groups[b], *nested)]:
            order: list[int] = []
            for number in entry.groups:  # each goes ahead of the first group that it should yield to
                order.insert(min((order.index(a) for a, b in beaten if b == number), default=len(order)), number)
            order.sort(key=lambda number: len(exact[number]))
            other = building.coverage.entry(order, entry.facts)
            if (other.settings, other.angle) != (entry.settings, entry.angle):
                if (key := (id(entry), id(other))) not in known:
                    known[key] = _without(building, entry, other, frozenset(b for _, b in beaten))
                last[slot], alone[slot] = other, known[key]
    if last:
        readings = {"With the earlier group last": reading(Building.but, changed=last)}
        if any(alone[slot].settings != last[slot].settings for slot in last):
            readings["Without the later group"] = reading(Building.but, changed=alone)
        yield Concern(
            "groups_overlap",
            "Groups that overlap",
            "A group covers {who}, and a later one that picks it out no more exactly overrides it.",
            "Take it out of one of them, or let the later group hold only exceptions to the earlier.",
            readings,
            last,
        )


def _yielding(building: Building, entry: Entry, strays: tuple[int, ...]) -> Entry:
    """With some of its groups under the defaults, so that they give only what nothing else does."""
    coverage = building.coverage
    rest = coverage.entry((n for n in entry.groups if n not in strays), entry.facts)
    under = [*(coverage.layers[n] for n in strays), entry.facts.settings, settings_of(building.file)]
    return rest._replace(settings=layered([*under, *(coverage.layers[n] for n in rest.groups)]), accept=entry.accept)


def wide_groups(building: Building) -> Iterator[Concern]:
    """A star that runs on into a number, or one group among others, or with a name, that picks out no columns."""
    groups, changed, known = building.file.groups, {}, dict[tuple[int, tuple[int, ...]], Entry]()
    stories, columns = set(building.stories), {slot.column for slot in building.slots}
    taken = [(overrun(group.stories, stories), overrun(group.columns, columns, in_order=False)) for group in groups]
    unbounded = [
        not group.model_fields_set & {"columns", "stories", "story"}
        and bool(group.name or len(groups) > 1)
        and _clash(settings_of(building.file), layer)
        for group, layer in zip(groups, building.coverage.layers, strict=True)
    ]
    for slot in building.slots if any(unbounded) or any(map(any, taken)) else ():
        entry = building.entry(slot)
        strays = tuple(
            n for n in entry.groups if unbounded[n] or slot.story in taken[n][0] or slot.column in taken[n][1]
        )
        if (key := (id(entry), strays)) not in known:
            known[key] = _yielding(building, entry, strays)
        if strays and known[key].settings != entry.settings:
            changed[slot] = known[key]
    if changed:
        yield Concern(
            "group_too_wide",
            "A group that may take in too much",
            "A group covers {who} only because it names no columns, or because a * runs on into a number.",
            'List the columns and stories that it is for. For all of them, write columns = "*".',
            {"Without that group": reading(Building.but, changed=changed)},
            changed,
        )
