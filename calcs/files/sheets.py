"""The rows of a workbook's sheets, or of a text table, within stated limits."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from calcs.errors import input_error
from calcs.files.text import decode, encoding_of, read_bytes
from calcs.files.workbook import Workbook

LARGEST_TABLE = 250_000_000
MOST_ROWS = 2_000_000
_END = "\x1a"  # a last line, which a quotation mark that is still open swallows

Row = tuple[int, Sequence[Any]]  # its number, as a spreadsheet shows it, and its cells


class Grid(NamedTuple):
    """A sheet, or a text file split at one delimiter. `glance` gives the rows sooner, with damaged cells as blanks."""

    place: str
    sheet: str | None
    rows: Callable[[], Iterator[Row]]
    glance: Callable[[], Iterator[Row]]
    delimiter: str = ""
    guessed_encoding: bool = False


def _swallows_rows(cell: str, delimiter: str) -> bool:
    """A note may run over several lines, but it does not hold a row's numbers."""
    numbers = [piece for piece in cell.split(delimiter) if re.fullmatch(r"\s*-?[\d.,]+\s*", piece)]
    return "\n" in cell and (_END in cell or len(numbers) >= 3)


def text_rows(content: bytes, delimiter: str, name: str) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(content), "utf-8", newline="")
    reader = csv.reader(chain(lines, [_END]), delimiter=delimiter, skipinitialspace=True)
    message = "A quotation mark is not closed, so it hides the rows after it. Close it, or delete it."
    number = line = 0
    try:
        for number, cells in enumerate(reader, 1):
            for index, cell in enumerate(cells) if reader.line_num > line + 1 else ():
                if _swallows_rows(cell, delimiter):
                    raise input_error(f"{name}, row {number}, column {letters_of(index)}", message)
            line = reader.line_num
            if cells != [_END]:
                yield number, cells
    except csv.Error:
        raise input_error(f"{name}, row {number + 1}", message) from None


def grids_of(path: Path, encoding: str | None = None) -> list[Grid]:
    """The content decides the format, whatever the file's name ends in."""
    content, name = read_bytes(path, LARGEST_TABLE), path.name
    if content.startswith(b"PK\x03\x04"):
        book = Workbook(content, name)
        return [
            Grid(f'{name}, sheet "{title}"', title, partial(book.rows, title), partial(book.rows, title, False))
            for title in book.titles
        ]
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise input_error(name, "This is an old xls workbook, or one with a password. Save it as a plain xlsx or CSV.")
    guessed = encoding is None and encoding_of(content) == "cp1252"
    content = decode(content, name, encoding).replace(_END, "").encode() + b"\n"
    if content.count(b"\n") > MOST_ROWS:
        fix = "Export only the columns' forces, or split the building by stories."
        raise input_error(name, f"The table has more than the limit of {MOST_ROWS:,} rows. {fix}")
    readers = {mark: partial(text_rows, content, mark, name) for mark in ",;\t|"}
    return [Grid(name, None, rows, rows, mark, guessed) for mark, rows in readers.items()]


def letters_of(index: int) -> str:
    """A column's name in a spreadsheet."""
    letters, number = "", index + 1
    while number:
        number, letter = divmod(number - 1, 26)
        letters = chr(65 + letter) + letters
    return letters


def cell_place(place: str, row: int, index: int, heading: str) -> str:
    """Such as `forces.csv, row 7, column H (P)`."""
    return f"{place}, row {row}, column {letters_of(index)} ({heading})"
