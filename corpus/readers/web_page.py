"""HTML, by its elements and by the names that publishers give their classes."""

import re
from collections.abc import Mapping
from posixpath import dirname, join, normpath
from urllib.parse import unquote

import lxml.html
from lxml import etree

from ..errors import InputError
from ..model import Role
from ..structure.drafts import Draft
from .documents import is_parallel, read_parallel
from .markup import Element, Gatherer, check_depth, flat_text, tag_of
from .plain import paragraphs
from .reading import InputFile, Reading

_OPENING = re.compile(r"<(!doctype\s+html|html|head|body|p|div|h1|table)[\s>]", re.IGNORECASE)
_SKIPPED = {
    "head",
    "script",
    "style",
    "noscript",
    "template",
    "svg",
    "button",
    "select",
    "rt",
    "rp",
}
_BLOCKS = {
    *("p", "div", "section", "article", "blockquote", "li", "dt", "dd", "tr", "hr", "center"),
    *("header", "hgroup", "aside", "main", "body", "table", "ul", "ol", "figure", "address"),
}
# By the words in an element's name, class, id, role and epub:type. The first that fits holds.
_NAMES = (
    (Role.MARK, r"pagenum\w*|pagebreak|pageno|line-?num\w*|lineno|lnum"),
    (Role.FRONT, r"nav|toc|frontmatter|titlepage|pg-header|preface|dramatis-personae"),
    (Role.BACK, r"footer|backmatter|pg-footer|colophon|endnotes|footnotes|rearnotes"),
    (Role.NOTE, r"(foot|end|rear|side)note|bridgehead|argument|figcaption|caption"),
    (Role.STAGE, r"stage\w*|stage-direction|direction"),
    (Role.SPEAKER, r"speaker|persona"),
)
_NAMED = [(role, re.compile(rf"(?:^|[\s:]|doc-)(?:{names})(?!\S)")) for role, names in _NAMES]
_STANZA = re.compile(r"\b(stanza|lg|linegroup)\b")
_NOTE_LABEL = re.compile(r"[\[({]?(\d{1,4}[a-z]?|[*†‡]+|[a-zA-Z])[\])}]?")
_LONGEST_NOTE = 8000


def recognise(file: InputFile) -> bool:
    start = file.text[:5000]
    if file.suffix in (".html", ".htm", ".xhtml"):
        return re.search(r"<[A-Za-z][^<>]*>", file.text) is not None
    return start.lstrip().startswith("<") and _OPENING.search(start) is not None


def read(file: InputFile) -> Reading:
    return read_page(file, parse_html(file.name, file.text))


def read_page(file: InputFile, root: Element) -> Reading:
    tables = [one for one in root.iter("table") if one.find(".//table") is None]
    rows = [
        ["\n".join(one.plain for one in drafts_of({"": cell})) for cell in row.iter("td", "th")]
        for table in tables
        for row in table.iter("tr")
    ]
    drafts = drafts_of({file.name: root})
    if not is_parallel(rows, sum(len(one.text) for one in drafts if one.role is Role.TEXT)):
        return Reading(drafts=drafts)
    for table in tables:
        table.clear(keep_tail=True)
    return read_parallel(file, rows, drafts_of({file.name: root}))


def drafts_of(roots: Mapping[str, Element], roles: Mapping[str, Role] | None = None) -> list[Draft]:
    """The paragraphs of pages in order. A note may stand on another page than its mark."""
    walk = _Walk(_notes_by_mark(roots))
    for name, root in roots.items():
        walk.out.end_paragraph((roles or {}).get(name, Role.TEXT))
        walk.children(root)
    walk.out.end_paragraph()
    return walk.out.drafts


def parse_html(name: str, text: str) -> Element:
    # In XHTML any element may close itself, which an HTML parser takes for an opening.
    text = re.sub(r"<(?!br\b|hr\b|img\b)(\w+)(\s[^<>]*?)?/>", r"<\1\2></\1>", text)
    parser = lxml.html.HTMLParser(
        encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True
    )
    try:
        root = lxml.html.document_fromstring(text.encode(), parser)
    except etree.ParserError:
        return lxml.html.Element("html")
    check_depth(name, root)
    if fatal := list(parser.error_log.filter_from_fatals()):
        remedy = "Open it in a browser and save its text as plain text"
        raise InputError(name, f"its HTML cannot be read to the end ({fatal[0].message})", remedy)
    return root


def _names(element: Element) -> str:
    values = (element.get(name, "") for name in ("class", "id", "role", "epub:type"))
    return " ".join((tag_of(element), *values)).lower()


def _role(element: Element) -> Role | None:
    names = _names(element)
    return next((role for role, pattern in _NAMED if pattern.search(names)), None)


def _notes_by_mark(roots: Mapping[str, Element]) -> dict[Element, Element]:
    """A link whose text is a mere number or star, and which points on to a short paragraph."""
    places: dict[tuple[str, str], tuple[int, Element]] = {}
    links = []
    elements = ((page, element) for page, root in roots.items() for element in root.iter())
    for order, (page, element) in enumerate(elements):
        for name in filter(None, (element.get("id"), element.get("name"))):
            places[page, name] = (order, element)
        path, _, name = unquote(element.get("href", "")).partition("#")
        if name and tag_of(element) == "a" and _NOTE_LABEL.fullmatch(flat_text(element)):
            links.append(
                (order, element, (normpath(join(dirname(page), path)) if path else page, name))
            )
    notes = {}
    for order, link, place in links:
        later, target = places.get(place, (0, link))
        around = [target, *target.iterancestors()]
        named = (one for one in around[:3] if _role(one) is Role.NOTE)
        note = next(named, next((one for one in around if tag_of(one) in _BLOCKS), target))
        raised = "note" in _names(link) or any(
            tag_of(one) == "sup" for one in (*link, *list(link.iterancestors())[:1])
        )
        marked = raised or flat_text(link)[0] in "[*" or _role(note) is Role.NOTE
        if (
            later > order
            and marked
            and link not in note.iter()
            and len(flat_text(note)) < _LONGEST_NOTE
        ):
            notes[link] = note
    return notes


class _Walk:
    def __init__(self, notes: dict[Element, Element]) -> None:
        self.out = Gatherer()
        self._notes, self._moved = notes, set(notes.values())

    def children(self, element: Element) -> None:
        self.out.add(element.text)
        for child in element:
            self._visit(child)
            self.out.add(child.tail)

    def _visit(self, element: Element) -> None:
        tag, out = tag_of(element), self.out
        if tag in _SKIPPED or element in self._moved:
            return
        role = _role(element) if out.role is Role.TEXT else None
        parent = element.getparent()
        if element in self._notes and out.role is not Role.NOTE:
            self._aside(self._notes[element], Role.NOTE, flat_text(element).strip("[](){}"))
        elif (
            tag == "a"
            and out.role is Role.NOTE
            and "#" in element.get("href", "")
            and len(flat_text(element)) < 10
        ):
            return
        elif tag == "br":
            out.end_line()
        elif tag == "pre":
            out.end_paragraph()
            for draft in paragraphs("".join(map(str, element.itertext()))):
                draft.role = role or out.role
                out.drafts.append(draft)
        elif re.fullmatch("h[1-6]", tag) and out.role is Role.TEXT:
            self._paragraph(element, role or Role.HEADING, int(tag[1]))
        elif (
            tag in _BLOCKS
            and parent is not None
            and tag_of(parent) == "hgroup"
            and out.role is Role.TEXT
        ):
            self._paragraph(element, Role.HEADING)
        elif tag in _BLOCKS and not role and parent is not None and _STANZA.search(_names(parent)):
            self.children(element)
            out.end_line()
        elif role in (Role.MARK, Role.NOTE, Role.STAGE) and tag not in _BLOCKS:
            text = flat_text(element)
            is_line = role is Role.MARK and text.isdecimal() and "page" not in _names(element)
            self._aside(element, role or Role.MARK, text if is_line else "")
        elif tag in _BLOCKS or (role and (role is not Role.SPEAKER or out.is_empty)):
            self._paragraph(element, role)
        else:
            out.add(" " * (tag in ("td", "th")))
            self.children(element)

    def _paragraph(self, element: Element, role: Role | None, level: int = 0) -> None:
        out, outer = self.out, self.out.role
        out.end_paragraph(role)
        first = len(out.drafts)
        self.children(element)
        out.end_paragraph(outer)
        for draft in out.drafts[first:]:
            draft.level = draft.level or level
            if role is Role.SPEAKER:
                draft.text = draft.text.rstrip(".:")

    def _aside(self, element: Element, role: Role, key: str) -> None:
        outer, self.out = self.out, Gatherer(role)
        self.children(element)
        aside, self.out = self.out.as_one(), outer
        aside.key = key
        outer.set_aside(aside)
