"""Which way a lateral case acts, by its name and by its story shears."""

import re

from calcs.etabs.loads import Loads
from calcs.etabs.story_results import StoryResults
from calcs.etabs.structure import Case, Structure

Shears = dict[str, float]  # along "X" and "Y"

_WAY = re.compile(r"(?<![a-z])(?:wl?|wind|e[ql]?|q|s|rsa?|spec|spectrum|seismic|quake)?([xy])(?![a-z]{3})")
_SCALED = 0.79  # of the static shear: no standard scales a spectrum to less than 0.8


def named_way(case: str) -> str:
    """Empty if its name gives neither X nor Y, or both."""
    ways = set(_WAY.findall(case.casefold()))
    return ways.pop().upper() if len(ways) == 1 else ""


def is_spectrum(case: str, structure: Structure) -> bool:
    return "spectrum" in structure.cases.get(case, Case()).type.casefold()


def shears_of(stories: dict[str, StoryResults], case: str) -> list[Shears]:
    """The greatest story shears of each of its steps. There are none if they were not exported."""
    steps = {name for story in stories.values() for name in story.P if name.partition(" step ")[0] == case}
    return [{way: max(abs(s.shears[way].get(step, 0.0)) for s in stories.values()) for way in "XY"} for step in steps]


def ways_of(steps: list[Shears]) -> set[str]:
    return {way for shears in steps for way in "XY" if shears[way] > max(1.0, max(shears.values()) / 2)}


def misdirected(loads: Loads, stories: dict[str, StoryResults]) -> list[str]:
    """A copied case keeps its direction. One in steps may act every way whatever its name, so its kind is judged."""
    combined = {case for factors in loads.strength.values() for case in factors} or loads.kinds
    found = []
    for kind in "WE":
        shears = {case: shears_of(stories, case) for case, its in loads.kinds.items() if its == kind}
        shears = {case: steps for case, steps in shears.items() if case in combined}
        if all(shears.values()) and (ways := ways_of([step for steps in shears.values() for step in steps])):
            found += [case for case in shears if named_way(case) not in ("", *ways)]
    return found


def only_for_scaling(loads: Loads, structure: Structure, stories: dict[str, StoryResults]) -> list[str]:
    """The static earthquakes in no combination whose shear a combined spectrum reaches, each way that they act."""
    reached = dict.fromkeys("XY", 0.0)
    for case in (case for case in loads.kinds if is_spectrum(case, structure)):
        factor = max((abs(factors.get(case, 0.0)) for factors in loads.strength.values()), default=0.0)
        for shears in shears_of(stories, case):
            reached |= {way: max(reached[way], factor * shears[way]) for way in ways_of([shears])}
    return [
        case
        for case in loads.unused
        if loads.kinds.get(case) == "E" and not is_spectrum(case, structure)
        if ways_of(steps := shears_of(stories, case))
        if all(reached[way] >= _SCALED * shears[way] for shears in steps for way in ways_of([shears]))
    ]
