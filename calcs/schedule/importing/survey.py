"""What a set of exports holds, what it lacks, and the entries that a schedule file needs for it."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from calcs.codes.editions import EDITIONS, standard_key
from calcs.errors import input_error, listed, quoted
from calcs.etabs.exports import Exports, read_exports
from calcs.files.cells import folded
from calcs.files.force_table import ForceTable
from calcs.member import AXES
from calcs.model.loads import Load
from calcs.schedule.facts import ModelFacts
from calcs.schedule.importing.files import Files
from calcs.schedule.modelled import facts_from
from calcs.schedule.modelled.stories import DRIFT_TABLES
from calcs.schedule.names import is_combination, is_mode
from calcs.units import System

_USUAL_CODE = "ACI 318-19"
_FORCES = '"Element Forces - Columns"'


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else noun.replace('story', 'storie') + 's'}"


class Survey:
    def __init__(self, files: Files, earlier: Mapping[str, Any], code: str | None) -> None:
        self.files, self.earlier, self.chosen_code = files, earlier, code
        self.found: list[str] = []
        self.needs: list[str] = []
        self.entries: dict[str, tuple[Any, str]] = {}  # each with its comment
        if not files.has_model and files.forces is None:
            fix = f"Name the model's .e2k file, and a workbook with the table {_FORCES}."
            raise input_error(
                listed(path.name for path in files.models), f"There is no model here, and no forces. {fix}"
            )
        self.table = table = files.forces and ForceTable(
            files.forces, earlier.get("sheet"), earlier.get("table_units", {}), None, earlier.get("encoding")
        )
        stories = {story for story, _ in table.members} if table else ()
        exports = (
            read_exports(files.models, [files.forces] if files.forces else [], stories) if files.has_model else None
        )
        self.code, self.units = self._code(exports), self._units(exports)
        self.facts = facts_from(exports, self.code, self.units) if exports else ModelFacts()
        if exports:
            self._of_model(exports)
        else:
            self.needs.append("The model: import its .e2k file too. Or give the materials, section and frame by hand.")
        if table:
            self._of_forces(table)
            self._of_loads(table, exports)
        else:
            self.needs.append(f"The forces: export {_FORCES}, {DRIFT_TABLES} for the load cases, and import again.")
        if exports and table:
            self._of_stories(exports)

    def _code(self, exports: Exports | None) -> str:
        theirs = exports.structure.code if exports else ""
        known = {standard_key(name): name for name in EDITIONS}
        code = self.chosen_code or known.get(standard_key(str(self.earlier.get("code", theirs))))
        if code is None:
            why = f"the model's is {theirs}, which calcs lacks" if theirs else "the exports name none"
            self.needs.append(f"The edition: {why}. It is set to {_USUAL_CODE}: confirm it, and the load factors.")
        self.entries["code"] = code or _USUAL_CODE, "" if code else "confirm this: it is not from the model"
        return code or _USUAL_CODE

    def _units(self, exports: Exports | None) -> System:
        metric = exports.structure.metric if exports else not (self.table and self.table.in_US_units)
        units: System = "US" if str(self.earlier.get("units", "SI" if metric else "US")).upper() == "US" else "SI"
        self.entries["units"] = units, "of the results, and of any bare number below"
        return units

    def _of_model(self, exports: Exports) -> None:
        structure, columns = exports.structure, self.facts.columns
        concrete = {key: column for key, column in columns.items() if not column.left_out}
        turned = Counter(
            round(c.angle % 360, 1) for c in concrete.values() if c.angle and round(c.angle % 180, 1) % 180
        )
        stories = _counted(len(structure.stories), "story") + ", " if structure.stories else ""
        self.found.append(
            f"{structure.source} ({structure.program or 'ETABS'}): {stories}"
            f"{_counted(len(concrete), 'concrete column')} "
            f"of {_counted(len({c.group for c in concrete.values()}), 'section')}."
        )
        if turned:
            self.found.append(f"Turned in plan: {listed(f'{n} by {angle:g}°' for angle, n in turned.most_common())}.")
        if through := [f"{story}/{label}" for (story, label), column in concrete.items() if column.runs]:
            self.found.append(f"Running on through a level that does not brace them: {listed(through)}.")
        for reason, count in Counter(c.left_out for c in columns.values() if c.left_out).items():
            self.found.append(f"Left out: {_counted(count, 'column')}, {reason}.")
        if structure.p_delta:
            self.found.append("The analysis includes P-delta, so the moments are not magnified for sway again.")
        if structure.p_delta and self.code.startswith("ACI"):
            self.needs.append(
                "For slender columns that sway, the 1.4 limit, which needs first-order moments. Export a run without "
                "P-delta in place of this one, or compare the two and put second_order_limit_x and _y in [accept]."
            )
        self.found += structure.notes
        if structure.missing:
            self.needs.append(f"The model's .e2k file, or these tables: {'; '.join(structure.missing)}.")
        if not concrete:
            self.needs.append("A concrete column: the model has none, so there is nothing to check.")
        for reason, count in Counter(c.unreadable for c in concrete.values() if c.unreadable).most_common(20):
            self.needs.append(f"A section in a group, for {_counted(count, 'column')}. {reason}")
        bare = Counter(c.group for c in concrete.values() if not c.unreadable and "bars" not in c.settings["section"])
        if bare:
            self.needs.append(
                f"Bars for {_counted(bare.total(), 'column')}, where the model has none or only placeholders: "
                f"{quoted(bare)}. Add --design to calcs schedule, or give bars in a group."
            )

    def _of_forces(self, table: ForceTable) -> None:
        combinations = sum(map(is_combination, table.cases))
        cases = sum(not is_mode(case) for case in table.cases) - combinations
        self.found.append(
            f"{table.place}: forces on {_counted(len(table.members), 'column')}, "
            f"under {_counted(cases, 'load case')} and {_counted(combinations, 'combination')}."
        )
        if self.facts.columns:
            loaded = {(folded(story), folded(label)): f"{story}/{label}" for story, label in table.members}
            modelled = {(folded(s), folded(label)): (f"{s}/{label}", c) for (s, label), c in self.facts.columns.items()}
            if lacking := [name for key, (name, c) in modelled.items() if key not in loaded and not c.left_out]:
                self.needs.append(f"Forces for {_counted(len(lacking), 'column')} of the model: {listed(lacking, 5)}.")
            if strays := [name for key, name in loaded.items() if key not in modelled]:
                self.needs.append(f"The model that gave these forces. This one has no {listed(strays, 5)}.")

    def _of_loads(self, table: ForceTable, exports: Exports | None) -> None:
        facts, held = self.facts, {folded(case.parent) for case in table.cases}
        needed = list(dict.fromkeys(case for factors in facts.combinations.values() for case in factors))
        if exports and facts.combinations:
            others = f"; {len(exports.loads.service)} others are left out" if exports.loads.service else ""
            self.found.append(
                f"{_counted(len(facts.combinations), 'strength combination')}, {exports.loads.chosen_by}{others}."
            )
            self.needs += [
                f'Combination "{name}" written out, since {why}.' for name, why in exports.loads.unread.items()
            ]
        if facts.combinations and "combinations" in self.earlier and "sustained" not in self.earlier:
            self.found.append("The file's own combinations overrule the model's. Remove them to use the model's.")
        if "sustained" in self.earlier:
            self._of_factored()
        if {"sustained", "combinations"} & set(self.earlier):
            return
        lacking = [case for case in needed if folded(case) not in held]
        factored = [case.name for case in table.cases if is_combination(case)]
        cases = [case.parent for case in table.cases if not is_combination(case) and not is_mode(case)]
        unknown = [
            name for name in dict.fromkeys(needed or cases) if not (facts.kinds.get(name) or Load().kind_as(name))
        ]
        if factored and (lacking or (not needed and (unknown or not cases))):
            self.entries["sustained"] = 1.0, "the share of P that is sustained: this is the worst, so give the real one"
            if not needed:
                self.needs.append('The strength combinations, as combinations = ["ULS*"]. Until then, all are checked.')
            self.needs.append(
                "The sustained share of the factored loads, which is set to 1.0. Or export the load cases."
            )
            self._of_factored()
            return
        if lacking:
            self.needs.append(f"Forces for the load cases {quoted(lacking, 1000)}, which the combinations hold.")
        if not needed:
            usual = "NBCC 2020" if self.code.startswith("CSA") else "ASCE 7-16"
            self.entries["combinations"] = usual, "confirm this: the exports have no strength combinations"
            self.needs.append(f"The combinations: the exports have none for strength. They are set to {usual}.")
        if unknown := [name for name in unknown if name not in (*self.earlier.get("loads", {}), *facts.loads)]:
            self.needs.append(
                f'The kind of {quoted(unknown, 1000)}, in [loads], as in "{unknown[0]}" = {{ kind = "D" }}.'
            )

    def _of_factored(self) -> None:
        """What a table of combinations cannot be checked for."""
        facts = self.facts
        frames = (c.settings[a] for c in facts.columns.values() for a in AXES if a in c.settings and a not in c.leans)
        if not facts.second_order and any(frame.get("sway") is not False for frame in frames):
            self.needs.append(
                "The forces of the load cases, or an analysis with P-delta, if a story sways. "
                "Factored combinations do not say which moments δs acts on, so its check is refused."
            )
        if facts.usual:
            self.needs.append(f"Combinations as severe as these, which the model lacks: {listed(facts.usual, 30)}.")
        if facts.as_named:
            self.needs.append(f"The factors of these, which are less than named: {listed(facts.as_named, 30)}.")

    def _of_stories(self, exports: Exports) -> None:
        stories = {story for (story, _), column in self.facts.columns.items() if not column.left_out}
        known = [name for name, story in self.facts.stories.items() if len(story.sway) == 2 and name in stories]
        if known:
            self.found.append(f"Shears and drifts, for Q, in {_counted(len(known), 'story')}.")
        # P-delta needs no Q, but only the drift shows that walls keep a story from swaying.
        asked = {question.id for column in self.facts.columns.values() for question in column.questions}
        lacking = [name for name in self.facts.stories if name in stories and name not in known]
        if lacking and (not exports.structure.p_delta or asked & {"sway_x", "sway_y"}):
            self.needs.append(
                f"The tables {DRIFT_TABLES}, for a lateral case each way, so that Q can decide sway in "
                f"{listed(lacking, 5)}. Without them a story sways, unless it has walls or braces."
            )
