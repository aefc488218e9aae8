"""Notes that a link leads to, on the same page or another."""

import re
from collections.abc import Mapping
from posixpath import dirname, join, normpath
from urllib.parse import unquote

from ....model import Role
from ...common.markup import Element, flat_text, tag_of
from .element_roles import BLOCKS, HEADINGS, named_role, names_of

_LABEL = re.compile(r"[\[({]?(\d{1,4}[a-z]?|[¹²³⁰⁴-⁹]{1,4}|[*†‡]+|[a-zA-Z])[\])}]?")
_LONGEST_NOTE = 8000


def notes_by_mark(roots: Mapping[str, Element]) -> dict[Element, Element]:
    """A link whose text is a mere number or star, and which points on to a short paragraph."""
    places: dict[tuple[str, str], tuple[int, Element]] = {}
    links = []
    elements = ((page, element) for page, root in roots.items() for element in root.iter())
    for order, (page, element) in enumerate(elements):
        for name in filter(None, (element.get("id"), element.get("name"))):
            places[page, name] = (order, element)
        path, _, name = unquote(element.get("href", "")).partition("#")
        if name and tag_of(element) == "a" and _may_be_a_mark(element):
            links.append(
                (order, element, (normpath(join(dirname(page), path)) if path else page, name))
            )
    notes = {}
    for order, link, place in links:
        later, target = places.get(place, (0, link))
        around = [target, *target.iterancestors()]
        named = (one for one in around[:3] if named_role(one) is Role.NOTE)
        note = next(named, next((one for one in around if tag_of(one) in BLOCKS), target))
        is_named = named_role(note) is Role.NOTE
        if (
            later > order
            and (is_named or (_is_set_as_a_mark(link) and tag_of(note) not in HEADINGS))
            and note not in link.iterancestors()
            and (is_named or len(flat_text(note)) < _LONGEST_NOTE)
        ):
            notes[link] = note
    return notes


def _may_be_a_mark(link: Element) -> bool:
    return bool(_LABEL.fullmatch(flat_text(link))) or named_role(link) is Role.MARK


def _is_set_as_a_mark(link: Element) -> bool:
    if "note" in names_of(link) or named_role(link) is Role.MARK:
        return True
    raised = any(tag_of(one) == "sup" for one in (*link.iter(), *list(link.iterancestors())[:1]))
    return raised or flat_text(link)[0] in "[*†‡¹²³⁴⁵⁶⁷⁸⁹"
