"""LibreOffice's ODT and ODS, with all tracked changes accepted, and cells as they are shown."""

import re

from .. import limits
from ..errors import InputError
from ..model import Role
from ..structure.drafts import Draft
from .cells import cell_of
from .delimited import Rows
from .documents import Item, Paragraph, Row, merged, paragraphs_of, read_document, styled
from .markup import Element, attribute, flat_text, parse_part, tag_of
from .reading import InputFile, Reading
from .sheets import read_sheets

_SKIPPED = {"tracked-changes", "sequence-decls", "ruby-text", "creator", "date", "creator-initials"}
_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
# What a cell takes up in memory, by which repeated cells count against the limit.
_CELL_BYTES = 100


def _is_kind(file: InputFile, kind: str) -> bool:
    return file.holds("mimetype") and f"opendocument.{kind}".encode() in file.archive.read(
        "mimetype"
    )


def recognise_text(file: InputFile) -> bool:
    return _is_kind(file, "text")


def recognise_sheets(file: InputFile) -> bool:
    return _is_kind(file, "spreadsheet")


def read_text(file: InputFile) -> Reading:
    walk = _Walk(file)
    return read_document(file, walk.items(walk.body))


def read_spreadsheet(file: InputFile) -> Reading:
    return read_sheets(file, sheets_of(file))


def sheets_of(file: InputFile) -> dict[str, Rows]:
    walk, sheets = _Walk(file), {}
    for table in walk.body.iterfind("*/{*}table"):
        rows = [item for item in walk.items(table) if isinstance(item, list)]
        sheets[attribute(table, "name")] = [[cell_of(merged(one)) for one in row] for row in rows]
    return sheets


def _count(element: Element, name: str) -> int:
    value = attribute(element, name)
    return int(value) if value.isdecimal() and len(value) < 10 else 1


class _Walk:
    def __init__(self, file: InputFile) -> None:
        self._name, self._size = file.name, 0
        manifest = "META-INF/manifest.xml"
        if file.holds(manifest) and b"encryption-data" in file.archive.read(manifest):
            raise InputError(file.name, "it has a password", "Save a copy without one")
        root = parse_part(file, "content.xml")
        self.body = next(root.iterfind("{*}body"), root)
        self._parents = {
            attribute(style, "name"): attribute(style, "parent-style-name")
            for style in root.iterfind("{*}automatic-styles/{*}style")
        }

    def items(self, parent: Element) -> list[Item]:
        items: list[Item] = []
        for element in parent:
            tag = tag_of(element)
            if tag in ("p", "h"):
                style = attribute(element, "style-name")
                outline = _count(element, "outline-level") if tag == "h" else 0
                paragraph = styled(self._parents.get(style, style), outline)
                self._runs(element, paragraph)
                items.append(paragraph.finished())
            elif tag == "table-row":
                items += self._rows(element)
            elif tag == "table-of-content":
                items.append(Draft(flat_text(element), Role.FRONT))
            elif tag == "annotation":
                paragraph = Paragraph()
                paragraph.note(self.items(element))
                items.append(paragraph.finished())
            elif tag not in _SKIPPED:
                items += self.items(element)
        return items

    def _rows(self, row: Element) -> list[Row]:
        """A sheet ends with a million empty rows, each written once with its count."""
        cells: Row = []
        empty = size = 0
        for cell in row:
            drafts = paragraphs_of(self.items(cell))
            count = _count(cell, "number-columns-repeated")
            if not any(draft.text for draft in drafts):
                empty += count
                continue
            size += (empty + count) * _CELL_BYTES + count * sum(len(one.text) for one in drafts)
            limits.UNPACKED.check(self._name, self._size + 10 * size)
            cells += [[]] * empty + [drafts] * count
            empty = 0
        count = _count(row, "number-rows-repeated") if cells else 0
        self._size += size * count * (10 if count > 1 else 1)
        limits.UNPACKED.check(self._name, self._size)
        return [cells] * count

    def _runs(self, parent: Element, paragraph: Paragraph) -> None:
        paragraph.add(_collapsed(parent.text))
        for element in parent:
            tag = tag_of(element)
            if tag in _SIGNS:
                paragraph.add(_SIGNS[tag] * min(_count(element, "c"), 80))
            elif tag == "note":
                label = "".join(map(flat_text, element.iterfind("{*}note-citation")))
                paragraph.note(self.items(element), label)
            elif tag in ("annotation", "frame", "custom-shape"):
                paragraph.note(self.items(element))
            elif tag not in _SKIPPED:
                self._runs(element, paragraph)
            paragraph.add(_collapsed(element.tail))


def _collapsed(text: str | None) -> str:
    return re.sub(r"[ \t\r\n]+", " ", text or "")
