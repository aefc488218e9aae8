"""The sheets of a workbook: one table, a version on each, or a part of the work on each."""

from ..errors import InputError
from ..model import Layout, Notice, Version
from ..structure import find_structure
from .delimited import Rows
from .keyed import trimmed
from .parts import joined_versions
from .reading import InputFile, Reading
from .table import read_table

_ABOUT_THE_WORK = {"metadata", "methods", "notes", "readme", "about", "info", "sources"}


def read_sheets(file: InputFile, sheets: dict[str, Rows]) -> Reading:
    tables = {name: kept for name, rows in sheets.items() if (kept := trimmed(rows))}
    wanted = {name: rows for name, rows in tables.items() if name.lower() not in _ABOUT_THE_WORK}
    wanted = wanted or tables
    whole = Reading(notices=[_passed_over(file, name) for name in tables if name not in wanted])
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


def _passed_over(file: InputFile, name: str) -> Notice:
    message = f"The sheet “{name}” of {file.name} was not taken for a translation."
    return Notice("skipped", "", message, warning=False)
