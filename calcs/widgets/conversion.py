"""From one system of units to the other."""

from typing import Any

from calcs.errors import input_error
from calcs.model.base import Model
from calcs.model.column import Column
from calcs.units import LENGTH, MEMBER_LENGTH, Kind, System, inch, internal, mm, split_quantity
from calcs.widgets.entries import ASIDE, Entries, Place
from calcs.widgets.schema import keys_of, model_of

_TOLERANCE = 5e-6  # half a unit in the sixth figure, at the worst
_ROUND_FIGURES = 4
_EXACT_FIGURES = 7
_SMALL_DRIFT = 1 * mm
_SHORT_LENGTH = 2500 * mm


def _shortest(value: float) -> float:
    """A round number that is near enough; or else the exact one, if it is short; or else the fewest figures."""
    rounded = [float(f"{value:.{figures}g}") for figures in range(1, _EXACT_FIGURES + 1)]
    exact = [near for near in rounded if abs(near - value) <= 1e-12 * abs(value)]
    tried = (*rounded[:_ROUND_FIGURES], *exact, *rounded)
    near = next((near for near in tried if abs(near - value) <= _TOLERANCE * abs(value)), value)
    return int(near) if near.is_integer() else near


def converted(value: Any, kind: Kind, old: System, new: System) -> Any:
    """An entry that cannot be read stays as it is, and so stays marked."""
    try:
        number = _shortest(kind.shown(internal(value, kind, old), new))
    except (ValueError, OverflowError, TypeError):
        return value
    if kind is MEMBER_LENGTH:
        return f"{number} {kind.unit(new).label}" if isinstance(value, str) else value
    return number


def _is_read_as_typed(value: Any, place: Place, system: System) -> bool:
    """A drift may be a ratio, and a very short lu in the wrong unit. A converted number would hide that doubt."""
    try:
        size = internal(value, LENGTH, system)
        unit = split_quantity(value, LENGTH)[1] if isinstance(value, str) else None
    except (ValueError, OverflowError, TypeError):
        return False
    is_small_drift = place[-1] == "drift" and 0 < size < _SMALL_DRIFT
    if is_small_drift and not unit and ASIDE not in "".join(map(str, place)):
        example = f"{value} {LENGTH.unit(system).label}"
        message = f"It is small enough to be a ratio. Give it its unit, as {example}, and then switch the units."
        raise input_error(".".join(map(str, place)), message)
    return is_small_drift or (place[-1] == "lu" and unit in (inch, mm) and size < _SHORT_LENGTH)


class Converter:
    """It remembers what each value was typed as, so that going there and back gives "13 ft 4 in" again."""

    def __init__(self) -> None:
        self._typed: dict[tuple[Place, System, Any], Any] = {}

    def switched(self, entries: Entries, new: System) -> Entries:
        old = entries.system
        tree = self._table(entries.tree, Column, (), old, new) if old and old != new else entries.tree
        return Entries(tree | {"units": new})

    def _table(self, value: Any, model: type[Model], place: Place, old: System, new: System) -> Any:
        if isinstance(value, list):
            return [self._table(item, model, (*place, at), old, new) for at, item in enumerate(value)]
        if not isinstance(value, dict):
            return value
        table = dict(value)
        for name, item in value.items():
            key = keys_of(model).get(name.strip(ASIDE).partition(ASIDE)[0])
            if key and key.models:
                table[name] = self._table(item, model_of(key, item), (*place, name), old, new)
            elif key and key.kind:
                table[name] = self._values(item, key.kind, (*place, name), old, new)
        return table

    def _values(self, value: Any, kind: Kind, place: Place, old: System, new: System) -> Any:
        if isinstance(value, list):
            return [self._values(item, kind, (*place, at), old, new) for at, item in enumerate(value)]
        if isinstance(value, dict):
            return {name: self._values(item, kind, (*place, name), old, new) for name, item in value.items()}
        if _is_read_as_typed(value, place, old):
            return value
        result = self._typed.pop((place, old, value), None)
        result = converted(value, kind, old, new) if result is None else result
        self._typed[place, new, result] = value
        return result
