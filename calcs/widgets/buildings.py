"""A building in the workbook: its plans, its open questions, and the few entries that settle them."""

import re
import tomllib
from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import tomlkit

from calcs.errors import InputError, Problem
from calcs.files.column_file import LARGEST_FILE, read_toml, toml_value
from calcs.files.text import decode, read_bytes, write_bytes
from calcs.widgets.editor import Origin, Replies, Screen, download, opened, question
from calcs.widgets.entries import Entries
from calcs.widgets.job import Job
from calcs.widgets.lists import number_or_text
from calcs.widgets.results import TONES

if TYPE_CHECKING:
    from calcs.schedule.api import ScheduleResult
    from calcs.schedule.rows import Row

_SETTINGS = ("code", "sustained", "combinations", "loads", "accept", "x", "y")
_MOST_LISTED = 400


def _text(path: Path) -> str:
    return decode(read_bytes(path, LARGEST_FILE), str(path)).replace("\xa0", " ")


def _in_the_forms_words(text: str) -> str:
    return (
        text.strip().replace("Add --design to calcs schedule", "Tick --design").replace("--design", '"Design the bars"')
    )


def _import_notes(path: Path) -> dict[str, list[str]]:
    """What the import found and needs, as it wrote them at the head of the file."""
    notes = re.sub(r"\n#:  +", " ", "\n".join(re.findall(r"(?m)^#:.*", _text(path))))
    notes = _in_the_forms_words(notes)
    parts = re.split(r"#: (Found|Needs):", notes)[1:]
    return {name.lower(): re.findall(r"#: - (.*)", text) for name, text in zip(parts[::2], parts[1::2], strict=True)}


def _column(row: "Row") -> dict[str, Any]:
    return {"story": row.slot.story, "column": row.slot.column, "kind": TONES[row.ok], "ratio": row.ratio_text}


def _questions(rows: list["Row"]) -> list[dict[str, Any]]:
    """Each once, in the words of the worst column that it concerns."""
    found = defaultdict(list)
    for row in rows:
        for caveat in row.caveats:
            if caveat.state == "not_made":
                found[caveat.id, caveat.reason if caveat.id == "not_checked" else ""].append((row, caveat))
    return [
        {"id": id, "title": caveat.title, "count": 1 + len(more), "worst": _column(row), "can_accept": not why}
        | {"reason": _in_the_forms_words(f"{caveat.reason} {caveat.advice}")}
        for (id, why), ((row, caveat), *more) in found.items()
    ]


class Buildings:
    """The last building is kept, until a file in the job's folder that it may read has changed."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._last: tuple[Any, ScheduleResult] | None = None
        self._version = 0  # tells the browser when a column that it shows is of an earlier check

    def _checked(self, screen: Screen, file: str, design: bool) -> "ScheduleResult":
        from calcs.schedule.api import check_schedule
        from calcs.schedule.description import table_path

        path = self._job.path_named(file)
        data = read_toml(path)
        models = data.get("model", [])
        names = data.get("forces"), *(models if isinstance(models, list) else [models])
        inputs = [table_path(path, str(name)) for name in names]
        stamp = path, design, data, [each.is_file() and each.stat().st_mtime_ns for each in inputs]
        if self._last is None or self._last[0] != stamp:
            self._version += 1
            self._last, words = None, "Designing the columns…" if design else "Checking the columns…"
            screen.progress(words)(0, 1)
            self._last = stamp, check_schedule(path, design=design, progress=screen.progress(words))
        return self._last[1]

    def building(self, screen: Screen, file: str, story: str | None = None, design: bool = False) -> Replies:
        path = self._job.path_named(file)
        data = read_toml(path)
        about: dict[str, Any] = {"title": str(data.get("title", path.stem)), **_import_notes(path)}
        about |= {"settings": {key: data[key] for key in _SETTINGS if key in data}}
        try:
            schedule = self._checked(screen, file, design)
        except InputError as error:
            slips = [{"where": field, "message": message} for field, message in error.problems]
            cases = {name for problem in error.problems for name in _cases_in(problem)}
            yield {"pane": about | {"slips": slips, "cases": sorted(cases)}}
            return
        rows = schedule._run.worst_first
        story = story if story in schedule.story_names else rows[0].slot.story
        worst = {row.slot.story: row for row in reversed(rows)}
        try:
            plan = schedule.plan(story).svg
        except InputError:  # there is no model
            plan = ""
        word, _, detail = schedule.verdict.partition(": ")
        yield {
            "pane": about
            | {"kind": TONES[schedule.ok], "word": word, "detail": detail, "story": story, "plan": plan}
            | {"version": self._version}
            | {"stories": [_column(worst[name]) for name in schedule.story_names if name in worst]}
            | {"columns": [_column(row) for row in rows if row.slot.story == story][:_MOST_LISTED]}
            | {"questions": _questions(rows), "warnings": schedule.warnings}
            | {"designed": [f"{group['name']}: {group['summary']}" for group in schedule.groups if "summary" in group]}
            | {"cases": [] if "sustained" in data else [case.name for case in schedule._run.building.cases.used]}
        }

    def column_of(self, screen: Screen, file: str, story: str, column: str, design: bool = False) -> dict[str, Any]:
        """It is a copy, which has no changes to save until the engineer makes one."""
        entries = Entries.of(self._checked(screen, file, design)[story, column].column.to_dict())
        return opened(entries, Origin(fingerprint=entries.fingerprint()))

    def settle(self, screen: Screen, file: str, place: list[str], value: Any = None) -> Replies:
        """Sets one key of the building's file, or removes it. The rest of the file stays as it is."""
        from calcs.schedule.description import Description

        path = self._job.path_named(file)
        table = document = tomlkit.parse(_text(path))
        for key in place[:-1]:
            table = table.setdefault(key, tomlkit.table() if table is document else tomlkit.inline_table())
        if value in (None, "", []):
            table.pop(place[-1], None)
        else:
            is_number = isinstance(value, str) and place[-1] == "sustained"
            table[place[-1]] = tomlkit.value(toml_value(number_or_text(value) if is_number else value))
        text = tomlkit.dumps(document)
        Description(**tomllib.loads(text))
        write_bytes(path, text.encode())
        yield {"say": f"Saved in {path.name}."}

    def spreadsheet(self, screen: Screen, file: str, design: bool = False, existing: str = "") -> Replies:
        stem = f"{self._job.path_named(file).stem}, checked"
        path = self._job.free_path(stem, ".xlsx") if existing == "keep" else self._job.folder / f"{stem}.xlsx"
        if path.exists() and not existing:
            yield question(f"{path.name} exists.", Keep_both={"existing": "keep"}, Replace_it={"existing": "replace"})
            return
        self._checked(screen, file, design).write_xlsx(path)
        yield download(path) | {"say": f"Wrote {path.name}."}


def _cases_in(problem: Problem) -> list[str]:
    return re.findall(r"^loads\.(.+?)(?:\.(?:kind|sway|sustained))?$", problem.field)
