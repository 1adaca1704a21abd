"""A set of exports, read together."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from calcs.errors import InputError, input_error
from calcs.etabs.directions import only_for_scaling
from calcs.etabs.e2k import read_e2k
from calcs.etabs.loads import Loads, loads_of
from calcs.etabs.story_results import StoryResults, is_lateral, story_results
from calcs.etabs.structure import Structure
from calcs.etabs.tables import Tables
from calcs.etabs.workbook import holds_a_model, read_workbook
from calcs.files.sheets import LARGEST_TABLE, grids_of
from calcs.files.text import read_bytes

LARGEST_E2K = 100_000_000


class Exports(NamedTuple):
    structure: Structure
    loads: Loads
    stories: dict[str, StoryResults]
    analysed: Structure | None = None  # the model in the workbook of forces, where another file is the model


def is_workbook(path: Path) -> bool:
    """The content decides, whatever the name ends in."""
    return read_bytes(path, LARGEST_TABLE).startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_exports(models: Sequence[Path], results: Sequence[Path] = (), names: Collection[str] = ()) -> Exports:
    """An .e2k among `models` gives the structure, or else their tables do. `names` are stories that it should hold."""
    texts = [path for path in dict.fromkeys(models) if not is_workbook(path)]
    if len(texts) > 1:
        raise input_error(", ".join(path.name for path in texts), "Only one .e2k file can be the model. Name one.")
    books = [path for path in dict.fromkeys([*models, *results]) if path not in texts and is_workbook(path)]
    grids, tables, newest = {path: grids_of(path) for path in books}, Tables(), Tables()
    for path in books:
        tables.add(path.name, grids[path])
    # The stories' results go with the columns' forces, though the model's workbook may hold older ones.
    for path in (path for path in books if path in results):
        newest.add(path.name, grids[path])
    analysed = None
    if (texts or books[0] not in results) and holds_a_model(newest):
        with suppress(InputError):
            analysed = read_workbook(newest)
    for path in (path for path in books if path not in results):
        newest.add(path.name, grids[path])
    if texts:
        structure = read_e2k(read_bytes(texts[0], LARGEST_E2K), texts[0].name, names)
    elif holds_a_model(tables):
        structure = read_workbook(tables)
    else:
        raise input_error(
            ", ".join(tables.names),
            'There is no model here: no table "Frame Assignments - Section Properties". In ETABS, use File > Export > '
            "ETABS .e2k Text File, or export every table of the Model Definition to Excel.",
        )
    loads = loads_of(structure)
    stories = story_results(newest, structure, loads.kinds)
    # A new pattern is of type Dead until it is changed, and earth pressure has no type of its own.
    loads.kinds = {
        case: kind for case, kind in loads.kinds.items() if kind in ("W", "E") or not is_lateral(stories, case)
    }
    loads.scaling = only_for_scaling(loads, structure, stories)
    loads.unused = [case for case in loads.unused if case not in loads.scaling]
    return Exports(structure, loads, stories, analysed)
