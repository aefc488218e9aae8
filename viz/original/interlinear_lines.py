"""Breaking an interlinear passage into lines of one width, for the page and for print."""

from collections.abc import Sequence
from typing import NamedTuple

from ...textproc.original.glosses import Gloss
from ...textproc.original.interlinear import Column, Interlinear, wording
from ..core import svg

GAP, _INDENT = 13.0, 24.0


class Sizes(NamedTuple):
    """Of the lettering, in pixels of the font that `svg.text_width` knows."""

    base: float
    gloss: float
    version: float


class SetLine(NamedTuple):
    number: int | None  # of the verse that begins here
    indent: float  # of a verse that runs on
    columns: list[Column]
    widths: list[float]
    rows: list[int]  # those that have something to show

    @property
    def length(self) -> float:
        return self.indent + sum(self.widths)


def base_wording(passage: Interlinear, column: Column) -> str:
    if column.place is None:
        return ""
    return column.before + passage.base.words[column.place].text + column.after


def wrapped(
    passage: Interlinear, glosses: Sequence[Gloss], room: float, sizes: Sizes
) -> list[SetLine]:
    def width_of(column: Column) -> float:
        texts = [(base_wording(passage, column), sizes.base)]
        texts += [(wording(cell.words), sizes.version) for cell in column.cells]
        if glosses and column.place is not None:
            texts.append((glosses[column.place].text, sizes.gloss))
        return GAP + max(svg.text_width(text) * size for text, size in texts) / svg.FONT_SIZE

    lines: list[SetLine] = []
    for line in passage.lines:
        lines.append(SetLine(line.number, 0, [], [], []))
        for column in line.columns:
            width = width_of(column)
            if lines[-1].columns and lines[-1].length + width > room:
                lines.append(SetLine(None, 0 if line.number is None else _INDENT, [], [], []))
            lines[-1].columns.append(column)
            lines[-1].widths.append(width)
    return [line._replace(rows=_rows_of(line.columns)) for line in lines]


def _rows_of(columns: Sequence[Column]) -> list[int]:
    """A line of nothing but additions has only the versions that make them."""
    rows = range(len(columns[0].cells))
    if any(column.place is not None for column in columns):
        return list(rows)
    return [row for row in rows if any(column.cells[row].words for column in columns)]


def arrow(passage: Interlinear, place: int, home: int) -> str:
    """It points from a word of the base to the one under which its rendering stands."""
    return "←" if (home < place) != passage.base.right_to_left else "→"
