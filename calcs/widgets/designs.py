"""The bars that the form offers."""

from typing import Any

from calcs.errors import InputError
from calcs.model.resolve import resolve
from calcs.results.result import calculation_of
from calcs.sizing.cautions import cautions
from calcs.sizing.design import design
from calcs.units import AREA
from calcs.widgets.entries import Entries
from calcs.widgets.labels import reworded
from calcs.widgets.schema import every_key


def offered(entries: Entries, step_up: bool) -> dict[str, Any]:
    """Each choice holds what enters it, whichever was entered before: keys of the `section`, and `doubts`."""
    try:
        column = entries.column()
    except InputError:  # the trouble may be only that the bars do not fit
        column = Entries(entries.tree | {"section": entries.tree.get("section", {}) | {"bars": None}}).column()
    found = design(column, step_up=step_up)
    given, result = column.section.to_dict(), calculation_of(found.result)
    unchanged = {key: given.get(key) for choice in found.choices for key in choice["section"]}
    doubts = {id: question for id, question in found.column.doubts.items() if id not in column.doubts}
    notes = [*found.notes, *cautions(resolve(column), result.member)] if found.bars else [found.summary, *found.notes]
    return {
        "choices": [choice | {"section": unchanged | choice["section"], "doubts": doubts} for choice in found.choices],
        "open": [check.title for check in result.in_state("not_made")],
        "notes": [reworded(text, every_key()) for text in notes],
        "units": {"area": AREA.unit(column.units).label, "weight": found.weight_unit},
    }
