"""The sheets of a workbook: one table, a version on each, or a part of the work on each."""

from collections.abc import Container, Mapping
from typing import NamedTuple

from ...errors import InputError
from ...model import Layout, Notice, Version
from ...structure.roles import find_structure
from ..common.cell_grid import Cell, Place, rows_of
from ..common.cells import from_above, shown
from ..common.delimited import Rows
from ..common.reading import InputFile, Reading
from .keyed_text import trimmed
from .many_files import joined_versions
from .parallel_table import read_table

_ABOUT_THE_WORK = {"metadata", "methods", "notes", "readme", "about", "info", "sources"}


class Sheet(NamedTuple):
    name: str
    rows: Rows  # those that are shown
    hidden: bool = False
    passed_over: tuple[str, ...] = ()  # such as "2 hidden rows"

    @property
    def places(self) -> int:
        return sum(map(len, self.rows))

    def unmerged(self) -> Rows:
        """With a cell that is merged over several rows in each of them."""
        return [[shown(cell) if from_above(cell) else cell for cell in row] for row in self.rows]


def sheet_of(
    file: InputFile,
    name: str,
    cells: Mapping[Place, Cell],
    hidden_rows: Container[int],
    hidden_columns: Container[int],
) -> Sheet:
    parts = []
    for axis, (noun, hidden) in enumerate((("row", hidden_rows), ("column", hidden_columns))):
        filled = {place[axis] for place, cell in cells.items() if cell.text}
        if count := sum(at in hidden for at in filled):
            parts.append(f"{count:,} hidden {noun}{'s' * (count > 1)}")
    return Sheet(name, rows_of(file.name, cells, hidden_rows, hidden_columns), False, tuple(parts))


def shown_sheets(sheets: list[Sheet]) -> dict[str, Rows]:
    return {sheet.name: sheet.unmerged() for sheet in sheets if not sheet.hidden}


def read_sheets(file: InputFile, sheets: list[Sheet]) -> Reading:
    visible = (sheet for sheet in sheets if not sheet.hidden)
    tables = {sheet.name: kept for sheet in visible if (kept := trimmed(sheet.rows))}
    hidden = [notice for sheet in sheets for notice in _hidden(file, sheet)]
    if hidden and not tables:
        remedy = "Open it in a spreadsheet program, show what is hidden, and save it"
        raise InputError(file.name, "its sheets show no text", remedy)
    wanted = {name: rows for name, rows in tables.items() if not _is_about_the_work(name)}
    wanted = wanted or tables
    whole = Reading(notices=[_passed_over(file, name) for name in tables if name not in wanted])
    whole.notices += hidden
    parts: list[list[Version]] = []
    for name, rows in wanted.items():
        try:
            reading = read_table(file, rows, file.stem if len(wanted) == 1 else name)
        except InputError as error:
            if len(wanted) == 1:
                raise
            whole.notices.append(Notice("unread", "", f"Not read: the sheet “{name}” of {error}"))
            continue
        whole.notices += reading.notices
        if len(wanted) == 1:
            whole.drafts = reading.drafts
        elif reading.drafts:
            reading.versions = [Version(name, find_structure(reading.drafts), Layout.RUNNING)]
        parts.append(reading.versions)
    whole.versions = joined_versions(file.stem, parts) or [one for part in parts for one in part]
    return whole


def _is_about_the_work(name: str) -> bool:
    return "".join(filter(str.isalnum, name.lower())) in _ABOUT_THE_WORK


def _hidden(file: InputFile, sheet: Sheet) -> list[Notice]:
    place = f"sheet “{sheet.name}” of {file.name}"
    if sheet.hidden:
        message = f"The hidden {place} was passed over."
    elif sheet.passed_over:
        message = f"Passed over in the {place}: {' and '.join(sheet.passed_over)}."
    else:
        return []
    return [Notice("hidden", "", f"{message} Only what a spreadsheet shows is read.")]


def _passed_over(file: InputFile, name: str) -> Notice:
    message = f"The sheet “{name}” of {file.name} was not taken for a translation."
    return Notice("skipped", "", message, warning=False)
