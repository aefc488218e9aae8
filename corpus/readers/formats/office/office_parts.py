"""The XML inside an office document, weighed before it is parsed, and its inherited styles."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from .... import limits
from ...common.encodings import decode
from ...common.markup import Element, attribute, parse_xml
from ...common.reading import InputFile

_PARAGRAPH = re.compile(r"<(?:\w+:)?(?:p|h|tc|tr|tbl|table|table-row|table-cell)[\s/>]")
# A sheet may rightly have a million cells, but a program writes a run of blank ones only once.
_BLANK = re.compile(r"<(?:\w+:)?(?:p|table-row|table-cell|row|c) ?/>")


def parse_office_part(
    file: InputFile, member: str, idle: Iterable[re.Pattern[str]] = (), *, prose: bool = False
) -> Element:
    """What `idle` matches is cut out first. A small file may hold millions of empty elements."""
    name = f"{file.name} ({member})"
    text = decode(name, file.archive.read(member)).text
    for pattern in idle:
        text = pattern.sub("", text)
    elements = text.count("<") - text.count("</")
    limits.check_unfolded(file.name, elements=elements)
    paragraphs = sum(1 for _ in (_PARAGRAPH if prose else _BLANK).finditer(text))
    limits.check_unfolded(file.name, paragraphs=paragraphs)
    return parse_xml(name, text)


def count_in(element: Element | None, name: str, usual: int = 1) -> int:
    value = attribute(element, name)
    return int(value) if value.isdecimal() and len(value) < 10 else usual


class Style(NamedTuple):
    parent: str
    settings: dict[str, str]


class Styles:
    def __init__(self, styles: Mapping[str, Style]) -> None:
        self._styles = styles
        self.settings = cache(self._inherited)

    def _inherited(self, name: str) -> dict[str, str]:
        """A style's own settings, over those of the styles that it is based on."""
        settings: dict[str, str] = {}
        seen: set[str] = set()
        while name in self._styles and name not in seen:
            seen.add(name)
            name, own = self._styles[name]
            settings = own | settings
        return settings
