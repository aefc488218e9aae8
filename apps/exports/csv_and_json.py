"""CSV, TSV and JSON."""

import csv
import io
import json

from ...corpus.readers.common.delimited import FORMULA_STARTS
from ...textproc.tables.table import Cell
from .export import Export


def delimited(export: Export, separator: str) -> bytes:
    table, file = export.table, io.StringIO()
    writer = csv.writer(file, delimiter=separator)
    writer.writerows([_as_text(cell) for cell in row] for row in (table.columns, *table.rows))
    # The mark tells Excel that the file is UTF-8.
    return file.getvalue().encode("utf-8-sig")


def _as_text(cell: Cell) -> Cell:
    """A spreadsheet would run text that starts like a formula, but not after an apostrophe."""
    if isinstance(cell, str) and cell.lstrip("'").startswith(tuple(FORMULA_STARTS)):
        return f"'{cell}"
    return cell


def as_json(export: Export) -> bytes:
    table = export.table
    records = (dict(zip(table.columns, row, strict=True)) for row in table.rows)
    lines = ",\n".join(json.dumps(record, ensure_ascii=False) for record in records)
    return f"[\n{lines}\n]\n".encode()
