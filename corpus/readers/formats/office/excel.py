"""Excel's XLSX, with cells as they are shown.

openpyxl either leaves out what is merged and hidden, or makes an object of every empty place.
So the sheets are walked here, and it serves for dates and formats.
"""

import posixpath
import re
from typing import NamedTuple

from .... import limits
from ....errors import InputError
from ...common.cell_grid import Cell, Place
from ...common.cells import cell_of, joined_cells
from ...common.delimited import Rows
from ...common.markup import Element, attribute
from ...common.reading import InputFile, Reading
from ...common.rich_paragraphs import Paragraph, merged, settled
from ...layouts.sheets import Sheet, read_sheets, sheet_of, shown_sheets
from .excel_formats import number_formats, shown_number
from .office_parts import parse_office_part

_BOOK = "xl/workbook.xml"
_ESCAPED = re.compile(r"_x([0-9A-CEF][0-9A-F]{3})_", re.IGNORECASE)
_ADDRESS = re.compile(r"\$?([A-Z]{1,3})\$?(\d{1,7})")
# Cells that only have a format, and the rows that are left of them.
_EMPTY = (
    re.compile(r'<c r="\w++"(?: \w++="\w*+")*+ ?(?:/>|></c>)'),
    re.compile(r'<row r="\d++"(?:(?! hidden="[1t]) [\w:]++="[^"]*+")*+ ?(?:/>|></row>)'),
)
_LAST_ROW, _LAST_COLUMN = 1 << 20, 1 << 14
_SAVE_AGAIN = "Open it in a spreadsheet program and save it again"


class _Book(NamedTuple):
    strings: list[str]
    formats: list[str]  # by the number of a style
    from_1904: bool


def recognise(file: InputFile) -> bool:
    return file.holds(_BOOK)


def read(file: InputFile) -> Reading:
    return read_sheets(file, workbook(file))


def sheets_of(file: InputFile) -> dict[str, Rows]:
    return shown_sheets(workbook(file))


def workbook(file: InputFile) -> list[Sheet]:
    root = parse_office_part(file, _BOOK)
    links = list(parse_office_part(file, "xl/_rels/workbook.xml.rels"))

    def parts(kind: str) -> dict[str, str]:
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join("/xl", link.get("Target", "")))[
                1:
            ]
            for link in links
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def roots(kind: str) -> list[Element]:
        return [parse_office_part(file, one) for one in parts(kind).values() if file.holds(one)]

    try:
        book = _Book(
            [_text(one) for part in roots("sharedStrings") for one in part.iterfind("{*}si")],
            [code for part in roots("styles") for code in number_formats(part)],
            _is_set(root.find("{*}workbookPr"), "date1904"),
        )
        sheets, members, places = [], parts("worksheet"), 0
        for entry in root.iterfind("{*}sheets/{*}sheet"):
            name, member = entry.get("name", ""), members.pop(attribute(entry, "id"), None)
            if entry.get("state", "visible") != "visible":
                sheets.append(Sheet(name, [], hidden=True))
            elif member:
                sheets.append(_sheet(file, name, parse_office_part(file, member, _EMPTY), book))
                places += sheets[-1].places
                limits.check_unfolded(file.name, cells=places)
        return sheets
    except (ValueError, IndexError, OverflowError) as error:
        raise InputError(file.name, f"the workbook is damaged ({error})", _SAVE_AGAIN) from None


def _sheet(file: InputFile, name: str, root: Element, book: _Book) -> Sheet:
    cells: dict[Place, Cell] = {}
    hidden_rows: set[int] = set()
    number = unsolved = 0
    for row in root.iterfind("{*}sheetData/{*}row"):
        number, column = int(float(row.get("r") or number + 1)), 0
        if _is_set(row, "hidden") or float(row.get("ht") or 1) == 0:
            hidden_rows.add(number)
        for cell in row.iterchildren("{*}c"):
            column = _place(address)[1] if (address := cell.get("r")) else column + 1
            if text := _shown(cell, book):
                cells[number, column] = Cell(text)
            elif cell.get("t") != "str" and cell.findtext("{*}f") and not cell.findtext("{*}v"):
                unsolved += 1
    _merge(cells, root)
    hidden_columns: set[int] = set()
    for group in root.findall("{*}cols/{*}col")[:_LAST_COLUMN]:
        if _is_set(group, "hidden") or float(group.get("width") or 1) == 0:
            first, last = (min(int(group.get(end, "1")), _LAST_COLUMN) for end in ("min", "max"))
            hidden_columns.update(range(max(first, 1), last + 1))
    sheet = sheet_of(file, name, cells, hidden_rows, hidden_columns)
    formulas = f"{unsolved:,} formula{'s' * (unsolved > 1)} saved without a result"
    return sheet._replace(passed_over=(*sheet.passed_over, formulas)) if unsolved else sheet


def _merge(cells: dict[Place, Cell], sheet: Element) -> None:
    for area in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        first, _, last = area.get("ref", "").partition(":")
        (top, left), (bottom, right) = _place(first), _place(last or first)
        if (top, left) in cells:
            columns, rows = max(right - left + 1, 1), max(min(bottom, _LAST_ROW) - top + 1, 1)
            cells[top, left] = Cell(cells[top, left].text, columns, rows)


def _place(address: str) -> Place:
    match = _ADDRESS.fullmatch(address.upper())
    if match is None:
        raise ValueError(f"“{address[:20]}” names no cell")
    column = 0
    for letter in match[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]), column


def _is_set(element: Element | None, flag: str) -> bool:
    return element is not None and element.get(flag) in ("1", "true")


def _text(string: Element) -> str:
    """Without the readings that Japanese text has over it, and without raised note marks."""
    paragraph = Paragraph()
    for piece in string.iterchildren("{*}t", "{*}r"):
        run = piece if len(piece) == 0 else piece.find("{*}t")
        raised = attribute(piece.find("{*}rPr/{*}vertAlign"), "val") if len(piece) else ""
        text = _unescaped(run.text or "") if run is not None else ""
        if len(string) == 1 and not raised:
            return text.strip()
        paragraph.add(text, raised=raised == "superscript")
    return cell_of(merged(settled([paragraph.finished()])))


def _unescaped(text: str) -> str:
    text = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _shown(cell: Element, book: _Book) -> str:
    kind, value = cell.get("t", "n"), cell.findtext("{*}v") or ""
    style = int(cell.get("s") or 0)
    code = book.formats[style] if 0 <= style < len(book.formats) else "General"
    if code == ";;;":
        return ""
    if kind == "inlineStr":
        return joined_cells([_text(one) for one in cell.iterchildren("{*}is")], "")
    if not value:
        return ""
    if kind == "s":
        return book.strings[int(value)]
    if kind == "b":
        return "TRUE" if value in ("1", "true") else "FALSE"
    if kind in ("n", "d"):
        return shown_number(value, code, from_1904=book.from_1904)
    return _unescaped(value).strip()
