"""Rows and lists of links, which lead about a site and are no part of a work."""

import re
from collections.abc import Container, Iterator
from functools import cache

from ....model import Role
from ...common.markup import Element, flat_text, tag_of
from .element_roles import HEADINGS

_HOLDERS = {"p", "div", "center", "table", "ul", "ol", "dl"}
_BETWEEN_LINKS = re.compile(r"[\s|·•/\[\]()<>«»‹›←→↑◄►~*—–-]*")


def link_rows(root: Element, note_marks: Container[Element]) -> dict[Element, Role]:
    """Blocks with several links and no other words, as front or back matter."""
    links = [one for one in root.iter("a") if _is_link(one) and one not in note_marks]
    is_bare = cache(lambda block: all(map(_BETWEEN_LINKS.fullmatch, _between_links(block))))
    counts: dict[Element, int] = {}
    for link in links:
        outermost = None
        for block in link.iterancestors():
            if not is_bare(block) or tag_of(block) in HEADINGS:
                break
            outermost = block if tag_of(block) in _HOLDERS else outermost
        if outermost is not None and next(outermost.iter(*HEADINGS), None) is None:
            counts[outermost] = counts.get(outermost, 0) + 1
    rows = {block for block, count in counts.items() if count > 1}
    if not rows:
        return {}
    # Some sites link every word of a text to a dictionary.
    letters = len(flat_text(root))
    if 2 * sum(len(flat_text(link)) for link in links) > letters:
        return {}
    roles, passed = {}, 0
    for element in root.iter():
        if element in rows:
            roles[element] = Role.FRONT if 2 * passed < letters else Role.BACK
        passed += len(element.text or "") + len(element.tail or "")
    return roles


def _is_link(element: Element) -> bool:
    return tag_of(element) == "a" and bool(element.get("href"))


def _between_links(element: Element) -> Iterator[str]:
    if not _is_link(element):
        yield element.text or ""
        for child in element:
            yield from _between_links(child)
            yield child.tail or ""
