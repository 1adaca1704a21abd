"""What the input classes say about each key, so that the form has an entry for every one."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, get_args, get_origin

from calcs.codes.editions import EDITIONS
from calcs.codes.load_sets import load_sets
from calcs.model.base import Model
from calcs.model.column import Column
from calcs.model.values import Measure, OneOf
from calcs.units import Kind
from calcs.widgets.labels import label_of, reworded


class Key(NamedTuple):
    name: str
    help: str
    default: Any
    kind: Kind | None  # of a quantity
    words: tuple[str, ...]  # of a choice
    models: tuple[type[Model], ...]  # of a table, or of a list of tables
    # One of: text, flag, choice, pair, lines (a list typed as text), map (by the user's names), table, tables (a list
    # of them), and either (a table, or a value in its place).
    form: str


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for part in get_args(annotation):
        yield from _parts(part)


def _form(parts: list[Any], is_table: bool, is_choice: bool) -> str:
    lists = [get_args(part) for part in parts if get_origin(part) is tuple]
    if any(get_origin(part) is dict for part in parts):
        return "map"
    if is_table:
        return "either" if str in parts or float in parts else "tables" if lists else "table"
    if lists:
        return "lines" if ... in lists[0] else "pair"
    return "flag" if bool in parts else "choice" if is_choice else "text"


@cache
def keys_of(model: type[Model]) -> dict[str, Key]:
    keys = {}
    for name, field in model.model_fields.items():
        parts = [*_parts(field.annotation), *field.metadata]
        kind = next((part.kind for part in parts if isinstance(part, Measure)), None)
        words = next((part.words for part in parts if isinstance(part, OneOf)), ())
        models = tuple(part for part in parts if isinstance(part, type) and issubclass(part, Model))
        default = None if field.is_required() else field.default
        form = _form(parts, bool(models), bool(words))
        keys[name] = Key(name, field.description or "", default, kind, words, models, form)
    return keys


def model_of(key: Key, value: Any) -> type[Model]:
    """Only the bars have two classes: a grid is a table, and placed bars are a list."""
    return key.models[-1 if isinstance(value, list) else 0]


def _names_in(model: type[Model]) -> Iterator[str]:
    for key in keys_of(model).values():
        yield key.name
        for inner in key.models:
            yield from _names_in(inner)


@cache
def every_key() -> frozenset[str]:
    return frozenset(_names_in(Column))


def _described(model: type[Model]) -> dict[str, Any]:
    return {
        name: {
            "label": label_of(name),
            "help": reworded(key.help, every_key()),
            "form": key.form,
            "default": key.default if isinstance(key.default, str | int | float) else None,
            "unit": key.kind and {"US": key.kind.US.label, "SI": key.kind.SI.label},
            "words": key.words,
            "keys": _described(key.models[0]) if key.models else None,
        }
        for name, key in keys_of(model).items()
        if name != "format"
    }


def usual_set(code: str) -> str:
    return "NBCC 2020" if code.startswith("CSA") else "ASCE 7-16"


@cache
def schema() -> dict[str, Any]:
    """For the browser: the keys of a column, the sets of combinations, and each edition's words and usual set."""
    permitted = {
        name: {"EI": code.EI_options, "inertia": code.inertia_options, "set": usual_set(name)}
        for name, code in EDITIONS.items()
    }
    return {"keys": _described(Column), "sets": list(load_sets()), "permitted": permitted}
