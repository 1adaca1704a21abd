"""What an analysis model knows of a building. It lies under the schedule file, whose own entries win.

Settings are written as in a group of the schedule file, each value with its unit, as in
`{"section": {"b": "400 mm"}, "materials": {"fc": "30 MPa"}, "x": {"lu": "3200 mm", "bottom": 1.0}}`, so that a column
can be saved as a column file. Plain numbers are in N and mm. Stories, columns and cases have the force table's names,
in any letter case.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calcs.report.figures.plan import Floor

Settings = Mapping[str, Any]  # of "materials", "section", "x" and "y"


@dataclass(frozen=True)
class Question:
    """What only the engineer knows. It is asked if one of its readings fails the column, or if it has none."""

    id: str  # what [accept] names
    text: str
    settle: str  # the line of the schedule file that settles it
    readings: Mapping[str, Settings] = field(default_factory=dict)  # by their words, such as "with lu = 7.2 m"
    settled_by: tuple[str, ...] = ()  # keys such as "x.lu" that answer it; "not x.sway" does so only if false


@dataclass(frozen=True)
class ColumnFacts:
    group: str = ""  # such as the name of its section. A design gives one layout of bars to each group
    settings: Settings = field(default_factory=dict)
    sources: Mapping[str, str] = field(default_factory=dict)  # where a key, such as "x.lu" or "section", came from
    angle: float | None = None  # degrees in plan, as ETABS has it
    place: tuple[float, float] | None = None  # in plan
    slope: tuple[float, float] = (0.0, 0.0)  # how far its top is from its bottom along X and Y, over its length
    size: tuple[float, float | None] | None = None  # its depth, and its width unless it is round, for the plan
    questions: tuple[Question, ...] = ()
    # By axis, the pieces of a column that runs through an unbraced level: story, column and height of its bottom.
    runs: Mapping[str, tuple[tuple[str, str, float], ...]] = field(default_factory=dict)
    Pc_in: tuple[str, ...] | None = None  # the stories whose ΣPc it counts in, if not just its own
    leans: tuple[str, ...] = ()  # the axes about which it is pinned at both ends, and so is checked as braced
    propped: tuple[str, ...] = ()  # the axes about which it sways with its story, but adds nothing to ΣPc
    detached: tuple[str, ...] = ()  # the axes about which an end of it is not tied to the rest of its floor
    clear: float = 0.0  # the least that its stations should span
    length: float | None = None  # between its joints
    alone: tuple[str, ...] = ()  # the axes about which an end of it is not held, so that it is a story of its own
    left_out: str = ""  # why it is no concrete column. It is listed, and its load stays in ΣP
    unreadable: str = ""  # why it cannot be checked. It is INCOMPLETE, unless the file gives its section


@dataclass(frozen=True)
class StoryFacts:
    total_P: Mapping[str, float] = field(default_factory=dict)  # by the table's case, with walls; compression positive
    sway: Mapping[str, Settings] = field(default_factory=dict)  # by global "X" and "Y": the keys of a story's x or y
    sources: Mapping[str, str] = field(default_factory=dict)  # of each direction's drift
    pier_P: Mapping[str, float] = field(default_factory=dict)  # with no total_P: the load on its walls, by case
    others_bear: bool = False  # whether walls that are no piers, or braces, may carry load that only total_P has
    floor: Callable[[], Floor] | None = None  # for its plan
    braced: tuple[str, ...] = ()  # of global "X" and "Y", those along which it has a wall or a brace


@dataclass(frozen=True)
class ModelFacts:
    files: tuple[Path, ...] = ()
    stories: Mapping[str, StoryFacts] = field(default_factory=dict)  # from the bottom up
    columns: Mapping[tuple[str, str], ColumnFacts] = field(default_factory=dict)  # by story and column
    kinds: Mapping[str, str] = field(default_factory=dict)  # of each load case: D, L, Lr, S, R, W or E
    combinations: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # for strength: factors by load case
    second_order: bool = False  # whether the forces include P-delta, so that δs is 1
    adding: bool = (
        False  # whether second-order cases were all analysed under the combinations' gravity load, and so add
    )
    lacks_p_delta: str = ""  # why its combinations are not known to be fully second order
    # Of a case of no kind: the keys of [loads] to take. With no "sway", that is not known.
    loads: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    unmarked: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # factored, but not marked for design
    usual: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # where none is about as severe
    as_named: Mapping[str, Mapping[str, float]] = field(default_factory=dict)  # where a name says more than its terms
    envelopes: Mapping[str, Collection[str]] = field(default_factory=dict)  # the combinations that each one holds
    optional: tuple[str, ...] = ()  # combinations that may not be for strength, so that a table need not hold them
    unused_cases: tuple[str, ...] = ()  # loads that no strength combination holds
    empty_cases: tuple[str, ...] = ()  # of those, the ones that the model seems not to load
    hollow_cases: tuple[str, ...] = ()  # that lack the pattern of their name, which no combined case holds
    loaded_cases: Mapping[str, bool] = field(default_factory=dict)  # that may hold a load, and whether it is seen
    sheared: Mapping[str, bool] = field(default_factory=dict)  # whether a lateral case has story shear, where known
    misdirected_cases: tuple[str, ...] = ()  # named for a direction along which no combined case of their kind acts
    defined: tuple[str, ...] = ()  # all its cases and combinations. A table with others is of another analysis
    unread_combinations: tuple[str, ...] = ()
    extent: tuple[tuple[float, float], ...] = ()  # opposite corners of the building in plan
    notes: tuple[str, ...] = ()
