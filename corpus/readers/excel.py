"""Excel's XLSX, with cells as they are shown. Only openpyxl tells 1.10 from 1.1."""

import datetime
import io
import re
import warnings
from typing import Any

from ..errors import InputError
from .delimited import Rows
from .markup import parse_part
from .reading import InputFile, Reading
from .sheets import read_sheets

_ESCAPED = re.compile(r"_x([0-9A-C][0-9A-F]{3})_", re.IGNORECASE)
_MOST_ROWS = 1 << 20


def recognise(file: InputFile) -> bool:
    return file.holds("xl/workbook.xml")


def read(file: InputFile) -> Reading:
    return read_sheets(file, sheets_of(file))


def sheets_of(file: InputFile) -> dict[str, Rows]:
    import openpyxl

    # The library sets no limit on a part's size, depth or entities.
    for member in file.archive.members:
        if member.endswith((".xml", ".rels")):
            parse_part(file, member)
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(
                io.BytesIO(file.content), read_only=True, data_only=True, keep_links=False
            )
            return {sheet.title: _rows(sheet) for sheet in book.worksheets}
    except Exception as error:  # A damaged workbook raises errors of a dozen kinds.
        remedy = "Open it in a spreadsheet program and save it again"
        raise InputError(file.name, f"the workbook is damaged ({error})", remedy) from None


def _rows(sheet: Any) -> Rows:
    # Programs often state a sheet's size wrongly.
    sheet.reset_dimensions()
    rows = zip(range(_MOST_ROWS), sheet.iter_rows(), strict=False)
    return [[_shown(cell) for cell in row] for _, row in rows if row]


def _shown(cell: Any) -> str:
    """Excel takes a key such as 1:2 for a time of day, and 25:3 for a length of time."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        text = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), value)
        return text.replace("\r\n", "\n").replace("\r", "\n").strip()
    if isinstance(value, datetime.time):
        value = datetime.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return ":".join(map(str, [*divmod(minutes, 60), *[seconds] * bool(seconds)]))
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    if isinstance(value, bool):
        return str(value).upper()
    if decimals := re.fullmatch(r"[#,0]*\.(0{1,9})", cell.number_format or ""):
        return f"{value:.{len(decimals[1])}f}"
    return f"{value:.15g}"
