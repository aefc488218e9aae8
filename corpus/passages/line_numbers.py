"""The numbers of the lines that a passage of verse is shown in."""

from collections.abc import Iterable
from typing import NamedTuple

from ..model import Layout, Span, Version
from .places import lines_of


class Line(NamedTuple):
    number: int
    whole: bool  # False if the passage starts in the middle of it


def line_numbers(version: Version, spans: Iterable[Span]) -> list[Line]:
    """One for each line of `version.text(spans)`, or none at all if the version is no verse."""
    if version.layout is not Layout.RUNNING or not (lines := lines_of(version)).is_verse:
        return []
    found: list[Line] = []
    previous = None
    for span in spans:
        text = version.blocks[span.block].text
        piece = text[span.start : span.end]
        offset = span.end - len(piece.lstrip())
        if span.block != previous:
            before = text[text.rfind("\n", 0, offset) + 1 : offset]
            found.append(Line(lines.number(span.block, offset), not before.strip()))
        for line in piece.strip().split("\n")[:-1]:
            offset += len(line) + 1
            found.append(Line(lines.number(span.block, offset), True))
        previous = span.block
    return found
