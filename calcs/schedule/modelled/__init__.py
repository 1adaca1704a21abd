"""What an ETABS model tells a schedule: each column's section and frame, each story's load and drift, and doubts."""

from collections.abc import Collection, Sequence
from pathlib import Path

from calcs.etabs.directions import misdirected, shears_of, ways_of
from calcs.etabs.exports import Exports, read_exports
from calcs.schedule.facts import ModelFacts
from calcs.schedule.modelled.columns import Columns
from calcs.schedule.modelled.floors import extent_of
from calcs.schedule.modelled.gravity import lacking_combinations
from calcs.schedule.modelled.loads import cases_add, is_second_order, lacks_p_delta, loads_of_no_kind
from calcs.schedule.modelled.stories import notes_of, stories_of
from calcs.schedule.modelled.sums import misnamed_combinations
from calcs.schedule.modelled.typed import Typist
from calcs.units import System


def facts_of(models: Sequence[Path], forces: Path, code: str, units: System, names: Collection[str] = ()) -> ModelFacts:
    """`names` are the force table's stories."""
    return facts_from(read_exports(models, [forces], names), code, units, tuple(models))


def facts_from(exports: Exports, code: str, units: System, files: tuple[Path, ...] = ()) -> ModelFacts:
    typist = Typist(code, units)
    columns, structure = Columns(exports, typist), exports.structure
    shears = {case: shears_of(exports.stories, case) for case, kind in exports.loads.kinds.items() if kind in "WE"}
    return ModelFacts(
        files=files,
        stories=stories_of(exports, columns.sway, typist),
        columns=columns.facts(),
        kinds=exports.loads.kinds,
        combinations=exports.loads.strength,
        second_order=is_second_order(exports),
        adding=cases_add(exports),
        lacks_p_delta=lacks_p_delta(exports),
        loads=loads_of_no_kind(exports),
        unmarked=exports.loads.unmarked,
        usual=lacking_combinations(exports, code),
        as_named=misnamed_combinations(exports),
        hollow_cases=tuple(exports.loads.hollow),
        loaded_cases=exports.loads.loaded,
        sheared={case: bool(ways_of(steps)) for case, steps in shears.items() if steps},
        misdirected_cases=tuple(misdirected(exports.loads, exports.stories)),
        defined=(*(structure.cases or structure.patterns), *structure.combinations),
        envelopes=exports.loads.envelopes,
        optional=tuple(exports.loads.optional),
        unused_cases=tuple(exports.loads.unused),
        empty_cases=tuple(exports.loads.empty),
        unread_combinations=tuple(exports.loads.unread),
        extent=extent_of(structure),
        notes=tuple(notes_of(exports, code)),
    )
