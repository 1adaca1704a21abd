"""Cells copied with their headings, from a spreadsheet or from ETABS, as the table of loads."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from calcs.errors import InputError, Problem
from calcs.member import AXES
from calcs.model.loads import Load
from calcs.schedule.typed import load_of, stations_of
from calcs.units import FORCE, MEMBER_LENGTH, MOMENT, System, internal, show
from calcs.widgets.clipboard import Block
from calcs.widgets.editor import Reply, question
from calcs.widgets.entries import ASIDE, LINKS, Entries
from calcs.widgets.pasted_column import PastedColumn, Reading

Row = dict[str, Any]
_UNITS = (("kip", "ft"), ("kip", "in"), ("kN", "m"), ("N", "mm"), ("tonf", "m"))
_SHARES = (1, 0.9, 0.8, 0.7, 0.6, 0.5)
_LONGER = 1.01
_LONGEST = 2000  # of a question in a column file
_EARLIER = {key: f"{ASIDE}{key}{ASIDE}unfactored" for key in ("loads", "combinations")}
_RAISED = f"{ASIDE}raised"  # the ids of the doubts that the last paste listed
# Checks whose acceptance was a statement about the loads of that time.
_OF_THE_LOADS = re.compile(
    r"sign_of_P|moment_axes|sway_weight|dead_load|snow|unused_cases|patterns|sustained_dead_load"
    r"|cases_as_combinations|combinations_as_cases"
    r"|(short_moments|zero_span|shear_length|shear_sign|shear_axis|stations|braced_part|hinge|sway_curvature"
    r"|base_moment|peak|curvature|sway_moments|borrowed_kind|superposed|story_load)_[xy]"
)


def _switch(name: str, label: str, options: dict[Any, str], chosen: Any) -> dict[str, Any]:
    return {"name": name, "label": label, "options": list(options.items()), "chosen": chosen}


def _tidy(value: Any) -> Any:
    """Without the long tail that a change of units leaves."""
    if isinstance(value, dict):
        return {key: _tidy(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_tidy, value))
    if not isinstance(value, float):
        return value
    rounded = float(f"{value:.7g}") + 0.0
    return str(value) if not math.isfinite(value) else int(rounded) if rounded.is_integer() else rounded


def _look_factored(block: Block, member: tuple[str, str]) -> bool:
    lines, header = block.members[member], block.header
    if types := {block.text(line, "type").casefold() for line in lines} - {""}:
        return any(each.startswith("comb") for each in types)
    heading = header.cells[header.at["case"]].casefold() if "case" in header.at else ""
    named = any(Load().kind_as(block.text(line, "case")) for line in lines)
    return ("comb" in heading and "case" not in heading) or not named


def _lengths(entries: Entries, system: System) -> dict[str, float]:
    """The lu of each axis that has one."""
    found: dict[str, float] = {}
    for axis in AXES:
        with suppress(ValueError, KeyError):
            if 0 < (lu := internal(entries.data()[axis]["lu"], MEMBER_LENGTH, system)) < 1e5:
                found[axis] = lu
    return found


def _rows(block: Block, column: PastedColumn, reading: Reading, system: System) -> list[Row]:
    rows = []
    for at, (case, source) in enumerate(zip(column.forces.cases, column.sources, strict=True)):
        row: Row = {"name": case.name, **load_of(column.forces, at, system)}
        lines = column.lines_of(source)
        if reading.factored:
            row["sustained"] = source.stated.sustained
        elif Load().kind_as(case.name) is None and (kind := column.lateral_kind(source)):
            row["kind"] = kind
        for key, end in block.blank_ends(lines):
            row.setdefault(key, [0, 0])[end] = ""
        rows.append(_tidy(row | block.others(lines, -1 if reading.compression == "negative" else 1)))
    return rows


def _with_what_was_given(rows: list[Row], entries: Entries) -> tuple[list[Row], list[str]]:
    """A case keeps what describes it, such as its sustained share, but none of its earlier forces on this column."""
    earlier = dict(zip(entries.case_names, entries.tree["loads"], strict=True))
    kept = [
        {key: value for key, value in earlier.pop(row["name"], {}).items() if not re.match(f"[PMV]|at_|{ASIDE}", key)}
        | row
        for row in rows
    ]
    return kept, list(filter(None, earlier))


def _with_doubts(tree: Mapping[str, Any], doubts: Mapping[str, str]) -> tuple[dict[str, Any], list[str]]:
    """What was asked or accepted of the earlier loads goes with them. The list is of the acceptances that went."""
    raised, accepted = tree.get(_RAISED, []), tree.get("accept") or {}
    gone = [id for id in accepted if id in raised or id in doubts or _OF_THE_LOADS.fullmatch(id)]
    earlier = {id: text for id, text in (tree.get("doubts") or {}).items() if id not in raised}
    return {
        "doubts": earlier | {id: text[:_LONGEST] for id, text in doubts.items()},
        "accept": {id: why for id, why in accepted.items() if id not in gone},
        _RAISED: list(doubts),
    }, gone


def _pasted(
    entries: Entries,
    block: Block,
    compression: str = "",
    factored: bool | None = None,
    member: str = "",
    sustained: float = 1,
) -> Reply:
    system, exported = entries.system or "US", block.header.exported
    shown = [role in block.header.at for role in ("story", "column")]
    members = {"/".join(name for name, it in zip(pair, shown, strict=True) if it): pair for pair in block.members}
    member = member if member in members else next(iter(members))
    compression = compression or ("negative" if exported else "positive")
    factored = _look_factored(block, members[member]) if factored is None else factored
    lengths = _lengths(entries, system)
    settings = {"code": "CSA A23.3-19" if str(entries.tree.get("code")).startswith("CSA") else "ACI 318-19"}
    frames = {axis: {"lu": f"{lu:.10g} mm"} for axis, lu in lengths.items()}
    reading = Reading(compression, factored, sustained, {**settings, "units": system, **frames})
    column = PastedColumn(block, members[member], reading)
    rows, doubts = _rows(block, column, reading, system), dict(column.doubts())
    if (span := column.forces.length) and span > _LONGER * min(lengths.values(), default=0):
        doubts["span_of_stations"] = (
            f"The pasted stations span {show(span, MEMBER_LENGTH, system)}, and lu may be less."
        )

    unit = MEMBER_LENGTH.unit(system)
    heights = [f"{_tidy(height / unit.size)} {unit.label}" for height in stations_of(column.forces, rows)]
    questions, withdrawn = _with_doubts(entries.tree, doubts)
    tree: dict[str, Any] = entries.tree | questions | {"stations": heights}
    # The load cases wait behind factored rows, so that a wrong guess at what was pasted loses nothing.
    earlier = {key: tree.get(aside if entries.are_factored else key) for key, aside in _EARLIER.items()}
    notes = ["Mx is M3 and My is −M2."] * exported
    if factored:
        tree |= {"loads": rows} | {_EARLIER[key]: value for key, value in earlier.items()}
    else:
        tree["loads"], gone = _with_what_was_given(rows, Entries({"loads": earlier["loads"] or []}))
        tree["combinations"] = earlier["combinations"]
        notes += [f"Removed: {', '.join(gone)}. Undo restores them."] * bool(gone)
    tree[LINKS] = tree.get(LINKS, {}) | {"factored": factored}

    switches = [
        _switch("compression", "Compression was", {"positive": "positive", "negative": "negative"}, compression),
        _switch("factored", "The rows are", {True: "factored", False: "load cases"}, factored),
    ]
    if factored and "sustained" not in block.header.at:
        switches.append(_switch("sustained", "Sustained", {share: f"{share:.0%}" for share in _SHARES}, sustained))
    if len(members) > 1:
        switches.append(_switch("member", f"Of {len(members)} columns", {name: name for name in members}, member))
    notes += [f"Left out {column.left_out} {'load cases' if factored else 'combinations'}."] * bool(column.left_out)
    notes += ["An envelope gives a row for each pairing of its bounds."] * (len(rows) > len({*column.sources}))
    notes += ["What varies along the column is below the table."] * any("at_stations" in row for row in rows)
    notes += [f"{concern.question} So each is taken as that." for concern in column.whole]
    notes += [f"No longer accepted, as the loads differ: {', '.join(withdrawn)}."] * bool(withdrawn)
    notes += ["Numbers with no unit are in the table's units."] * block.takes_the_forms_units
    return {"change": tree, "say": " ".join([f"Pasted {len(rows)} rows.", *notes]), "switches": switches}


def pasted(entries: Entries, text: str, units: Sequence[str] = (), **choices: Any) -> Reply:
    """The entries with the table replaced, and a switch for each way in which the cells could be read otherwise."""
    stated = {FORCE: units[0], MEMBER_LENGTH: units[1], MOMENT: "-".join(units)} if units else {}
    try:
        block = Block(text, entries.system or "US", stated)
        if block.needs_units:
            answers = {", ".join(each): {"units": each} for each in _UNITS}
            return question("Some of these cells have no units. Which are they in?", **answers)
        return _pasted(entries, block, **choices)
    except InputError as error:
        raise InputError(Problem("", "Nothing was pasted."), *error.problems) from None
