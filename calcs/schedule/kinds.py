"""What kind of load a case of the table is, by its name and by its forces."""

from collections.abc import Sequence

import numpy as np

from calcs.codes.load_sets import LATERAL_KINDS
from calcs.files.cells import folded
from calcs.files.diagrams import Floats
from calcs.files.force_table import ForceTable
from calcs.member import Combination
from calcs.model.combinations import expand_combinations, set_named
from calcs.schedule import names
from calcs.schedule.building import Building
from calcs.schedule.cases import LoadCase


def mean_P(table: ForceTable) -> Floats:
    """Of each case over all its rows, positive in compression."""
    return (
        np.bincount(table.case, table.values["P"]) / np.bincount(table.case) * (table.compression == "positive" or -1)
    )


def pushes_sideways(table: ForceTable, at: int) -> bool:
    """A lateral load lifts some columns as it loads others, or bends them more than it loads them."""
    rows = table.case == at
    P = table.values["P"][rows]
    moments = max(np.nansum(np.abs(values[rows])) for role, values in table.values.items() if role[0] == "M")
    return bool(abs(P.sum()) <= 0.5 * np.abs(P).sum() or np.abs(P).sum() * 1000 <= moments)


def is_foreign(table: ForceTable, at: int, lateral: bool) -> bool:
    """Whether a case is of no kind, or is a lateral load that is taken as gravity."""
    case = table.cases[at]
    if names.is_of_no_kind(case.name) or lateral:
        return names.is_of_no_kind(case.name)
    kind = names.kind_in_words(case)
    return kind in LATERAL_KINDS if kind else not names.is_label(case.name) and pushes_sideways(table, at)


def kind_of(building: Building, at: int, gravity: str) -> str:
    """`gravity` is the kind of a load that only weighs. As live load, it is so even where its name hints at wind."""
    case = building.table.cases[at]
    stated = [found.kind for found in building.cases.all if at in found.sources and not building.cases.factored]
    stated += [kind for name, kind in building.facts.kinds.items() if folded(name) == case.parent.casefold()]
    if kind := next(filter(None, stated), None) or names.certain_kind(case):
        return kind
    hinted = names.likely_kind(case)
    if hinted and (hinted not in LATERAL_KINDS or gravity == "D"):
        return hinted
    return (hinted or "W") if pushes_sideways(building.table, at) else gravity


def from_a_set(building: Building, cases: Sequence[LoadCase]) -> tuple[Combination, ...]:
    """By the file's set, or the usual one of its code."""
    file = building.file
    usual = "ASCE 7-16" if file.code.startswith("ACI") else "NBCC 2020"
    chosen = next(filter(set_named, file.combinations or ()), usual)
    kinds = tuple((case.name, case.kind) for case in cases if case.kind)
    return expand_combinations((chosen,), kinds, file.options.light_live_load, file.options.SDS or 0.0)
