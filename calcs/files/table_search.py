"""Finding the force table in a file."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from calcs.errors import InputError, input_error
from calcs.files.cells import is_blank
from calcs.files.kinds import wrong_kind
from calcs.files.sheets import Grid, Row, grids_of
from calcs.files.table_headers import LABELS, PLAIN_STORY, Header, header_in, name_and_unit
from calcs.files.workbook import SheetTooLarge
from calcs.model.values import unknown

Sheet = tuple[Grid, Header]
_HEADER_WITHIN = 50
_COMPARED_ROWS = 20_000
_OTHER_MEMBERS = re.compile("beam|girder|brace|pier|spandrel|wall|link|footing|pile|slab|joint forces", re.IGNORECASE)
_USUAL_SHEET = re.compile(r"element forces - (columns|frames)|column forces", re.IGNORECASE)


def _without_a_partial_story(header: Header, rows: Iterator[Row]) -> Header:
    """A rarer heading, such as Lvl, gives the stories only if every row has one."""
    at = header.at
    if "story" in at and name_and_unit(header.cells[at["story"]])[0] not in PLAIN_STORY:
        for _, cells in rows:
            story, *labels = ("".join(map(str, cells[at[role] : at[role] + 1])) for role in LABELS[:3])
            if is_blank(story) and not any(map(is_blank, labels)):
                return header._replace(at={role: index for role, index in at.items() if role != "story"})
    return header


def _header(grid: Grid) -> Header:
    """The first row that is a header, or else the one that comes nearest."""
    nearest = Header(grid.place, 0, (), {})
    rows = grid.glance()
    for row in islice(rows, _HEADER_WITHIN):
        if not (header := header_in(grid.place, row)).missing:
            return _without_a_partial_story(header, rows)
        nearest = max(nearest, header, key=lambda header: len(header.at))
    return nearest


def _absent(path: Path, headers: list[Header]) -> InputError:
    if headers and len((nearest := max(headers, key=lambda header: len(header.at))).at) >= 3:
        fix = "Export the table with all of its columns, or add the heading."
        missing = " or ".join(nearest.missing)
        return input_error(f"{nearest.place}, row {nearest.row}", f"No column is headed {missing}. {fix}")
    return input_error(
        path.name,
        'No force table was found. Export "Element Forces - Columns" or "Element Forces - Frames", or head a '
        f"table with Story, Column, Case, P, Mx_top and Mx_bottom, within its first {_HEADER_WITHIN} rows.",
    )


def _may_hold_columns(grid: Grid, header: Header) -> bool:
    """Whatever heading it lacks."""
    words = " ".join(map(str, [grid.sheet, *(cell for cell in header.cells[:1000] if len(str(cell).split()) == 1)]))
    has_forces = len(header.at) >= 4 and any(role[0] in "PM" for role in header.at) and len(header.missing) <= 2
    return grid.sheet is not None and has_forces and not _OTHER_MEMBERS.search(words)


def sheets_with_more(
    sheets: Sequence[Sheet], read: Header, members: Sequence[tuple[str, ...]], cases: Sequence[tuple[str, ...]]
) -> list[str]:
    """Those with a column that was not read, or, under the same headings, a case."""
    stories: dict[str, set[str]] = defaultdict(set)
    for story, column in members if sheets else ():
        stories[column.casefold()].add(story.casefold())
    names, found = {name.casefold() for name, *_ in cases}, []
    for grid, header in sheets:
        forces = [at for role, at in header.at.items() if role[0] in "PM"]
        for number, cells in islice(grid.glance(), _COMPARED_ROWS):
            texts = [
                f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).casefold().split()) for cell in cells
            ]
            if number <= header.row or not all(
                re.match(r"[-(]?\.?\d", "".join(texts[at : at + 1])) for at in forces[:2]
            ):
                continue
            own = {"", *texts}
            homes = {story for text in texts for story in stories.get(text, ())}
            known = homes & own if "story" in header.at else homes
            if not (known and (header.cells != read.cells or names & own)) and not re.search(
                "total|sum", " ".join(texts)
            ):
                found.append(grid.sheet or "")
                break
    return found


def find_table(
    path: Path, sheet: str | None, encoding: str | None, warnings: list[str]
) -> tuple[Grid, Header, list[Sheet]]:
    """With the other sheets that may hold columns' forces."""
    try:
        grids = grids_of(path, encoding)
    except InputError as error:
        raise wrong_kind(path, "a force table or a workbook") or error from None
    if sheet is not None and grids and grids[0].sheet is not None:
        titles = [grid.sheet or "" for grid in grids]
        grids = [grid for grid in grids if (grid.sheet or "").strip().casefold() == sheet.casefold()]
        if not grids:
            raise input_error("sheet", unknown("sheet", sheet, titles))
    tried: list[tuple[Grid, Header]] = []
    refusals: list[InputError] = []
    for grid in grids:
        try:
            tried.append((grid, _header(grid)))
        except InputError as error:
            if grid.sheet is not None and not isinstance(error, SheetTooLarge):
                raise
            refusals.append(error)
            warnings += [f'The sheet "{grid.sheet}" is too large to read.'] if grid.sheet else []
        if grid.sheet is None and tried and not tried[-1][1].missing:
            break
    found = [(grid, header) for grid, header in tried if not header.missing]
    if not found:
        slip = refusals[0] if refusals else _absent(path, [header for _, header in tried])
        raise wrong_kind(path, "a force table or a workbook") or slip
    usual = [table for table in found if _USUAL_SHEET.fullmatch((table[0].sheet or "").strip())] or found
    titles = [f'"{grid.sheet}"' for grid, _ in found]
    if len(usual) > 1:
        fix = 'Choose one with sheet = "…" in the schedule file.'
        raise input_error(path.name, f"The sheets {', '.join(titles)} each hold forces. {fix}")
    if len(found) > 1:
        warnings.append(f'The sheets {", ".join(titles)} each hold forces. Only "{usual[0][0].sheet}" was read.')
    return *usual[0], [other for other in tried if other[0] is not usual[0][0] and _may_hold_columns(*other)]
