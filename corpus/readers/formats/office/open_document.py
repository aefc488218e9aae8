"""LibreOffice's ODT and ODS, with all tracked changes accepted, and cells as they are shown."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import chain, repeat

from .... import limits
from ....errors import InputError
from ....model import Role
from ....structure.drafts import Draft
from ...common.cell_grid import Cell, Place
from ...common.cells import cell_of
from ...common.delimited import Rows
from ...common.markup import Element, attribute, flat_text, tag_of
from ...common.reading import InputFile, Reading
from ...common.rich_paragraphs import Item, Paragraph, merged, paragraphs_of, role_of_style, settled
from ...layouts.document_layout import read_document
from ...layouts.sheets import Sheet, read_sheets, sheet_of, shown_sheets
from .document_tables import Placed, edges_of, in_columns
from .excel_formats import as_key
from .office_parts import Style, Styles, count_in, parse_office_part

_SKIPPED = {"tracked-changes", "sequence-decls", "ruby-text", "script", "forms", "number"}
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
_INDEXES = re.compile(r"table-of-content|bibliography|\w+-index")
_DRAWING = "{urn:oasis:names:tc:opendocument:xmlns:drawing:"
_LIFTED = re.compile(r"super|\d*[1-9]")
_TIME = re.compile(r"PT(\d{1,6})H(\d\d?)M(\d\d?)(?:\.\d+)?S")
_WIDEST_TABLE = 1024


def _is_kind(file: InputFile, kind: str) -> bool:
    return file.holds("mimetype") and f"opendocument.{kind}".encode() in file.archive.read(
        "mimetype"
    )


def recognise_text(file: InputFile) -> bool:
    return _is_kind(file, "text")


def recognise_sheets(file: InputFile) -> bool:
    return _is_kind(file, "spreadsheet")


def read_text(file: InputFile) -> Reading:
    walk = _Walk(file, prose=True)
    items = walk.items(walk.body)
    if not any(draft.plain for draft in paragraphs_of(items)):
        # A document that was made from page images has all its text in frames.
        boxes = walk.body.iterfind(".//{*}text-box")
        items = [item for box in boxes for item in walk.items(box)] or items
    return read_document(file, items)


def read_spreadsheet(file: InputFile) -> Reading:
    return read_sheets(file, workbook(file))


def sheets_of(file: InputFile) -> dict[str, Rows]:
    return shown_sheets(workbook(file))


def workbook(file: InputFile) -> list[Sheet]:
    walk = _Walk(file, prose=False)
    return [walk.sheet(table) for table in walk.body.iterfind("*/{*}table")]


def _style(entry: Element) -> Style:
    settings = {
        name: value
        for properties in entry
        for name in ("display", "text-position", "column-width")
        if (value := attribute(properties, name))
    }
    # An automatic style is only formatting, on top of the style that the user chose.
    if next(entry.iterancestors("{*}automatic-styles"), None) is None:
        settings["name"] = attribute(entry, "name")
    elif parent := attribute(entry, "parent-style-name"):
        settings["name"] = parent
    return Style(attribute(entry, "parent-style-name"), settings)


def _grouped(parent: Element, tag: str) -> Iterator[Element]:
    """A table's own rows or columns, however they are grouped."""
    for element in parent:
        if tag_of(element) == tag:
            yield element
        elif re.fullmatch(r"table-(header-)?(row|column)(s|-group)", tag_of(element)):
            yield from _grouped(element, tag)


def _is_collapsed(line: Element) -> bool:
    return attribute(line, "visibility") in ("collapse", "filter")


class _Walk:
    def __init__(self, file: InputFile, *, prose: bool) -> None:
        self._file = file
        self._copies = self._letters = self._places = 0
        manifest = "META-INF/manifest.xml"
        if file.holds(manifest) and b"encryption-data" in file.archive.read(manifest):
            raise InputError(file.name, "it has a password", "Save a copy without one")
        root = parse_office_part(file, "content.xml", prose=prose)
        self.body = next(root.iterfind("{*}body"), root)
        entries = root.findall("{*}automatic-styles/{*}style")
        if file.holds("styles.xml"):
            entries[:0] = parse_office_part(file, "styles.xml").findall("{*}styles/{*}style")
        self._styles = Styles({attribute(one, "name"): _style(one) for one in entries})

    def _look(self, element: Element) -> dict[str, str]:
        return self._styles.settings(attribute(element, "style-name"))

    def items(self, parent: Element) -> list[Item]:
        items: list[Item] = []
        for element in parent:
            tag = tag_of(element)
            if tag in ("p", "h"):
                items += self._paragraph(element)
            elif tag == "table":
                items += in_columns(self._file.name, self._table(element))
            elif _INDEXES.fullmatch(tag):
                entries = paragraphs_of(self.items(element))
                items.append(Draft("\n".join(one.plain for one in entries), Role.FRONT))
            elif tag == "annotation" or _is_shape(element) or _is_hidden_section(element):
                items += _noted(self.items(element))
            elif tag not in _SKIPPED and len(element):
                items += self.items(element)
        return items

    def _paragraph(self, element: Element) -> list[Draft]:
        if len(element) == 0 and not element.text:
            return [Draft("")]
        look = self._look(element)
        outline = count_in(element, "outline-level") if tag_of(element) == "h" else 0
        name = look.get("name", attribute(element, "style-name"))
        paragraph = Paragraph(*role_of_style(name, outline))
        self._runs(element, paragraph, look)
        switches = element.iter("{*}hidden-paragraph")
        if any(attribute(switch, "is-hidden") == "true" for switch in switches):
            return _noted([paragraph.finished()])
        return [paragraph.finished()]

    def _runs(self, parent: Element, paragraph: Paragraph, look: dict[str, str]) -> None:
        hidden = look.get("display") == "none"
        raised = _LIFTED.match(look.get("text-position", "")) is not None
        paragraph.add(_collapsed(parent.text), hidden=hidden, raised=raised)
        for element in parent:
            tag = tag_of(element)
            if tag in _SIGNS:
                signs = _SIGNS[tag] * min(count_in(element, "c"), 80)
                paragraph.add(signs, hidden=hidden, raised=raised)
            elif tag == "note":
                label = "".join(map(flat_text, element.iterfind("{*}note-citation")))
                paragraph.note(self.items(element), label)
            elif tag == "annotation":
                paragraph.note(self.items(element))
            elif _is_shape(element):
                paragraph.picture(element.findtext("{*}desc") or element.findtext("{*}title") or "")
                paragraph.box(self.items(element))
            elif tag == "hidden-text":
                text = element.text or attribute(element, "string-value")
                paragraph.add(text, hidden=hidden or attribute(element, "is-hidden") == "true")
            elif tag not in _SKIPPED:
                self._runs(element, paragraph, look | self._look(element))
            paragraph.add(_collapsed(element.tail), hidden=hidden, raised=raised)

    def _repeats(self, element: Element, axis: str, cells: int, letters: int) -> int:
        """How often a row or cell stands, which is written only once."""
        count = count_in(element, f"number-{axis}-repeated") or 1
        if count > 1:
            self._copies += (count - 1) * cells
            self._letters += (count - 1) * letters
            limits.check_unfolded(self._file.name, copies=self._copies, letters=self._letters)
        return count

    def _table(self, table: Element) -> list[list[Placed]]:
        widths = chain.from_iterable(
            repeat(_length(self._look(one)), min(count_in(one, "number-columns-repeated"), 64))
            for one in _grouped(table, "table-column")
        )
        edge = edges_of(widths)
        rows: list[list[Placed]] = []
        tall: dict[int, tuple[int, int]] = {}  # by first column: the end column, and the end row
        for row in _grouped(table, "table-row"):
            cells: list[Placed] = []
            column = letters = 0
            for cell in row:
                drafts = paragraphs_of(self.items(cell))
                size = sum(len(draft.text) for draft in drafts)
                count = self._repeats(cell, "columns", 1, size)
                for at in range(column, min(column + count, _WIDEST_TABLE)):
                    if tag_of(cell) == "table-cell":
                        end = at + (count_in(cell, "number-columns-spanned") or 1)
                        tall[at] = (end, len(rows) + count_in(cell, "number-rows-spanned"))
                        own = drafts if at == column else [one.part(one.text) for one in drafts]
                        cells.append(Placed(own, edge(at), edge(end)))
                    elif at in tall and tall[at][1] > len(rows):
                        cells.append(Placed(drafts, edge(at), edge(tall[at][0]), from_above=True))
                column, letters = column + count, letters + count * size
            rows += [cells] * self._repeats(row, "rows", len(cells) or 1, letters)
        return rows

    def sheet(self, table: Element) -> Sheet:
        """A sheet ends with a million empty rows, each written once with its count."""
        name = attribute(table, "name")
        if self._look(table).get("display") == "false":
            return Sheet(name, [], hidden=True)
        cells: dict[Place, Cell] = {}
        hidden_rows, number = _Ranges(), 0
        for row in _grouped(table, "table-row"):
            filled = dict(self._filled(row))
            letters = sum(len(cell.text) for cell in filled.values())
            count = self._repeats(row, "rows", len(filled), letters)
            for at in range(number, number + count) if filled else ():
                cells |= {(at, column): cell for column, cell in filled.items()}
            if _is_collapsed(row):
                hidden_rows.add(number, count)
            number += count
        hidden_columns, number = _Ranges(), 0
        for column in _grouped(table, "table-column"):
            count = count_in(column, "number-columns-repeated")
            if _is_collapsed(column):
                hidden_columns.add(number, count)
            number += count
        sheet = sheet_of(self._file, name, cells, hidden_rows, hidden_columns)
        self._places += sheet.places
        limits.check_unfolded(self._file.name, cells=self._places)
        return sheet

    def _filled(self, row: Element) -> Iterator[tuple[int, Cell]]:
        column = 0
        for cell in row:
            text = self._shown(cell) if tag_of(cell) == "table-cell" else ""
            count = self._repeats(cell, "columns", bool(text), len(text))
            if text:
                spans = (
                    count_in(cell, f"number-{way}-spanned") or 1 for way in ("columns", "rows")
                )
                yield from zip(range(column, column + count), repeat(Cell(text, *spans)))
            column += count

    def _shown(self, cell: Element) -> str:
        if time := _TIME.fullmatch(attribute(cell, "time-value")):
            return as_key(3600 * int(time[1]) + 60 * int(time[2]) + int(time[3]))
        if len(cell) == 0:
            return attribute(cell, "string-value") or attribute(cell, "value")
        return cell_of(merged(settled(paragraphs_of(self.items(cell)))))


class _Ranges:
    """Numbers, added in rising order, which may be too many to list."""

    def __init__(self) -> None:
        self._bounds: list[int] = []

    def add(self, start: int, count: int) -> None:
        self._bounds += [start, start + count]

    def __contains__(self, number: object) -> bool:
        return isinstance(number, int) and bisect_right(self._bounds, number) % 2 == 1


def _is_shape(element: Element) -> bool:
    """A link around a shape, and the box or picture in a frame, are not shapes of their own."""
    inner = ("a", "text-box", "image")
    return str(element.tag).startswith(_DRAWING) and tag_of(element) not in inner


def _is_hidden_section(element: Element) -> bool:
    hidden = attribute(element, "display") == "none" or attribute(element, "is-hidden") == "true"
    return hidden and tag_of(element) == "section"


def _noted(items: list[Item]) -> list[Draft]:
    paragraph = Paragraph()
    paragraph.note(items)
    return [paragraph.finished()] if any(one.text for one in paragraphs_of(items)) else []


def _length(look: dict[str, str]) -> float:
    """The columns of one table have one unit."""
    number = re.match(r"\d{1,6}(\.\d+)?", look.get("column-width", ""))
    return (float(number[0]) if number else 0) or 1.0


def _collapsed(text: str | None) -> str:
    return re.sub(r"[ \t\r\n]+", " ", text) if text else ""
