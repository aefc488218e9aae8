"""Word's DOCX, with all tracked changes accepted. python-docx would leave out the insertions."""

from ..model import Role
from .documents import Item, Paragraph, paragraphs_of, read_document, styled
from .markup import Element, attribute, parse_part, tag_of
from .reading import InputFile, Reading

_MAIN = ("word/document.xml", "word/document2.xml")
_SKIPPED = {"del", "moveFrom", "pPr", "rPr", "Fallback", "rt", "sdtPr"}
_SIGNS = {"tab": "\t", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\u00ad"}
_NOTES = {f"{kind}Reference": kind for kind in ("footnote", "endnote", "comment")}


def recognise(file: InputFile) -> bool:
    return any(map(file.holds, _MAIN))


def read(file: InputFile) -> Reading:
    main = next(filter(file.holds, _MAIN), _MAIN[0])
    return read_document(file, _Walk(file).items(parse_part(file, main)))


def _setting(element: Element, path: str) -> Element | None:
    return element.find("/".join(f"{{*}}{step}" for step in path.split("/")))


class _Walk:
    def __init__(self, file: InputFile) -> None:
        def entries(kind: str, key: str) -> dict[str, Element]:
            member = f"word/{kind}s.xml"
            listed = parse_part(file, member).iterfind(f"{{*}}{kind}") if file.holds(member) else ()
            return {attribute(one, key): one for one in listed}

        self._notes = {kind: entries(kind, "id") for kind in _NOTES.values()}
        styles = entries("style", "styleId")
        self._styles = {key: attribute(_setting(one, "name"), "val") for key, one in styles.items()}
        self._count = 0

    def items(self, parent: Element) -> list[Item]:
        items: list[Item] = []
        paragraph = None
        for element in parent:
            tag = tag_of(element)
            if tag == "p":
                style = attribute(_setting(element, "pPr/pStyle"), "val")
                paragraph = paragraph or styled(self._styles.get(style, style))
                self._runs(element, paragraph)
                # Where the paragraph's mark was deleted, it runs on into the next.
                if _setting(element, "pPr/rPr/del") is None:
                    items.append(paragraph.finished())
                    paragraph = None
            elif tag == "tr":
                items += [self._row(element)] if _setting(element, "trPr/del") is None else []
            elif tag not in _SKIPPED:
                items += self.items(element)
        return [*items, paragraph.finished()] if paragraph else items

    def _row(self, row: Element) -> Item:
        cells = []
        for cell in (*row.iterfind("{*}tc"), *row.iterfind("{*}sdt/{*}sdtContent/{*}tc")):
            span = attribute(_setting(cell, "tcPr/gridSpan"), "val")
            cells.append(paragraphs_of(self.items(cell)))
            cells += [[]] * (int(span) - 1 if span.isdecimal() and len(span) < 3 else 0)
        return cells

    def _runs(self, parent: Element, paragraph: Paragraph) -> None:
        for element in parent:
            tag = tag_of(element)
            if tag == "t":
                paragraph.add(element.text)
            elif tag == "br":
                paragraph.add("\n")
            elif tag in _SIGNS:
                paragraph.add(_SIGNS[tag])
            elif tag in _NOTES:
                self._note(_NOTES[tag], attribute(element, "id"), paragraph)
            elif tag == "txbxContent":
                paragraph.note(self.items(element))
            elif tag == "r" and self._is_hidden(element):
                hidden = Paragraph(Role.NOTE)
                self._runs(element, hidden)
                paragraph.note([hidden.finished()])
            elif tag not in _SKIPPED:
                self._runs(element, paragraph)

    def _is_hidden(self, run: Element) -> bool:
        vanish = _setting(run, "rPr/vanish")
        return vanish is not None and attribute(vanish, "val") not in ("0", "false")

    def _note(self, kind: str, key: str, paragraph: Paragraph) -> None:
        # Taken out, so that a note which refers to itself is read once.
        note = self._notes[kind].pop(key, None)
        if note is not None:
            self._count += kind != "comment"
            label = "" if kind == "comment" else str(self._count)
            paragraph.note(self.items(note), label)
