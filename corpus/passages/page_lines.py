"""Citations that give a line of a standard page: `1094a5`, `1094a10-15`, `17c3-d2`."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..model import Span, Version
from .places import lines_of

_CITED = re.compile(
    r"""(?P<page>\d{1,4})\ ?(?P<letter>[a-f])(?:[ .,]?(?P<line>\d{1,2})(?!\d))?
        (?:\ ?[-–—]\ ?(?:(?P<last_page>\d{1,4})?(?P<last_letter>[a-f])[ .]?)?
           (?P<last_line>\d{1,2})?(?!\d))?""",
    re.VERBOSE | re.IGNORECASE,
)
_PAST_THE_LAST_LINE = 100


class PageLine(NamedTuple):
    page: int
    letter: str
    line: int


class Stretch(NamedTuple):
    first: PageLine
    last: PageLine


def without_lines(query: str) -> tuple[str, Stretch | None]:
    """The citation of the pages alone, and the lines that it asked for, if any."""
    for found in _CITED.finditer(query):
        if not found["line"] and not (found["last_letter"] and found["last_line"]):
            continue
        first = PageLine(int(found["page"]), found["letter"].lower(), int(found["line"] or 0))
        last = PageLine(
            int(found["last_page"] or first.page),
            (found["last_letter"] or first.letter).lower(),
            int(
                found["last_line"] or (_PAST_THE_LAST_LINE if found["last_letter"] else first.line)
            ),
        )
        pages = f"{first.page}{first.letter}-{last.page}{last.letter}"
        return query[: found.start()] + pages, Stretch(first, max(first, last))
    return query, None


def holding_lines(
    version: Version, stretch: Stretch, passages: Sequence[Sequence[Span]]
) -> list[bool]:
    """Which passages may hold the lines, as closely as the file's marks tell."""
    start, end = (0, 0), (len(version.blocks), 0)
    page = None
    for block, offset, key in lines_of(version).marks:
        if key[:-1].isdecimal() and key[-1].isalpha():
            page = PageLine(int(key[:-1]), key[-1], 0)
        elif page and key.isdecimal():
            page = page._replace(line=int(key))
        if page and page <= stretch.first:
            start = (block, offset)
        elif page and page > stretch.last:
            end = (block, offset)
            break
    return [any(_overlaps(version, span, start, end) for span in spans) for spans in passages]


def _overlaps(version: Version, span: Span, start: tuple[int, int], end: tuple[int, int]) -> bool:
    text = version.blocks[span.block].text[span.start : span.end]
    return (span.block, span.start) < end and (span.block, span.start + len(text.rstrip())) > start
