"""Word's DOCX, with all tracked changes accepted. python-docx would leave out the insertions."""

from collections.abc import Iterator

from ....model import Notice
from ...common.markup import Element, attribute, tag_of
from ...common.reading import InputFile, Reading
from ...common.rich_paragraphs import LEAST_LIFT, Item, Paragraph, paragraphs_of, role_of_style
from ...layouts.document_layout import read_document
from .document_tables import Placed, edges_of, in_columns
from .office_parts import Style, Styles, count_in, parse_office_part
from .symbol_font import symbol_text

_MAIN = ("word/document.xml", "word/document2.xml")
_SKIPPED = {"del", "moveFrom", "pPr", "rPr", "Fallback", "rt", "sdtPr"}
_SIGNS = {
    "tab": "\t",
    "ptab": "\t",
    "br": "\n",
    "cr": "\n",
    "noBreakHyphen": "-",
    "softHyphen": "\u00ad",
}
_NOTES = {f"{kind}Reference": kind for kind in ("footnote", "endnote", "comment")}
_WRAPPERS = ("sdt", "sdtContent", "customXml")
_OFF = ("0", "false", "off")
_BODY_LEVEL = 9
_LONGEST_HEADING = 120


def recognise(file: InputFile) -> bool:
    return any(map(file.holds, _MAIN))


def read(file: InputFile) -> Reading:
    root = parse_office_part(file, next(filter(file.holds, _MAIN), _MAIN[0]), prose=True)
    reading = read_document(file, _Walk(file).items(root))
    if root.find(".//{*}altChunk") is not None:
        message = (
            f"{file.name} has another file embedded in its text, which was not read. "
            "Open it in a word processor and save it again."
        )
        reading.notices.append(Notice("skipped", "", message))
    return reading


def _child(element: Element | None, *path: str) -> Element | None:
    for step in path:
        element = None if element is None else next(element.iterchildren(f"{{*}}{step}"), None)
    return element


def _settings(properties: Element | None) -> dict[str, str]:
    """A switch that is merely named is on."""
    children = () if properties is None else properties
    return {
        tag_of(one): attribute(one, "dropCap" if tag_of(one) == "framePr" else "val")
        for one in children
    }


def _is_on(settings: dict[str, str], switch: str) -> bool:
    return settings.get(switch, "off") not in _OFF


def _is_lifted(half_points: str) -> bool:
    return half_points.isdecimal() and int(half_points[:3]) >= LEAST_LIFT


def _style(entry: Element) -> Style:
    own = _settings(entry)
    settings = _settings(_child(entry, "pPr")) | _settings(_child(entry, "rPr"))
    return Style(own.get("basedOn", ""), settings | {"name": own.get("name", "")})


def _within(parent: Element, tag: str) -> Iterator[Element]:
    """Rows and cells may be wrapped in content controls."""
    for element in parent:
        if tag_of(element) == tag:
            yield element
        elif tag_of(element) in _WRAPPERS:
            yield from _within(element, tag)


class _Walk:
    def __init__(self, file: InputFile) -> None:
        def entries(kind: str, key: str) -> dict[str, Element]:
            member = f"word/{kind}s.xml"
            if not file.holds(member):
                return {}
            listed = parse_office_part(file, member, prose=True).iterfind(f"{{*}}{kind}")
            return {attribute(one, key): one for one in listed}

        self._name, self._count = file.name, 0
        self._notes = {kind: entries(kind, "id") for kind in _NOTES.values()}
        self._styles = Styles(
            {key: _style(one) for key, one in entries("style", "styleId").items()}
        )
        # The instruction of each open field, or None once its result has begun.
        self._fields: list[str | None] = []

    def items(self, parent: Element) -> list[Item]:
        items: list[Item] = []
        paragraph = None
        for element in parent:
            tag = tag_of(element)
            if tag == "p":
                paragraph = paragraph or Paragraph()
                if len(element) == 0 or not self._paragraph(element, paragraph):
                    items.append(paragraph.finished())
                    paragraph = None
            elif tag not in _SKIPPED and len(element):
                inner = self._table(element) if tag == "tbl" else self.items(element)
                if inner and paragraph:
                    items.append(paragraph.finished())
                    paragraph = None
                items += inner
        return [*items, paragraph.finished()] if paragraph else items

    def _paragraph(self, element: Element, paragraph: Paragraph) -> bool:
        """Reads it, and tells whether it runs on into the next."""
        own = _settings(_child(element, "pPr"))
        style = self._styles.settings(own.get("pStyle", ""))
        settings = style | own
        level = settings.get("outlineLvl", "")
        outline = int(level) + 1 if len(level) == 1 and "0" <= level < str(_BODY_LEVEL) else 0
        if outline and sum(len(one.text or "") for one in element.iter("{*}t")) > _LONGEST_HEADING:
            # An outline level does not show, so body text is often left with one.
            outline = 0
        role, rank = role_of_style(style.get("name", own.get("pStyle", "")), outline)
        initial = settings.get("framePr") in ("drop", "margin")
        if not paragraph.has_words:
            paragraph.restyle(role, rank)
        self._runs(element, paragraph, style)
        # No instruction outlasts its paragraph, so a field that is never closed costs no text.
        self._fields = [None] * len(self._fields)
        mark = style | _settings(_child(element, "pPr", "rPr"))
        # A heading with a hidden mark shares a line with its text, and stays a heading.
        unseen = _is_on(mark, "vanish") and not (rank and paragraph.has_words)
        return unseen or initial or "del" in mark or "moveFrom" in mark

    def _table(self, table: Element) -> list[Item]:
        grid = table.iterfind("{*}tblGrid/{*}gridCol")
        edge = edges_of(count_in(column, "w") or 1 for column in grid)
        rows = []
        for row in _within(table, "tr"):
            settings = _settings(_child(row, "trPr"))
            if "del" in settings:
                continue
            column, cells = count_in(_child(row, "trPr", "gridBefore"), "val", 0), []
            for cell in _within(row, "tc"):
                own = _settings(_child(cell, "tcPr"))
                end = column + (count_in(_child(cell, "tcPr", "gridSpan"), "val") or 1)
                merges = (own.get(way) in ("", "continue") for way in ("vMerge", "hMerge"))
                drafts = paragraphs_of(self.items(cell))
                cells.append(Placed(drafts, edge(column), edge(end), *merges))
                column = end
            rows.append(cells)
        return [*in_columns(self._name, rows)]

    def _runs(self, parent: Element, paragraph: Paragraph, look: dict[str, str]) -> None:
        hidden = _is_on(look, "vanish")
        raised = look.get("vertAlign") == "superscript" or _is_lifted(look.get("position", ""))
        own_mark = False
        for element in parent:
            tag = tag_of(element)
            if tag in ("fldChar", "instrText"):
                self._field(element, paragraph)
            elif tag in ("t", "sym", *_SIGNS):
                if not own_mark and not any(one is not None for one in self._fields):
                    paragraph.add(_text(element, tag), hidden=hidden, raised=raised)
            elif tag in _NOTES:
                self._note(_NOTES[tag], attribute(element, "id"), paragraph)
                own_mark = attribute(element, "customMarkFollows") not in ("", *_OFF)
            elif tag == "txbxContent":
                paragraph.box(self.items(element))
            elif tag == "docPr":
                paragraph.picture(element.get("descr") or element.get("title", ""))
            elif tag == "r" and len(element):
                own = _settings(_child(element, "rPr"))
                style = self._styles.settings(own.get("rStyle", ""))
                self._runs(element, paragraph, look | style | own)
            elif tag not in _SKIPPED and len(element):
                self._runs(element, paragraph, look)

    def _field(self, element: Element, paragraph: Paragraph) -> None:
        step = attribute(element, "fldCharType")
        if step == "begin":
            self._fields.append("")
        elif self._fields and not step:
            self._fields[-1] = (self._fields[-1] or "") + (element.text or "")
        elif self._fields:
            paragraph.field(self._fields.pop() or "")
            self._fields += [None] * (step == "separate")

    def _note(self, kind: str, key: str, paragraph: Paragraph) -> None:
        # Taken out, so that a note which refers to itself is read once.
        note = self._notes[kind].pop(key, None)
        if note is not None:
            self._count += kind != "comment"
            label = "" if kind == "comment" else str(self._count)
            paragraph.note(self.items(note), label)


def _text(element: Element, tag: str) -> str:
    if tag != "sym":
        return _SIGNS.get(tag) or element.text or ""
    try:
        return symbol_text(chr(int(attribute(element, "char")[:4], 16)), attribute(element, "font"))
    except ValueError:
        return ""
