"""The ratio against one input, with the rest held."""

from typing import NamedTuple

from calcs.codes.duties import KINDS
from calcs.errors import InputError
from calcs.member import AXES
from calcs.model.column import Column
from calcs.model.queries import checked_axis
from calcs.report.figures.graph import Graph
from calcs.report.figures.svg import DASHED, FAILING, GREY
from calcs.report.part import Picture
from calcs.results.result import Result, calculation_of, check
from calcs.units import LENGTH, MEMBER_LENGTH, STRESS, Kind, internal

_SCALES = [share / 100 for share in range(60, 151, 5)]
_HIGHEST = 2.0


class Variable(NamedTuple):
    """The keys in some tables that move by the same amount. The first is the one that is plotted."""

    tables: tuple[str, ...]
    keys: tuple[str, ...]
    kind: Kind


def variables_of(column: Column) -> dict[str, Variable]:
    found = {}
    axes = {name: axis for name in AXES if (axis := checked_axis(column, name))}
    if len(axes) == len(AXES) and axes["x"].lu == axes["y"].lu:
        found["lu"] = Variable(AXES, ("lu", "lc"), MEMBER_LENGTH)
    found |= {f"lu about {name}": Variable((name,), ("lu", "lc"), MEMBER_LENGTH) for name in axes}
    sizes = {"rectangle": "bh", "circle": "d"}.get(column.section.shape, "")
    if column.section.shape == "rectangle":
        found["b, with h in step"] = Variable(("section",), ("b", "h"), LENGTH)
    found |= {key: Variable(("section",), (key,), LENGTH) for key in sizes}
    return found | {"f′c": Variable(("materials",), ("fc",), STRESS), "fy": Variable(("materials",), ("fy",), STRESS)}


def _values(column: Column, table: str, variable: Variable) -> dict[str, float]:
    """Those that the column gives, in its units."""
    kind, given = variable.kind, getattr(column, table).to_dict()
    keys = (key for key in variable.keys if key in given)
    return {key: kind.shown(internal(given[key], kind, column.units), column.units) for key in keys}


def _present(column: Column, variable: Variable) -> float:
    return _values(column, variable.tables[0], variable)[variable.keys[0]]


def sweep(column: Column, variable: Variable) -> dict[float, Result]:
    """The result at each value, in the column's units. Values that make no valid column are left out."""
    now, unit = _present(column, variable), variable.kind.unit(column.units).label
    values = {table: _values(column, table, variable) for table in variable.tables}
    results = {}
    for scale in _SCALES:
        changes = {
            table: {key: f"{value + now * (scale - 1):.12g} {unit}" for key, value in values[table].items()}
            for table in values
        }
        try:
            results[now * scale] = check(column.replace(**changes))
        except (InputError, ArithmeticError):
            continue
    return results


def _drawn(results: dict[float, Result], now: float, label: str) -> Graph:
    graph = Graph((420, 270), [(max(results), _HIGHEST)], label, "Demand over limit")
    graph.line(graph.at.all([(0, 1), (max(results), 1)]), 0.7, FAILING)
    graph.line(graph.at.all([(now, 0), (now, _HIGHEST)]), 0.8, GREY, DASHED)
    capacity = [(value, each.ratio) for value, each in results.items() if each.ratio and each.ratio <= _HIGHEST]
    graph.line(graph.at.all(capacity), 1.0)
    for value, result in results.items():
        if (governing := calculation_of(result).governing) and governing.ratio is not None:
            colour = {True: "#000", False: FAILING, None: GREY}[result.ok]
            graph.dot(graph.at(value, min(governing.ratio, _HIGHEST)), 2.4, colour)
    return graph


def sweep_picture(column: Column, name: str) -> Picture:
    _, keys, kind = variable = variables_of(column)[name]
    results = sweep(column, variable)
    now = _present(column, variable)
    failures = dict.fromkeys(KINDS[name] for result in results.values() for name in calculation_of(result).failures)
    caption = "The line is the capacity ratio. Each mark is the governing check of a whole calculation: red where it "
    caption += f"fails, and grey where it is incomplete. Those over {_HIGHEST:g} are drawn at the top."
    caption += f" What fails: {'; '.join(failures)}." * bool(failures)
    caption += f" Any {keys[-1]} changes by the same amount as {keys[0]}." * (len(keys) > 1)
    caption += " The bars, the loads, and any k, ψ, ΣPc or drift given as a number stay as they are."
    caption += " Values that make no valid column are left out." * (len(results) < len(_SCALES))
    return _drawn(results, now, f"{name}, {kind.unit(column.units).label}").picture(caption)
