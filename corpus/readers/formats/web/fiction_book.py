"""FictionBook (FB2), by way of HTML."""

from dataclasses import replace

from lxml import etree

from ....credits.record import Credits
from ....languages.language_codes import language_name
from ...common.markup import (
    Element,
    attribute,
    flat_text,
    parse_xml,
    root_name,
    tag_of,
    tagged_language,
)
from ...common.reading import InputFile, Reading
from .element_roles import HEADINGS
from .web_page import read_page

# Each with the element and the class that say the same in HTML. Any other is a span.
_AS_HTML = {
    **{tag: (tag, "") for tag in ("p", "a", "section", "sup", "table", "tr", "td", "th")},
    **dict.fromkeys(("epigraph", "cite"), ("blockquote", "")),
    **dict.fromkeys(("text-author", "date", "book-title", "empty-line"), ("p", "")),
    "body": ("div", ""),
    "poem": ("div", "poem"),
    "stanza": ("div", "stanza"),
    "v": ("p", "line"),
    "annotation": ("div", "argument"),
    "strikethrough": ("s", ""),
    "image": ("img", ""),
}
_KEPT_ATTRIBUTES = ("id", "href", "alt", "colspan", "rowspan")
_LONGEST_LABEL = 6
_NOTE_BODIES = ("notes", "comments", "footnotes", "endnotes", "примечания", "комментарии")


def recognise(file: InputFile) -> bool:
    return root_name(file.text) == "FictionBook"


def recognise_zipped(file: InputFile) -> bool:
    return file.content.startswith(b"PK\x03\x04") and bool(file.archive.fiction_book)


def read_zipped(file: InputFile) -> Reading:
    return read(replace(file, content=file.archive.read(file.archive.fiction_book)))


def read(file: InputFile) -> Reading:
    book = parse_xml(file.name, file.text)
    page = etree.Element("html")
    front = etree.SubElement(page, "div", {"class": "frontmatter"})
    for part in book.iterfind("{*}description/{*}title-info/*"):
        if tag_of(part) in ("author", "translator"):
            etree.SubElement(front, "p").text = _name(part)
        elif tag_of(part) in ("book-title", "annotation", "date"):
            _convert(part, front, 0)
    bodies = book.findall("{*}body")
    pointed_at = {attribute(one, "href") for one in book.iter("{*}a") if one.get("type") == "note"}
    for body in bodies:
        has_notes = any(f"#{one.get('id')}" in pointed_at for one in body.iter("{*}section"))
        if body.get("name", "").lower() in _NOTE_BODIES or (has_notes and body is not bodies[0]):
            _convert_notes(body, page)
        else:
            _convert(body, page, 0)
    notes = {f"#{one.get('id')}" for one in page.iter("aside")}
    for link in page.iter("a"):
        link.set("class", "noteref" if link.get("href") in notes else "")
    reading = read_page(file, page)
    reading.credits = _credits(book)
    return reading


def _credits(book: Element) -> Credits:
    def parts(tag: str) -> list[Element]:
        return book.findall(f"{{*}}description/{{*}}title-info/{{*}}{tag}")

    title, language, source = (
        next(map(flat_text, parts(tag)), "") for tag in ("book-title", "lang", "src-lang")
    )
    source = tagged_language(source)
    translated = source not in ("", tagged_language(language))
    return Credits(
        title=title,
        author=" and ".join(filter(None, map(_name, parts("author")))),
        translator=" and ".join(filter(None, map(_name, parts("translator")))),
        language=language,
        translated=translated,
        statement=f"translated from {language_name(source)}" if translated else "",
    )


def _name(person: Element) -> str:
    parts = [flat_text(one) for one in person if tag_of(one).endswith("-name")]
    return " ".join(filter(None, parts)) or person.findtext("{*}nickname") or ""


def _convert_notes(body: Element, page: Element) -> None:
    """Those that nothing points to stay at the back."""
    back = etree.SubElement(page, "div", {"class": "endnotes"})
    for part in body:
        _convert(part, back, 0)
    for section in list(back.iter("section")):
        if section.get("id") and section.find("section") is None:
            section.tag = "aside"
            section.set("class", "footnote")
            label = next(section.iterchildren(*HEADINGS), None)
            if label is not None and len(flat_text(label)) <= _LONGEST_LABEL:
                section.remove(label)


def _convert(element: Element, parent: Element, depth: int) -> None:
    """`depth` counts the sections around it."""
    tag, kind = _in_html(element, depth)
    made = etree.SubElement(parent, tag, {"class": kind})
    for name in _KEPT_ATTRIBUTES:
        if value := attribute(element, name):
            made.set(name, value)
    made.text, made.tail = element.text, element.tail
    for child in element:
        _convert(child, made, depth + (tag == "section"))
    if tag_of(element) == "title" and tag != "div":
        # The paragraphs of a title are its lines.
        for line in made.findall("p"):
            line.tag = "span"
            etree.SubElement(line, "br")


def _in_html(element: Element, depth: int) -> tuple[str, str]:
    tag, parent = tag_of(element), element.getparent()
    if tag == "title" and parent is not None and tag_of(parent) == "body":
        return "div", "titlepage"
    if tag == "title" and parent is not None and tag_of(parent) == "section":
        return f"h{min(depth, 5)}", ""
    if tag in ("title", "subtitle"):
        return ("h6", "") if any(map(str.isalnum, flat_text(element))) else ("p", "asterism")
    return _AS_HTML.get(tag, ("span", ""))
