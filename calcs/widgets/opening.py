"""A column file as entries, slips and all."""

import json
from pathlib import Path
from typing import Any

from calcs.errors import InputError
from calcs.files.column_file import read_column, read_toml
from calcs.model.base import Model
from calcs.model.column import Column
from calcs.widgets.entries import Entries
from calcs.widgets.schema import Key, keys_of, model_of

_DEPTHS = {"outline": 2, "holes": 3}


def _fits(model: type[Model], table: Any) -> bool:
    """Whether the form has an entry for everything in a table, so that each slip can be mended there."""
    keys = keys_of(model)
    return isinstance(table, dict) and all(name in keys and _holds(keys[name], item) for name, item in table.items())


def _is_list(value: Any, depth: int) -> bool:
    if depth == 0:
        return not isinstance(value, list | dict | bool)
    return isinstance(value, list) and all(_is_list(item, depth - 1) for item in value)


def _holds(key: Key, value: Any) -> bool:
    match key.form:
        case "map":
            items = value.values() if isinstance(value, dict) else [[]]
            return all(_fits(key.models[0], item) if key.models else _is_list(item, 0) for item in items)
        case "table":
            return _fits(key.models[0], value)
        case "tables":
            return isinstance(value, list) and all(_fits(key.models[0], item) for item in value)
        case "either":
            items = value if isinstance(value, list) and len(key.models) > 1 else [value]
            return _is_list(value, 0) or all(_fits(model_of(key, value), item) for item in items)
        case "lines":
            return _is_list(value, _DEPTHS.get(key.name, 1))
        case "pair":
            return _is_list(value, 1) and len(value) == 2
    return isinstance(value, bool) if key.form == "flag" else _is_list(value, 0)


def entries_in(path: Path) -> Entries:
    """A file with bad values opens, with them marked. One that the form cannot show or mark raises InputError."""
    try:
        return Entries.of(read_column(path).to_dict())
    except InputError:
        # Dates, nan and inf become text.
        data = json.loads(json.dumps(read_toml(path), default=str), parse_constant=str)
        if isinstance(data.get("combinations"), str):
            data["combinations"] = [data["combinations"]]
        if not _fits(Column, data) or data.pop("format", 1) != 1:
            raise
        entries = Entries.of(data)
        try:
            entries.column()
        except InputError:
            return entries
        raise  # its slips are blanks, which count for nothing in the form
