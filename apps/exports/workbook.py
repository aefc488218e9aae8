"""XLSX: a sheet for each table, and one of methods. Text is always a string cell."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...corpus.languages.words import runs_right_to_left
from ...textproc.tables.table import Cell, Table
from ...viz.core.colours import shade, usual_range
from .export import Export
from .methods import methods

_MOST_CHARACTERS, _MOST_ROWS = 32_767, 1_048_575
_SHADES, _TALLEST_ROW = 10, 409
_CONTINUED = "A text is too long for one cell of Excel, and goes on in the rows below it."


def workbook(exports: Sequence[Export], left_out: Sequence[tuple[str, str]] = ()) -> bytes:
    from xlsxwriter import Workbook

    file, study = io.BytesIO(), exports[0].study
    with Workbook(file, {"in_memory": True}) as book:
        for export in exports:
            rows = list(_within_limits(export))
            for start in range(0, len(rows) or 1, _MOST_ROWS):
                name = f"{export.name} {1 + start // _MOST_ROWS}" if start else export.name
                _sheet(
                    book,
                    name,
                    Table(export.table.columns, rows[start : start + _MOST_ROWS]),
                    export,
                )
        options = {export.name: export.options for export in exports}
        lines = [*methods(study, options, exports[0].finding), *left_out]
        lines.append(("Colour", "In parallel and eddy, a darker cell has a higher Eddy."))
        lines += [("Warning", warning) for export in exports for warning in export.warnings]
        said = Export(
            study, "Methods", Table(["Item", "Method or setting"], [[*line] for line in lines])
        )
        _sheet(book, said.name, said.table._replace(rows=list(_within_limits(said))), said)
    return file.getvalue()


def _within_limits(export: Export) -> Iterator[list[Cell]]:
    """A row that goes on repeats its first cell, so that it is joined again on import."""
    for row in export.table.rows:
        while any(isinstance(cell, str) and _fitting(cell) < len(cell) for cell in row):
            export.warn(_CONTINUED)
            yield [cell[: _fitting(cell)] if isinstance(cell, str) else cell for cell in row]
            rest = [
                cell[_fitting(cell) :] or None if isinstance(cell, str) else None for cell in row
            ]
            row = [rest[0] or row[0], *rest[1:]]
        yield row


def _fitting(text: str) -> int:
    """Excel counts some characters twice, so half the limit is always safe."""
    half = _MOST_CHARACTERS // 2
    if len(text) <= half or len(text.encode("utf-16-le", "replace")) <= 2 * _MOST_CHARACTERS:
        return len(text)
    return text.rfind(" ", 0, half) + 1 or half


def _shades(export: Export, table: Table) -> dict[tuple[int, int], int]:
    """By row and column."""
    study = export.study
    if export.name not in ("parallel", "eddy") or len(study.versions) < 2:
        return {}
    eddy = study.variation.eddy
    levels = (
        np.nan_to_num(np.interp(eddy, usual_range(eddy), (1, _SHADES))).round().astype(int).tolist()
    )
    rows = {
        study.corpus.segments[number].id: own
        for number, own in zip(study.segments.tolist(), levels, strict=True)
    }
    if export.name == "eddy":
        return {
            (at, 2): rows[str(row[0])][study.columns[str(row[1])]]
            for at, row in enumerate(table.rows)
        }
    first = len(table.columns) - len(export.versions)
    columns = [
        (first + at, study.columns[one.id])
        for at, one in enumerate(export.versions)
        if one.id in study.columns
    ]
    return {
        (at, place): own[column]
        for at, row in enumerate(table.rows)
        if (own := rows.get(str(row[0])))
        for place, column in columns
    }


def _sheet(book: Any, name: str, table: Table, export: Export) -> None:
    sheet, shades, formats = book.add_worksheet(name), _shades(export, table), []
    widths: list[int] = []
    heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
    for column, title in enumerate(table.columns):
        cells = [row[column] for row in table.rows[:200] if row[column] is not None]
        texts = [cell for cell in cells if isinstance(cell, str)]
        longest = max([min(len(title), 24), *map(len, texts)])
        widths.append(min(max(longest + 2, 9), 100 if name == "Methods" else 48))
        sheet.set_column(column, column, widths[-1])
        style: dict[str, object] = {"valign": "top", "text_wrap": True}
        if texts:
            # As text, a key such as 1:2 stays one when it is typed again.
            style |= {
                "num_format": "@" if longest < 255 else "General",
                "reading_order": 2 * runs_right_to_left(" ".join(texts[:3])),
            }
        elif any(isinstance(cell, float) for cell in cells):
            style |= {"num_format": "0.000"}
        colours = [
            {},
            *({"bg_color": shade(0.05 * level)} for level in range(1, 1 + _SHADES * bool(shades))),
        ]
        formats.append([book.add_format(style | colour) for colour in colours])
        _write_text(sheet, 0, column, title, heading)
    for at, row in enumerate(table.rows):
        # Not every program fits a row to its wrapped text by itself.
        if (lines := max(map(_lines, row, widths))) > 1:
            sheet.set_row(at + 1, min(15 * lines, _TALLEST_ROW))
        for column, cell in enumerate(row):
            style = formats[column][shades.get((at, column), 0)]
            if isinstance(cell, str):
                _write_text(sheet, at + 1, column, cell, style)
            elif cell is not None:
                sheet.write_number(at + 1, column, cell, style)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.set_landscape()


def _lines(cell: Cell, width: int) -> int:
    return len(cell) // width + cell.count("\n") + 1 if isinstance(cell, str) else 1


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # The library would take this for its own markup, and write it as it is.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)
