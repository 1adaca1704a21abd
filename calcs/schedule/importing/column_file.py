"""The column file for a .cti."""

from pathlib import Path

from calcs.errors import InputError, Problem, input_error
from calcs.etabs.e2k_lines import text_of
from calcs.files.column_file import column_text
from calcs.files.text import read_bytes, write_bytes
from calcs.model.column import Column
from calcs.schedule.importing.schedule_file import comment
from calcs.spcolumn.blocks import LARGEST_CTI
from calcs.spcolumn.column import TRIED, Job


def import_cti(path: Path, output: Path, code: str | None) -> tuple[list[str], list[str]]:
    """What it found, and what it needs."""
    job = Job(text_of(read_bytes(path, LARGEST_CTI), path.name), path.name, code)
    keys = job.keys()
    try:
        column = Column(**keys)
    except InputError as error:
        raise InputError(*(Problem(f"{path.name}, as {field}", message) for field, message in error.problems)) from None
    frames = " and ".join(
        f"{'sway' if keys[axis]['sway'] else 'nonsway'} about {axis}" for axis in "xy" if axis in keys
    )
    count = len(column.combinations)
    held = f"{count} combination{'s' * (count > 1)}, {frames or 'no slenderness'}"
    found = [f"{path.name}: {column.title}, {job.code}, {held}."]
    found += job.notes
    needs = [
        f"{words} It is in [doubts], {'and is asked only if it matters' if id in TRIED else 'until you remove it'}."
        for id, words in column.doubts.items()
    ]
    if job.choices.design:
        needs.append("Bars: the job was a design, so use calcs design. Its section is the smallest of its range.")
    head = [line for text in ("Imported from spColumn.", *found) for line in comment(text)]
    text = "\n".join([*head, column_text(column)]).encode()
    if output.exists() and read_bytes(output, LARGEST_CTI) != text:
        raise input_error(str(output), "This file exists, so it is left alone. Choose another name, or delete it.")
    write_bytes(output, text)
    return found, needs
