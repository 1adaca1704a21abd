"""Finding the force table in a file."""

import re
from collections.abc import Iterator
from itertools import chain, islice, pairwise
from pathlib import Path

from calcs.errors import InputError, input_error
from calcs.files.cells import is_blank
from calcs.files.kinds import wrong_kind
from calcs.files.sheets import Grid, Row, grids_of
from calcs.files.table_headers import LABELS, PLAIN_STORY, Header, header_in, in_two_tiers, name_and_unit
from calcs.files.workbook import SheetTooLarge
from calcs.model.values import unknown

Sheet = tuple[Grid, Header]
_HEADER_WITHIN = 50
_OTHER_MEMBERS = re.compile(
    "(?i)beam|girder|brace|pier|spandrel|wall|link|footing|foundation|pile|slab|base ?plate|joint forces"
)
_DERIVED = re.compile(r"(?i)design forces - |.*(pmm|column (summary|envelope)) - |conc(rete)? col.*(pmm|sum|env)")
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
    rows, first = grid.glance(), []
    for row in islice(rows, _HEADER_WITHIN):
        if not (header := header_in(grid.place, row)).missing:
            return _without_a_partial_story(header, rows)
        nearest = max(nearest, header, key=lambda header: len(header.at))
        first.append(row)
    tiers = ((lower[0], in_two_tiers(upper[1], lower[1])) for upper, lower in pairwise(first))
    for row in chain(first, tiers) if "P" in nearest.at and not nearest.exported else ():
        if not (header := header_in(grid.place, row, rare=True)).missing:
            return _without_a_partial_story(header, chain((later for later in first if later[0] > row[0]), rows))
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
    """Whatever heading it lacks. An analysis program's other tables only follow from the one that is read."""
    has_forces = len(header.at) >= 4 and any(role[0] in "PM" for role in header.at) and len(header.missing) <= 2
    if grid.sheet is None or not (has_forces or header.at.keys() >= {"column", "P"}) or _DERIVED.match(grid.sheet):
        return False
    # "Flat slab columns" are columns, and "Column footings" are not.
    *before, after = re.split(r"(?i)\bcol(?:umn)?s?\b", grid.sheet)
    headings = [] if before else [cell for cell in header.cells[:1000] if len(str(cell).split()) == 1]
    if _OTHER_MEMBERS.search(" ".join(map(str, [after, *headings]))):
        return False
    title = next((str(cells[0]) for _, cells in islice(grid.glance(), 1) if cells), "")
    return not title.startswith("TABLE:") or bool(_USUAL_SHEET.search(title))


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
    found = [(grid, header) for grid, header in found if not header.rare] or found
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
