"""Text as a drawing, for the panels that have no figure of their own."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from ...corpus.languages.words import runs_right_to_left
from ..core import svg
from ..core.colours import MUTED, RULE
from ..core.marks import VersionMark

LINE = 14
_SERIF = "Charter, Cambria, 'Noto Serif', 'Times New Roman', serif"
_GAP, _LINES_IN_CELL, _NARROWEST_COLUMN = 10, 4, 170
_WORD = re.compile(r"\s*\S+")


class Quotation(NamedTuple):
    version: VersionMark
    text: str
    language: str


def broken(text: str, width: float) -> list[str]:
    """Into lines. Text without spaces is broken between its characters."""
    lines, used = [""], 0.0
    for word in _WORD.findall(text):
        for piece in [word] if svg.text_width(word) <= width else word:
            size = svg.text_width(piece)
            if used and used + size > width:
                lines, used = [*lines, ""], 0.0
            lines[-1] += piece
            used += size
    return [line.strip() for line in lines]


def notice(text: str, width: float) -> Markup:
    lines = broken(text, width)
    parts = [
        svg.text(line, 0, LINE * (at + 0.5), fill=MUTED, font_style="italic")
        for at, line in enumerate(lines)
    ]
    return svg.figure(width, LINE * len(lines), text, parts)


def _quoted(one: Quotation, top: float, width: float) -> tuple[list[Markup], float]:
    """A line of verse that is too long hangs."""
    is_leftward, verses = runs_right_to_left(one.text[:60]), one.text.splitlines()
    style = {"font_family": _SERIF, "font_size": 12, "direction": "rtl" if is_leftward else None}
    parts = [
        svg.element("circle", cx=4, cy=top + LINE / 2, r=3.5, fill=one.version.colour),
        svg.text(svg.shortened(one.version.label, width - 30), 12, top + LINE / 2, font_weight=700),
    ]
    for verse in verses or ["[No text for this passage.]"]:
        for at, line in enumerate(broken(verse, width - 24)):
            top, indent = top + LINE, 12 + 12 * (at > 0 and len(verses) > 1)
            x = width - indent if is_leftward else indent
            parts.append(svg.text(line, x, top + LINE / 2, lang=one.language, **style))
    return parts, top + LINE + 6


def quotations(
    texts: Sequence[Quotation], width: float, height: float, least: int
) -> tuple[Markup, int]:
    """As many whole ones as there is room for, or else the `least`; and how many that is."""
    parts, bottom, shown = [], 0.0, 0
    for one in texts:
        own, end = _quoted(one, bottom, width)
        if end > height and shown >= least:
            break
        parts, bottom, shown = [*parts, *own], end, shown + 1
    return svg.figure(width, bottom, "The passage in each version", parts), shown


def _column_widths(rows: Sequence[Sequence[str]], width: float) -> list[float]:
    """Of as many columns as fit. Short ones keep their width, and long ones share the rest."""
    wanted = [max(map(svg.text_width, column)) * 1.1 + _GAP for column in zip(*rows, strict=False)]
    while len(wanted) > 1 and sum(min(one, _NARROWEST_COLUMN) for one in wanted) > width:
        wanted.pop()
    limit = width
    while sum(min(one, limit) for one in wanted) > width:
        limit -= 2
    return [min(one, limit) for one in wanted]


def table_head(
    rows: Sequence[Sequence[str]], width: float, height: float
) -> tuple[Markup, int, int]:
    """The headings and what there is room for; and how many rows and columns that is."""
    widths, parts, top, shown = _column_widths(rows, width), [], 0.0, -1
    for row in rows:
        cells = [broken(text, room - _GAP) for text, room in zip(row, widths, strict=False)]
        bottom = top + LINE * min(max(map(len, cells)), _LINES_IN_CELL) + 4
        if bottom > height and shown > 0:
            break
        for column, lines in enumerate(cells):
            for at, line in enumerate(lines[:_LINES_IN_CELL]):
                cut = "…" if at + 1 == _LINES_IN_CELL < len(lines) else ""
                x, y = float(sum(widths[:column])), top + 2 + LINE * (at + 0.5)
                parts.append(svg.text(line + cut, x, y, fill=MUTED if shown < 0 else None))
        parts.append(svg.line(0, bottom, sum(widths), bottom, RULE))
        top, shown = bottom, shown + 1
    return svg.figure(width, top + 1, "The head of a table", parts), shown, len(widths)
