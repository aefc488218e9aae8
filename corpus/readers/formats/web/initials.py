"""Telling a drop capital on a web page: a first letter that is a picture, or in a box."""

import re

import regex

from ....model import Role
from ...common.drop_capitals import Initial
from ...common.markup import Element, flat_text, tag_of
from .element_roles import BLOCKS, names_of
from .styles import Style

_LETTER = r"[\p{Pi}\p{Ps}\"'¿¡»—]{0,2} ?\p{L}\p{M}*['’]?"
_ALONE = regex.compile(_LETTER)
_DESCRIBED = regex.compile(
    r"(?i:(?:(?:drop|cap|dropcap|capital|initial|letter|lettrine|illustrated|decorated|decorative"
    rf"|illuminated|ornate)[ :_-]+)+)({_LETTER})"
)
_NAMED = re.compile(r"drop[-_]?(cap|initial)|initial|lettrine|first-?letter|versal|capitular")
_MOST_BOXED = 4


def initial_of(element: Element, style: Style) -> Initial | None:
    pictured = tag_of(element) == "img"
    if pictured:
        alt = element.get("alt", "").strip()
        described = _DESCRIBED.fullmatch(alt)
        letter = described[1] if described else alt
    elif style.get("float") in ("left", "right") or _NAMED.search(names_of(element)):
        letter = flat_text(element)
    else:
        return None
    if not _ALONE.fullmatch(letter) or not (pictured or letter.isupper()):
        return None
    block = next(
        (one for one in (element, *element.iterancestors()) if tag_of(one) in BLOCKS), None
    )
    alone = block is not None and len(block) < _MOST_BOXED and flat_text(block) in ("", letter)
    boxed = alone or (element.tail or "").startswith("\n")
    return Initial(letter, Role.MARK, pictured=pictured, boxed=boxed)
