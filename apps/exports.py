"""Tables as files. A new format is a function here and a row of WRITERS."""

import csv
import io
import json
from collections.abc import Callable
from functools import partial

from ..corpus.errors import InputError
from ..corpus.readers.delimited import FORMULA_STARTS
from ..textproc.tables import Cell, Table


def _delimited(table: Table, separator: str) -> bytes:
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator)
    writer.writerows([_as_text(cell) for cell in row] for row in (table.columns, *table.rows))
    # The mark tells Excel that the file is UTF-8.
    return file.getvalue().encode("utf-8-sig")


def _as_text(cell: Cell) -> Cell:
    """A spreadsheet would run text that starts like a formula, but not after an apostrophe."""
    if isinstance(cell, str) and cell.lstrip("'").startswith(tuple(FORMULA_STARTS)):
        return f"'{cell}"
    return cell


def _json(table: Table) -> bytes:
    records = (dict(zip(table.columns, row, strict=True)) for row in table.rows)
    lines = ",\n".join(json.dumps(record, ensure_ascii=False) for record in records)
    return f"[\n{lines}\n]\n".encode()


WRITERS: dict[str, Callable[[Table], bytes]] = {
    ".csv": partial(_delimited, separator=","),
    ".tsv": partial(_delimited, separator="\t"),
    ".json": _json,
}


def writer_for(name: str) -> Callable[[Table], bytes]:
    """By a file name's extension."""
    for suffix, writer in WRITERS.items():
        if name.lower().endswith(suffix):
            return writer
    remedy = f"End the name with one of {', '.join(WRITERS)}"
    raise InputError(name, "the extension names no format that can be written", remedy)
