"""OSIS, a Bible in XML. A verse is an element around its words, or a mark before them."""

import re

from ....errors import InputError
from ....model import Layout, Role, Version
from ...common.markup import Element, attribute, parse_xml, root_name, tag_of, tagged_language
from ...common.reading import InputFile, Reading
from .verses import OSIS_BOOKS, Verses

_ASIDES = {
    **dict.fromkeys(("note", "figure", "rdg", "rdgGroup"), Role.NOTE),
    **dict.fromkeys(("title", "head", "speaker"), Role.HEADING),
}
_PARAGRAPHS = {"p", "div", "chapter", "list", "item", "row", "cell", "closer", "salute", "speech"}
_LINES = {"l", "lg", "lb"}
_BETWEEN_MORPHEMES = re.compile("(?<=[\u0591-\u05ea\u200d])/(?=[\u0591-\u05ea])")


def recognise(file: InputFile) -> bool:
    return root_name(file.text) == "osis"


def read(file: InputFile) -> Reading:
    texts = list(parse_xml(file.name, file.text).iter("{*}osisText"))
    versions = []
    for number, text in enumerate(texts, 1):
        verses = Verses()
        _children(text, verses)
        name = file.stem if len(texts) == 1 else text.get("osisIDWork") or f"{file.stem} {number}"
        language = tagged_language(attribute(text, "lang"))
        versions.append(Version(name, verses.finished(), Layout.KEYED, language))
    if not any(version.compared_blocks for version in versions):
        remedy = "Leave it out, or give each <verse> its osisID"
        raise InputError(file.name, "this OSIS has no verses", remedy)
    return Reading(versions)


def _children(element: Element, verses: Verses) -> None:
    text = element.text or ""
    verses.out.add(_BETWEEN_MORPHEMES.sub("", text) if tag_of(element) == "w" else text)
    for child in element:
        _visit(child, verses)
        verses.out.add(child.tail)


def _visit(element: Element, verses: Verses) -> None:
    tag = tag_of(element)
    if tag == "header":
        verses.header(element)
    elif tag == "verse":
        _verse(element, verses)
    elif role := _aside_role(element, verses):
        with verses.aside(role):
            _children(element, verses)
    elif tag in _LINES:
        verses.out.end_line()
        _children(element, verses)
        verses.out.end_line()
    elif tag in _PARAGRAPHS or tag == "title":
        _paragraph(element, verses)
    elif tag == "q" and (marker := element.get("marker")):
        verses.out.add(marker)
        _children(element, verses)
        verses.out.add("" if _is_empty(element) else marker)
    else:
        _children(element, verses)


def _aside_role(element: Element, verses: Verses) -> Role | None:
    """The title of a psalm is text where it is given a verse's number."""
    tag = tag_of(element)
    if tag == "seg" and element.get("type") == "x-variant":
        return None if element.get("subType", "x-1") == "x-1" else Role.NOTE
    if tag in ("rdg", "rdgGroup") and not verses.key:
        return None
    if tag == "title":
        in_a_verse = verses.key and element.get("canonical") == "true"
        if in_a_verse or element.find(".//{*}verse") is not None:
            return None
    return _ASIDES.get(tag)


def _paragraph(element: Element, verses: Verses) -> None:
    """A verse whose end is not marked runs no further than its chapter."""
    divides = tag_of(element) == "chapter" or element.get("type") in ("book", "colophon")
    if divides:
        verses.turn_to("")
    verses.end_paragraph()
    _children(element, verses)
    verses.end_paragraph()
    if divides:
        verses.turn_to("")


def _verse(element: Element, verses: Verses) -> None:
    verses.turn_to("" if element.get("eID") else _key(element))
    if not _is_empty(element):
        _children(element, verses)
        verses.turn_to("")


def _is_empty(element: Element) -> bool:
    return not len(element) and not (element.text or "").strip()


def _key(verse: Element) -> str:
    """`Work:Matt.1.2!a Matt.1.3` gives `Matthew 1:2-3`."""
    ids = re.split(r"[\s-]+", (verse.get("osisID") or verse.get("sID", "")).strip())
    first, last = (one.rpartition(":")[2].partition("!")[0].split(".") for one in (ids[0], ids[-1]))
    book, *numbers = first
    key = f"{OSIS_BOOKS.get(book, book)} {':'.join(numbers)}".strip()
    return f"{key}-{last[-1]}" if first != last and first[:-1] == last[:-1] else key
