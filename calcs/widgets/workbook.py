"""The form for an engineer's own columns: a job's files, its designs and its PDFs."""

import re
from collections.abc import Generator
from functools import cache
from pathlib import Path
from typing import Any

from calcs.errors import InputError, input_error
from calcs.files.column_file import read_toml, write_column
from calcs.report.current import SUBJECTS, Subject
from calcs.resources import EXAMPLE_COLUMNS, TEMPLATES
from calcs.results.result import check
from calcs.units import System
from calcs.widgets import designs, results, sweep
from calcs.widgets.buildings import Buildings
from calcs.widgets.conversion import Converter
from calcs.widgets.editor import Editor, Origin, Replies, Reply, Screen, opened, printing, question
from calcs.widgets.entries import Entries
from calcs.widgets.exports import Exports
from calcs.widgets.job import Job, digest_of
from calcs.widgets.opening import entries_in
from calcs.widgets.printed import notebooks_with_own_cells, printed_sheet, shown_column
from calcs.widgets.printer import Printer
from calcs.widgets.schema import schema, usual_set

_CONVERTED = (
    "Converted every value to {units} units. Bar sizes are kept. ACI's constants, such as those in Ec, β1 and "
    "the minimum moment, differ slightly between its US and SI editions, so the results move a little."
)
_OF_THE_JOB = ("code", "units", "project")  # what a blank column takes from the one before it


@cache
def _examples() -> dict[str, str]:
    return {path.name: read_toml(path)["title"] for path in sorted(EXAMPLE_COLUMNS.glob("*.toml"))}


@cache
def _sample() -> Entries:
    return entries_in(TEMPLATES / "column.toml")


def _opened(entries: Entries, origin: Origin, note: str = "", combination: str | None = None) -> Reply:
    """The browser marks each value of the sample until the engineer has been to it."""
    reply = opened(entries, origin, note, combination)
    reply["column"]["sample"] = entries.fingerprint() == _sample().fingerprint()
    return reply


def _unopened(path: Path, error: InputError) -> Reply:
    slips = [{"where": field, "message": message} for field, message in error.problems]
    return {"refused": [{"where": "", "message": f"{path.name} was not opened. Mend it in a text editor."}, *slips]}


class Workbook(Editor):
    def __init__(self, home: Path, first: str | None = None) -> None:
        """`first` names the file to show, in place of the one that was last on the screen."""
        self.job, self._first = Job(home), first
        self._converter, self._printer = Converter(), Printer(self.job)
        self._buildings, exports = Buildings(self.job), Exports(self.job)
        super().__init__(
            *(self.start, self.list, self.open, self.new, self.save, self.print),
            *(self.convert, self.paste, self.design, self.plot, self.from_building),
            *(exports.exports, exports.upload, exports.read_exports),
            *(self._buildings.building, self._buildings.settle, self._buildings.spreadsheet),
        )

    def start(self, screen: Screen) -> Replies:
        job = {"name": self.job.folder.name, "home": str(self.job.home), "examples": _examples()}
        first, self._first = self._first, None
        yield {"schema": schema(), "job": job, "first": first}
        try:
            draft, note = self.job.draft(), ""
        except InputError:
            draft, note = None, "The copy of the last entries is damaged, so this is the saved file."
        if draft and draft.unsaved:
            origin = Origin(file=draft.file, digest=draft.digest) if draft.from_file else Origin()
            yield _opened(
                Entries(draft.entries), origin, "Restored the changes that were not saved.", draft.combination
            )
            return
        wanted = [self.job.folder / name for name in (first, draft and draft.file) if name]
        path = next(filter(self.job.holds_column, [*wanted, self.job.home, *self.job.files()]), None)
        if path is None:
            yield self._blank({"code": _sample().tree["code"], "units": "US"}, self.job.home.name)
            return
        try:
            yield _opened(*self.job.open(path), note, draft.combination if draft else None)
        except InputError as error:
            yield self._blank({})  # a sample's verdict might be taken for the file's
            yield _unopened(path, error)

    def calculate(self, screen: Screen) -> Replies:
        """The draft comes first, so that it is never behind the screen."""
        warning = ""
        try:
            self.job.keep_draft(screen)
        except InputError as error:
            warning = f"A restart loses these entries, and only the Print button prints them. {error}"
        if self.job.changed_elsewhere(screen.origin):
            warning = f"{screen.origin.file} on disk is not what is shown. Open it from the list to see it."
        status = {"unsaved": screen.unsaved, "warning": warning, "outdated": self._printer.outdated(screen)}
        for reply in super().calculate(screen):
            yield reply | {"status": status}

    def list(self, screen: Screen) -> Replies:
        yield {"rows": self.job.rows(), "notebooks": [path.name for path in notebooks_with_own_cells(self.job.home)]}

    def open(self, screen: Screen, file: str = "", example: str = "", changes: str = "") -> Replies:
        if (yield from self._keeps(screen, changes)):
            return
        if example in _examples():
            note = "Started from a worked example. Save makes it a column of this job."
            yield _opened(entries_in(EXAMPLE_COLUMNS / example), Origin(), note)
            return
        path = self.job.path_named(file)
        try:
            yield _opened(*self.job.open(path))
        except InputError as error:
            yield _unopened(path, error)

    def new(self, screen: Screen, copy: bool = False, changes: str = "") -> Replies:
        """A blank column, or a copy of this one under the next free title. Nothing is written until it is saved."""
        if (yield from self._keeps(screen, changes)):
            return
        tree = screen.entries.tree
        title = self._next_title(str(tree.get("title") or "C1"))
        if copy:
            yield _opened(Entries(tree | {"title": title}), Origin(), f"{title} is a copy. It is not saved yet.")
        else:
            yield self._blank({key: tree[key] for key in _OF_THE_JOB if key in tree} | {"title": title})

    def from_building(self, screen: Screen, changes: str = "", **which: Any) -> Replies:
        if not (yield from self._keeps(screen, changes)):
            yield self._buildings.column_of(screen, **which)

    def save(self, screen: Screen, name: str = "", replace: bool = False) -> Replies:
        try:
            column = screen.entries.column()
        except InputError:
            raise input_error("", "Not saved. Mend the marked entries first; they are kept meanwhile.") from None
        name = name or screen.origin.file
        path = self.job.path_named(name) if name else self.job.free_path(column.title)
        if path.exists() and not replace:
            if path.name != screen.origin.file:
                yield question(f"{path.name} holds another column.", Replace_it={"replace": True})
                return
            if self.job.changed_elsewhere(screen.origin):
                yield question(f"{path.name} has been edited since it was opened here.", Replace_it={"replace": True})
                return
        write_column(column, path)
        screen.origin = Origin(file=path.name, digest=digest_of(path), fingerprint=screen.entries.fingerprint())
        yield {"origin": screen.origin.model_dump(), "say": f"Saved {path.name}."}

    def print(self, screen: Screen, scope: str = "column", **choices: Any) -> Replies:
        """`scope` is "column", "alone" (with none of the engineer's cells), "job", or the name of a file."""
        if scope == "column" and (own := notebooks_with_own_cells(self.job.home)):
            answers = {"With them": {"scope": own[0].name}, "Without them": {"scope": "alone"}}
            yield question(f"{own[0].name} has cells of your own.", **answers)
        elif scope in ("column", "alone"):
            yield from self._printer.column(screen, self.sheet, **choices)
        elif scope.endswith(".toml"):
            yield from self._printer.building(screen, scope, **choices)
        elif not (yield from self._keeps(screen, "save")):  # the files are read, and must agree with the screen
            self.job.keep_draft(screen)
            yield from self._printer.files(screen, scope, **choices)

    def convert(self, screen: Screen, units: System) -> Replies:
        entries = self._converter.switched(screen.entries, units)
        note = _CONVERTED.format(units=units) if screen.entries.system else ""
        before, after = self._word(screen.entries), self._word(entries)
        yield {
            "change": entries.tree,
            "say": note + f" That has changed the verdict. It was {before}." * (before != after),
        }

    def paste(self, screen: Screen, text: str, **choices: Any) -> Replies:
        from calcs.widgets.paste import pasted

        yield pasted(screen.entries, text, **choices)

    def design(self, screen: Screen, step_up: bool = False) -> Replies:
        yield {"pane": designs.offered(screen.entries, step_up)}

    def plot(self, screen: Screen, variable: str = "") -> Replies:
        column = self.result(screen.entries).column
        names = [*sweep.variables_of(column)]
        variable = variable if variable in names else names[0]
        yield {
            "pane": {"variables": names, "variable": variable, **results.shown(sweep.sweep_picture(column, variable))}
        }

    def _word(self, entries: Entries) -> str:
        try:
            return results.standing(self.result(entries))["word"]
        except (InputError, ArithmeticError):
            return "NO RESULT"

    def _keeps(self, screen: Screen, changes: str) -> Generator[Reply, None, bool]:
        """Whether the column must stay on the screen, because it has changes that are neither saved nor dropped."""
        if screen.unsaved and changes == "save":
            yield from self.save(screen)
        elif screen.unsaved and changes != "drop":
            text = f"{screen.tree.get('title') or 'This column'} has changes that are not saved."
            yield question(text, Save_them={"changes": "save"}, Drop_them={"changes": "drop"})
        return screen.unsaved and changes != "drop"

    def _blank(self, data: dict[str, Any], file: str = "") -> Reply:
        entries = Entries(data | {"combinations": [usual_set(str(data.get("code")))]})
        return _opened(entries, Origin(file=file, fingerprint=entries.fingerprint()))

    def _next_title(self, title: str) -> str:
        """C2 after C1, or the first after it that the job lacks."""
        taken = {row["title"] for row in self.job.rows()}
        while True:
            found = re.fullmatch(r"(.*?)(\d+)(\D*)", title)
            title = f"{found[1]}{int(found[2]) + 1:0{len(found[2])}}{found[3]}" if found else f"{title} 2"
            if title not in taken:
                return title


def workbook(path: str | Path = "column.toml") -> None:
    """Show the form for the column file at `path`, which need not exist yet, and for the others in its folder."""
    home = Path(path).absolute()
    if printing():
        printed_sheet(home)._ipython_display_()
    else:
        from calcs.widgets.in_notebook import display

        display(Workbook(home), "The form is not running. Choose Run > Run All Cells, and your entries come back.")
    SUBJECTS[:] = [Subject(lambda: check(shown_column(home)))]  # for the %%render cells below it
