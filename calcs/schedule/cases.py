"""From the table's cases to load cases and combinations."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from calcs.errors import InputError, Problem, input_error, listed, suggestion
from calcs.files.cells import folded
from calcs.files.diagrams import Diagrams, Floats
from calcs.files.force_table import ForceTable
from calcs.member.forces import MOST_COMBINATIONS, Combination
from calcs.model.combinations import expand_combinations
from calcs.model.loads import Load
from calcs.schedule.description import Description
from calcs.schedule.envelopes import repeating_envelopes
from calcs.schedule.facts import ModelFacts
from calcs.schedule.names import is_combination, is_dead_alone, is_mode, matching

Sources = dict[str, tuple[int, ...]]  # for each load case, the table's cases that add into it


class LoadCase(NamedTuple):
    name: str
    stated: Load  # what the schedule file or the model says of it
    sources: tuple[int, ...]

    @property
    def kind(self) -> str | None:
        return self.stated.kind_as(self.name)

    @property
    def lateral(self) -> bool:
        return self.stated.lateral_as(self.name)

    def renamed(self, name: str, sources: tuple[int, ...] | None = None) -> "LoadCase":
        return LoadCase(name, self.stated.replace(kind=self.kind), sources or self.sources)


@dataclass(frozen=True, eq=False)
class Cases:
    table: ForceTable
    all: tuple[LoadCase, ...]
    combinations: tuple[Combination, ...]
    factored: bool
    entries: tuple[str, ...] = ()  # what gives these combinations in a column file, if they need not be written out
    repeats: tuple[int, ...] = ()  # the table's envelopes that only repeat its combinations

    def __post_init__(self) -> None:
        if max(len(self.all), len(self.combinations)) > MOST_COMBINATIONS:
            limit = f"There are more than the limit of {MOST_COMBINATIONS:,} cases or combinations."
            raise input_error("combinations", f"{limit} Name those to check, or export fewer.")

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(case.name for case in self.all)

    @cached_property
    def used(self) -> list[LoadCase]:
        held = {name for combination in self.combinations for name, _ in combination.factors}
        return [case for case in self.all if case.name in held]

    @cached_property
    def enveloped(self) -> list[str]:
        return [case.name for case in self.all if any(self.table.cases[at].envelope for at in case.sources)]

    @cached_property
    def spectra(self) -> list[bool]:
        return [all(self.table.cases[at].spectrum for at in case.sources) for case in self.all]

    @cached_property
    def factors(self) -> Floats:
        """By combination and case."""
        held = (dict(found.factors) for found in self.combinations)
        return np.array([[factors.get(name, 0.0) for name in self.names] for factors in held])

    @cached_property
    def _sums(self) -> tuple[list[int], list[int], list[int]]:
        """The table's cases to read; each source's place among them; and where each load case's sources start."""
        sources = [at for case in self.all for at in case.sources]
        place = {at: index for index, at in enumerate(dict.fromkeys(sources))}
        starts = np.cumsum([0, *(len(case.sources) for case in self.all[:-1])]).tolist()
        return list(place), [place[at] for at in sources], starts

    def diagrams(self, member: int) -> Diagrams:
        """A column's diagrams for each load case."""
        read, places, starts = self._sums
        found = self.table.diagrams(member, read)
        if len(read) == len(places) == len(starts):
            return found
        high, low, spanned = (np.add.reduceat(part[places], starts) for part in (found.high, found.low, found.spanned))
        return found._replace(high=high, low=high if found.high is found.low else low, spanned=spanned > 0)

    def adding(self, cases: Iterable[LoadCase], combinations: Iterable[Combination] = ()) -> "Cases":
        """A case takes the place of one that has its name."""
        merged = {case.name: case for case in (*self.all, *cases)}
        return replace(self, all=tuple(merged.values()), combinations=(*self.combinations, *combinations), entries=())

    def with_stand_ins(self, case: LoadCase, others: Sequence[LoadCase]) -> "Cases":
        """Each combination that holds the case comes again with each of the others in its place."""
        holding = [dict(found.factors) for found in self.combinations if case.name in dict(found.factors)]
        more = (
            Combination.factored({other.name if name == case.name else name: factor for name, factor in held.items()})
            for other in others
            for held in holding
        )
        return self.adding(others, more)

    def free_name(self, name: str) -> str:
        return f"{name} alone" if name in self.names else name


def _mapped(mapping: Mapping[str, str], table: ForceTable) -> Sources:
    known = {case.name.casefold(): at for at, case in enumerate(table.cases)}
    for at, case in enumerate(table.cases):
        for word in ("max", "min") if case.envelope else ():
            known.setdefault(f"{case.name.casefold()} {word}", at)
    targets: dict[int, str] = {}
    problems: list[Problem] = []
    for name, target in mapping.items():
        found = known.get(folded(name))
        if found is None and len(problems) < 30:
            steps = [f'"{case.name}"' for case in table.cases if case.parent.casefold() == folded(name)]
            hint = suggestion(name, [case.name for case in table.cases][:200])
            message = f"The table has this case in steps. Map each to its own load case, as W1 or W2: {listed(steps)}."
            problems.append(Problem(f"cases.{name}", message if steps else f"The table has no such case. {hint}"))
        elif found is not None and (not target or targets.setdefault(found, target) != target):
            problems.append(Problem(f"cases.{name}", "Map this case to exactly one load case."))
    stepped = Counter((table.cases[at].parent, target) for at, target in targets.items())
    fix = "They do not act together: map each to its own load case, as W1 or W2."
    problems += [
        Problem("cases", f'Several steps of "{parent}" would add into {target}. {fix}')
        for (parent, target), count in stepped.items()
        if count > 1
    ]
    if problems or not targets:
        raise InputError(*problems or [Problem("cases", 'Map the table\'s cases, as in Dead = "D".')])
    sources: Sources = {}
    for at, target in targets.items():
        sources[target] = (*sources.get(target, ()), at)
    return sources


def not_among(facts: ModelFacts, names: Iterable[str]) -> list[str]:
    """The model's strength combinations that are neither among these, nor in an envelope that is."""
    known = set(map(folded, names))
    held = {name for envelope, names in facts.envelopes.items() if folded(envelope) in known for name in names}
    return [name for name in facts.combinations if folded(name) not in known and name not in held]


def _factored(file: Description, table: ForceTable, facts: ModelFacts, sources: Sources) -> list[str]:
    """The table's combinations: those named, or the model's for strength, or else all but its load cases."""
    if file.combinations is not None:
        chosen, missed = matching(file.combinations, sources)
        if missed:
            fix = f"With sustained, it names factored combinations: {listed(sources)}."
            raise input_error("combinations", f'"{missed[0]}" matches nothing in the table. {fix}')
        return chosen
    if file.cases is not None:
        return list(sources)
    strength = {folded(name) for name in (*facts.combinations, *facts.unread_combinations)}
    found = {name: table.cases[at] for name, (at,) in sources.items()}
    if chosen := [name for name, case in found.items() if case.parent.casefold() in strength]:
        lacking = set(not_among(facts, (found[name].parent for name in chosen)))
        envelopes = {folded(name) for name, held in facts.envelopes.items() if not lacking.isdisjoint(held)}
        return [name for name, case in found.items() if name in chosen or case.parent.casefold() in envelopes]
    chosen = [
        name
        for name, case in found.items()
        if case.type.startswith("comb") or not (case.type.startswith("lin") or is_mode(case) or Load().kind_as(name))
    ]
    if not chosen:
        raise input_error(
            "sustained",
            f"This is for a table of factored combinations, but these look like load cases: {listed(sources)}. "
            "Remove it and give the combinations. If they are factored, list their names in combinations.",
        )
    return chosen


def _stated(file: Description, table: ForceTable, facts: ModelFacts, sources: Sources) -> list[LoadCase]:
    if strays := [name for name in file.loads if name not in sources][:30]:
        hints = {name: suggestion(name, list(sources)[:200]) for name in strays}
        raise InputError(*(Problem(f"loads.{name}", f"There is no such load case. {hints[name]}") for name in hints))
    kinds, nothing, cases = {folded(name): kind for name, kind in facts.kinds.items()}, Load(), []
    guesses = {folded(name): keys for name, keys in facts.loads.items()}
    for name, found in sources.items():
        stated, kind = file.loads.get(name, nothing), kinds.get(table.cases[found[0]].parent.casefold())
        if kind and stated.kind is None and (file.cases is None or stated.kind_as(name) is None):
            stated = stated.replace(kind=kind)
        elif (guess := guesses.get(table.cases[found[0]].parent.casefold())) and stated.kind_as(name) is None:
            stated = stated.replace(**{"sway": False} | dict(guess) | stated.to_dict())
        cases.append(LoadCase(name, stated, found))
    return cases


def _as_factored(file: Description, table: ForceTable, facts: ModelFacts, cases: list[LoadCase]) -> Cases:
    """A table's name is a name, and never an expression."""
    chosen = _factored(file, table, facts, {case.name: case.sources for case in cases})
    Cases(table, tuple(cases[: len(chosen)]), (), True)  # refuses too many
    by_name, kept = {case.name: case for case in cases}, []
    as_found = file.combinations is None and file.cases is None and not facts.combinations
    repeats = repeating_envelopes(table, [by_name[name].sources[0] for name in chosen]) if as_found else ()
    chosen = [name for name in chosen if by_name[name].sources[0] not in repeats]
    dead = {folded(name) for name, held in facts.combinations.items() if {*map(facts.kinds.get, held)} == {"D"}}
    for case in map(by_name.__getitem__, chosen):
        names = [case.name, *(table.cases[at].parent for at in case.sources)]
        share = 1.0 if any(is_dead_alone(name) or name.casefold() in dead for name in names) else file.sustained
        stated = case.stated.replace(sustained=share) if case.stated.sustained is None else case.stated
        kept.append(case._replace(stated=stated))
    combinations = tuple(Combination(name, ((name, 1.0),)) for name in chosen)
    return Cases(table, tuple(kept), combinations, True, tuple(chosen), repeats)


def _of_the_model(table: ForceTable, facts: ModelFacts, cases: list[LoadCase]) -> Cases:
    """A case in steps, such as a wind in several directions, acts a step at a time, with each step of another."""
    by_parent: dict[str, list[LoadCase]] = {}
    for case in cases:
        by_parent.setdefault(table.cases[case.sources[0]].parent.casefold(), []).append(case)
    if lacking := sorted(
        {name for held in facts.combinations.values() for name in held if folded(name) not in by_parent}
    ):
        fix = "Export them too. Or, to check the table's factored combinations, give their share, as sustained = 0.6."
        raise input_error("forces", f"The model's combinations need the cases {listed(lacking, 30)}. {fix}")
    combinations: list[Combination] = []
    for name, held in facts.combinations.items():
        steps = ([(step.name, factor) for step in by_parent[folded(case)]] for case, factor in held.items())
        choices = list(islice(product(*steps), max(MOST_COMBINATIONS + 1 - len(combinations), 0)))
        for number, factors in enumerate(choices, 1):
            combinations.append(Combination(f"{name} step {number}" if len(choices) > 1 else name, factors))
    return Cases(table, tuple(Cases(table, tuple(cases), tuple(combinations), False).used), tuple(combinations), False)


def cases_of(file: Description, table: ForceTable, facts: ModelFacts) -> Cases:
    if file.cases is None:
        skipped = {*matching(file.skip_cases, [case.name for case in table.cases])[0]}
        sources: Sources = {case.name: (at,) for at, case in enumerate(table.cases) if case.name not in skipped}
    else:
        sources = _mapped(file.cases, table)
    cases = _stated(file, table, facts, sources)
    if file.sustained is not None:
        return _as_factored(file, table, facts, cases)
    if file.combinations is None:
        if not facts.combinations:
            raise input_error(
                "combinations", 'Missing, and the model has none for strength. Give a set, as "ASCE 7-16".'
            )
        return _of_the_model(table, facts, cases)
    if file.cases is None:
        # The table's own modes and combinations are no load cases, unless the file uses them.
        typed = " ".join([*file.combinations, *file.loads]).casefold()
        spare = {case.name for case in table.cases if is_mode(case) or (is_combination(case) and case.type)}
        cases = [case for case in cases if case.name not in spare or case.name.casefold() in typed] or cases
    kinds = tuple((case.name, case.kind) for case in Cases(table, tuple(cases), (), False).all)
    try:
        combinations = expand_combinations(
            file.combinations, kinds, file.options.light_live_load, file.options.SDS or 0.0
        )
    except InputError as error:
        names = listed((case.name for case in cases), 200)
        hint = Problem("cases", f'Map the table\'s cases to load cases, as in Dead = "D": {names}.')
        raise InputError(*error.problems, *[hint] * (file.cases is None)) from None
    if not combinations:
        raise input_error("combinations", "The set makes no combination of these cases. Add the dead load.")
    found = Cases(table, tuple(cases), combinations, False, file.combinations)
    known = {case.name for case in found.used}
    return replace(
        found, all=tuple(case for case in cases if case.name in known or case.kind or case.name in file.loads)
    )
