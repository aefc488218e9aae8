"""Zefania XML, a Bible whose books, chapters and verses are numbered."""

from ....errors import InputError
from ....model import Layout, Role, Version
from ...common.markup import Element, parse_xml, root_name, tag_of
from ...common.reading import InputFile, Reading
from .verses import NUMBERED_BOOKS, Verses

_ASIDES = {
    **dict.fromkeys(("note", "n", "xref", "xr", "remark", "prolog", "media"), Role.NOTE),
    "caption": Role.HEADING,
    "appendix": Role.BACK,
}


def recognise(file: InputFile) -> bool:
    return root_name(file.text).lower() == "xmlbible"


def read(file: InputFile) -> Reading:
    verses = Verses()
    _children(parse_xml(file.name, file.text), verses, "")
    version = Version(file.stem, verses.finished(), Layout.KEYED)
    if not version.compared_blocks:
        remedy = "Leave it out, or mark them with <VERS>"
        raise InputError(file.name, "this Zefania XML has no verses", remedy)
    return Reading([version])


def _children(element: Element, verses: Verses, place: str) -> None:
    """`place` is the start of a key: the book, and then the chapter."""
    verses.out.add(element.text)
    for child in element:
        _visit(child, verses, place)
        verses.out.add(child.tail)


def _visit(element: Element, verses: Verses, place: str) -> None:
    tag = tag_of(element).lower()
    if tag == "information":
        verses.header(element)
    elif tag == "biblebook":
        number = _number(element, "bnumber")
        name = NUMBERED_BOOKS.get(number) or element.get("bname") or element.get("bsname")
        _children(element, verses, f"{name or f'Book {number}'} ")
    elif tag == "chapter":
        _children(element, verses, f"{place}{_number(element, 'cnumber')}:")
    elif tag == "vers":
        last = element.get("enumber")
        verses.turn_to(place + _number(element, "vnumber") + (f"-{last}" if last else ""))
        _children(element, verses, place)
        verses.turn_to("")
    elif tag in _ASIDES:
        with verses.aside(_ASIDES[tag]):
            _children(element, verses, place)
    elif tag == "br":
        verses.out.end_line()
    else:
        _children(element, verses, place)


def _number(element: Element, name: str) -> str:
    """As given, without leading zeros, or else as counted."""
    if given := element.get(name, "").strip():
        return given.lstrip("0") or "0"
    before = element.itersiblings(preceding=True)
    return str(1 + sum(one.tag == element.tag for one in before))
