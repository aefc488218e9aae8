"""A table of the user's own numbers, with a heading over each column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from .common.columns import MISSING
from .common.delimited import Rows, read_rows
from .common.reading import InputFile
from .formats.office import excel, open_document

_NUMBER = re.compile(r"[-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?")
_TIDY = str.maketrans({"−": "-", "－": "-", "．": ".", **dict.fromkeys(" \u00a0\u202f'’%")})
_NAMING = {"id", "segment", "version", "document", "name", "reference", "verse"}
_PROBED = 2000
_FEWEST_SUMMED = 3


@dataclass(frozen=True, eq=False)
class Numbers:
    file: str
    columns: dict[str, np.ndarray]  # NaN where a cell is empty
    labels: dict[str, Sequence[str]]  # the columns of text
    names: Sequence[str]  # of the rows
    named: bool  # whether the file names them
    left_out: tuple[str, ...] = ()  # what the file has beside the table


def read_numbers(file: InputFile) -> Numbers:
    rows, hidden = first_table(file)
    width = max(map(len, rows), default=0)
    for row in rows:
        row += [""] * (width - len(row))
    header, body, left_out = _headed(rows)
    left_out += hidden
    while body and not any(body[-1][1:]) and not _is_number(body[-1][0]):
        left_out.append(f"“{body.pop()[0][:40]}” under the table")
    decimal = _decimal_mark([cell for row in body[:_PROBED] for cell in row if _is_number(cell)])
    columns: dict[str, np.ndarray] = {}
    labels: dict[str, Sequence[str]] = {}
    for at, heading in enumerate(header):
        cells, name = [row[at] for row in body], heading or f"Column {at + 1}"
        name = f"{name} ({at + 1})" if name in columns or name in labels else name
        filled = [cell for cell in cells[:_PROBED] if cell.lower() not in MISSING]
        if heading.lower() not in _NAMING and 2 * sum(map(_is_number, filled)) > len(filled):
            columns[name] = _column(file.name, name, cells, decimal)
        elif any(cells):
            labels[name] = cells
    if len(columns) < 2:
        remedy = "Give it a row of headings, and under them two or more columns of numbers"
        raise InputError(file.name, "it has fewer than two columns of numbers", remedy)
    count = len(body)
    if _ends_in_totals(list(columns.values())):
        count -= 1
        columns = {name: values[:count] for name, values in columns.items()}
        labels = {name: cells[:count] for name, cells in labels.items()}
        left_out.append("the last row, which sums the others")
    names = next(iter(labels.values())) if labels else [f"Row {at + 1}" for at in range(count)]
    return Numbers(file.name, columns, labels, names, bool(labels), tuple(left_out))


def _headed(rows: Rows) -> tuple[list[str], Rows, list[str]]:
    """The headings, the rows of data, and what else stands above those."""
    if not rows:
        return [], [], []
    numeric = (at for at, row in enumerate(rows[:_PROBED]) if sum(map(_is_number, row)) > 1)
    start = next(numeric, 0)
    filled = [sum(map(bool, row)) for row in rows[: start + 1]]
    top = max(range(start), key=filled.__getitem__, default=start)
    # Headings can be numbers, such as years, and then all that is above them is a title.
    if 2 * filled[top] <= filled[start]:
        top = start
    left_out = ["the text above the headings"] if top else []
    if all(_is_number(cell) or not cell for cell in rows[top]):
        return [""] * len(rows[top]), rows[top:], left_out
    first = top + 1
    if first < start and not rows[first][0] and not any(map(_is_number, rows[first])):
        first += 1
        left_out.append("the row of units")
    return rows[top], rows[first:], left_out


def _ends_in_totals(columns: list[np.ndarray]) -> bool:
    """Whether most of the last row's numbers are sums. Their label may be in any language."""
    given = [values for values in columns if np.isfinite(values[-1])]
    sums = sum(
        np.count_nonzero(np.nan_to_num(values[:-1])) >= _FEWEST_SUMMED
        and values[-1] != 0
        and np.isclose(np.nansum(values[:-1]), values[-1], rtol=1e-3)
        for values in given
    )
    return bool(sums > max(len(given) / 2, 1))


def first_table(file: InputFile) -> tuple[Rows, list[str]]:
    """The first table that is shown, and what is hidden of it."""
    if excel.recognise(file):
        sheets = excel.workbook(file)
    elif open_document.recognise_sheets(file):
        sheets = open_document.workbook(file)
    elif file.content.startswith((b"PK", b"%PDF", b"\xd0\xcf")):
        raise InputError(file.name, "it is not a table", "Save it as CSV, XLSX or ODS")
    else:
        return read_rows(file.name, file.text), []
    filled = (sheet for sheet in sheets if sheet.rows and not sheet.hidden)
    return next(((sheet.unmerged(), list(sheet.passed_over)) for sheet in filled), ([], []))


def _is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell.translate(_TIDY)) is not None


def _decimal_mark(cells: list[str]) -> str:
    """A comma, if any number shows that it cannot be setting off thousands."""
    telling = re.compile(r".*,(?!\d{3}(?:\D|$))\d+.*|\D?0,.*|.*\..*,.*")
    return "," if any(telling.fullmatch(cell) for cell in cells) else "."


def _column(file: str, name: str, cells: list[str], decimal: str) -> np.ndarray:
    other = re.escape("." if decimal == "," else ",")
    thousands = re.compile(rf"(?<=\d){other}(?=\d{{3}}(?!\d))")
    values = np.empty(len(cells))
    for row, cell in enumerate(cells):
        try:
            if decimal == "," or not cell.replace(".", "", 1).isdecimal():
                tidy = thousands.sub("", cell.translate(_TIDY)).replace(decimal, ".")
                cell = "nan" if cell.lower() in MISSING else tidy
            values[row] = float(cell)
        except ValueError:
            cause = f"“{cells[row][:40]}” in row {row + 1} under “{name}” is not a number"
            raise InputError(file, cause, "Correct it, or leave the cell empty") from None
    return np.where(np.isinf(values), np.nan, values)
