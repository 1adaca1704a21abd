"""Each story's whole load, and its drift under shear, from ETABS's tables of results."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from calcs.etabs.structure import Structure
from calcs.etabs.tables import Row, Tables
from calcs.units import FORCE, LENGTH

_CASE = "Output Case|Load Case/Combo|Load Case"
_LEAST_SHEAR = 1.0


class Drift(NamedTuple):
    shear: float
    drift: float
    case: str
    table: str


@dataclass
class StoryResults:
    P: dict[str, float] = field(default_factory=dict)  # by case, with walls; positive in compression
    pier_P: dict[str, float] = field(default_factory=dict)  # by case, on the walls that have a pier's label
    shears: dict[str, dict[str, float]] = field(default_factory=lambda: {"X": {}, "Y": {}})  # by direction and case
    drifts: dict[str, Drift] = field(default_factory=dict)  # by direction


def is_lateral(stories: dict[str, StoryResults], case: str) -> bool:
    """Whether its story shear is more than gravity gives, as between supports at several levels."""
    known = [story for story in stories.values() if case in story.P]
    shear = max((abs(story.shears[way][case]) for story in known for way in "XY"), default=0.0)
    return shear > 1000 + 0.2 * max((abs(story.P[case]) for story in known), default=0.0)


def _case_of(row: Row) -> str:
    """As the force table names it. Empty for a mode."""
    step, number = row.text("Step Type").casefold(), row.text("Step Number")
    if step == "mode":
        return ""
    return f"{row.text(_CASE)} step {number}" if step.startswith("step") and number else row.text(_CASE)


def story_results(tables: Tables, structure: Structure, kinds: dict[str, str]) -> dict[str, StoryResults]:
    results: dict[str, StoryResults] = defaultdict(StoryResults)
    static: set[str] = set()
    for row in tables.rows("Story Forces", "Story", _CASE, "Location", "P"):
        if row.text("Location").casefold() == "bottom" and (case := _case_of(row)):
            story, P = results[row.text("Story")], row.needed("P", FORCE)
            spectrum = "spec" in row.text("Case Type").casefold()
            story.P[case] = 0.0 if spectrum else max(P, story.P.get(case, P))
            for direction in "XY":
                story.shears[direction][case] = row.value(f"V{direction}", FORCE) or 0.0
            if row.text("Step Type").casefold() not in ("max", "min") or spectrum:
                static.add(case)
    piers: dict[tuple[str, str, str], list[float]] = defaultdict(list)
    for row in tables.rows("Pier Forces", "Story", "Pier", _CASE, "Location", "P"):
        if row.text("Location").casefold() == "bottom" and (case := _case_of(row)):
            spectrum = "spec" in row.text("Case Type").casefold()
            piers[row.text("Story"), row.text("Pier"), case].append(0.0 if spectrum else -row.needed("P", FORCE))
    for (name, _, case), loads in piers.items():
        # One pier's Max goes with another's Min, so an envelope counts at its middle.
        results[name].pier_P[case] = results[name].pier_P.get(case, 0.0) + (max(loads) + min(loads)) / 2
    _add_drifts(tables, structure, kinds, results, static)
    return dict(results)


def _add_drifts(
    tables: Tables, structure: Structure, kinds: dict[str, str], results: dict[str, StoryResults], static: set[str]
) -> None:
    """From the best table that there is, and its lateral case under which the story is most flexible."""
    heights = {story.name: story.height for story in structure.stories}
    found: dict[tuple[str, str], list[tuple[tuple[int, ...], float, Drift]]] = defaultdict(list)

    def offer(rank: int, row: Row, direction: str, drift: float | None, shears: tuple[float, float] | None) -> None:
        story, case = row.text("Story"), _case_of(row)
        if shears is None and story in results and case in static:
            shears = results[story].shears["X"][case], results[story].shears["Y"][case]
        if shears is None or not drift or direction not in ("X", "Y"):
            return
        along, across = map(abs, shears if direction == "X" else shears[::-1])
        # Under gravity, or a load the other way, the drift has little to do with this shear.
        kind = kinds.get(row.text(_CASE))
        if along > max(_LEAST_SHEAR, across / 2) and kind in ("W", "E", None):
            if kind is None and story in results and along < 1e-3 * abs(results[story].P.get(case, 0.0)):
                return
            order = (kind is None, "spec" in row.text("Case Type").casefold(), along < 4 * across, rank)
            found[story, direction].append(
                (order, -abs(drift) / along, Drift(along, abs(drift), case, row.table.title))
            )

    for row in tables.rows("Story Max Over Avg Drifts|Story Max/Avg Drifts", "Story", _CASE, "Direction", "Avg Drift"):
        offer(0, row, row.text("Direction"), row.value("Avg Drift", LENGTH), None)
    for row in tables.rows("Story Stiffness", "Story", _CASE):
        shears = row.value("Shear X", FORCE) or 0.0, row.value("Shear Y", FORCE) or 0.0
        for direction in "XY":
            offer(1, row, direction, row.value(f"Drift {direction}", LENGTH), shears)
    # This one is a ratio, at the worst point of the floor.
    for row in tables.rows("Story Drifts", "Story", _CASE, "Direction", "Drift"):
        offer(2, row, row.text("Direction"), (row.value("Drift") or 0.0) * heights.get(row.text("Story"), 0.0), None)
    for (story, direction), offers in found.items():
        results[story].drifts[direction] = min(offers)[2]
