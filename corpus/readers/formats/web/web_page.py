"""HTML and XHTML: what a person sees on opening the page."""

import re
from collections.abc import Mapping

import lxml.html
from lxml import etree
from lxml.html import defs

from ....errors import InputError
from ....model import Notice, Role
from ...common.markup import Element, check_depth, flat_text, root_name
from ...common.reading import InputFile, Reading
from ...layouts.document_layout import is_parallel, read_parallel
from .element_roles import BLOCKS
from .html_tables import innermost_tables, mark_speakers, rows_in
from .page_text import Content, Page, content_of

_TAGS = {*defs.tags, *BLOCKS, "picture", "template", "bdi"}
_TAG = re.compile(r"<([A-Za-z][\w.:-]*)[\s/>]")
_OPENING = re.compile(r"<(head|body|p|div|h[1-6]|table|pre|br)[\s/>]", re.IGNORECASE)
_FOREIGN_NAMESPACE = re.compile(r"""xmlns=["'](?!http://www\.w3\.org/)""")


def recognise(file: InputFile) -> bool:
    """Many kinds of XML have a `p`, a `div` or a `body`, so those alone prove nothing."""
    start, root = file.text[:20_000].lstrip(), root_name(file.text).lower()
    if root == "html" or (root and re.search(r"(?i)<!doctype\s+html", start)):
        return True
    tags = {tag.lower() for tag in _TAG.findall(start)}
    is_xml = start.startswith("<?xml") or file.suffix == ".xml" or _FOREIGN_NAMESPACE.search(start)
    if is_xml:
        return bool(root) and tags <= _TAGS and _OPENING.search(start) is not None
    if file.suffix in (".html", ".htm", ".xhtml"):
        return re.search(r"<[A-Za-z][^<>]*>", file.text) is not None
    return root in _TAGS and len(tags - _TAGS) < len(tags) / 3 and bool(_OPENING.search(start))


def read(file: InputFile) -> Reading:
    return read_page(file, parse_html(file.name, file.text))


def read_page(file: InputFile, root: Element) -> Reading:
    return read_pages(file, {file.name: Page(root)})


def read_pages(file: InputFile, pages: Mapping[str, Page]) -> Reading:
    """As one text, unless most of it stands in tables of parallel texts."""
    tables = [table for page in pages.values() for table in innermost_tables(page.root)]
    for table in tables:
        mark_speakers(table)
    content = content_of(pages)
    reading = _as_parallel(file, pages, tables, content) or Reading(drafts=content.drafts)
    if content.unseen:
        letters = sum(len(draft.text) for draft in content.drafts)
        message = (
            f"{file.name} has {content.unseen:,} characters that are hidden or struck out. They "
            "were not read. If they belong to the work, copy its text into a plain text file."
        )
        reading.notices.append(Notice("hidden", "", message, warning=content.unseen > letters / 10))
    return reading


def _as_parallel(
    file: InputFile, pages: Mapping[str, Page], tables: list[Element], content: Content
) -> Reading | None:
    letters = sum(len(draft.text) for draft in content.drafts if draft.role is Role.TEXT)
    if sum(len(flat_text(table)) for table in tables) <= letters / 2:
        return None
    by_cell = content_of(pages, by_cell=True)
    rows = rows_in(file.name, tables, by_cell)
    if not is_parallel(rows, letters):
        return None
    cells = (cell for table in tables for cell in table.iter("td", "th"))
    inside = {draft for cell in cells for draft in by_cell.cells.get(cell, ())}
    return read_parallel(file, rows, [draft for draft in by_cell.drafts if draft not in inside])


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
