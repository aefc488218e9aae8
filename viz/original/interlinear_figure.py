"""An interlinear passage for print."""

from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate

from markupsafe import Markup

from ...textproc.original.glosses import Gloss
from ...textproc.original.interlinear import Cell, Column, Interlinear, Row, Word, joints
from ..core import svg
from ..core.colours import ACCENT, INK, MUTED, RULE
from .interlinear_lines import GAP, SetLine, Sizes, arrow, base_wording, wrapped

# A version's id, "omitted" or "added", and the place of a word in the base or in that version.
Changed = Collection[tuple[str, str, int]]

_SERIF = "'Times New Roman', 'Liberation Serif', Times, serif"
_BASE_SIZE, _GLOSS_SIZE, _SIZE = 16, 11, 13
# The serif is narrower than the font that is measured.
_SIZES = Sizes(base=15, gloss=11.5, version=12.3)
_BASE_HEIGHT, _HEIGHT, _BETWEEN = 24, 17, 12
_NUMBERS, _LONGEST_NAME, _TALLEST = 32, 130, 1000
_GLOSS = "Gloss"
_ADDED, _OMITTED = "#17639f", "#a52f18"


class InterlinearFigure:
    """A passage that is too long for one printed page comes in parts."""

    def __init__(
        self,
        passage: Interlinear,
        glosses: Sequence[Gloss],
        changed: Changed,
        width: float,
    ) -> None:
        self._passage, self._glosses, self._changed = passage, glosses, changed
        self._right_to_left = passage.base.right_to_left
        names = [row.version.label for row in (passage.base, *passage.rows)] + [_GLOSS]
        self._numbers = _NUMBERS if any(line.number for line in passage.lines) else 0
        self._start = self._numbers + min(max(map(svg.text_width, names)), _LONGEST_NAME) + GAP
        lines = wrapped(passage, glosses, width - self._start, _SIZES)
        self._width = max([width, *(self._start + line.length for line in lines)])
        self.parts = self._in_parts(lines)

    def _height(self, line: SetLine) -> float:
        return _BASE_HEIGHT + _HEIGHT * (len(line.rows) + bool(self._glosses)) + _BETWEEN

    def _in_parts(self, lines: list[SetLine]) -> list[list[SetLine]]:
        parts: list[list[SetLine]] = [[]]
        for line in lines:
            if parts[-1] and sum(map(self._height, [*parts[-1], line])) > _TALLEST:
                parts.append([])
            parts[-1].append(line)
        return parts

    def drawn(self, part: int, description: str) -> Markup:
        lines = self.parts[part]
        tops = [0.0, *accumulate(map(self._height, lines))]
        marks = [
            one for line, top in zip(lines, tops, strict=False) for one in self._line(line, top)
        ]
        legend = list(self._legend(lines, tops[-1] + 8))
        bottom = tops[-1] + 8 + _HEIGHT * len(legend)
        return svg.figure(self._width, bottom, description, [*marks, *legend])

    def _x(self, across: float) -> float:
        return self._width - across if self._right_to_left else across

    def _text(
        self, across: float, y: float, *content: object, row: Row | None = None, **style: object
    ) -> Markup:
        """It begins at `across` in the base's direction, whichever way it runs itself."""
        right_to_left = bool(row and row.right_to_left)
        return svg.element(
            "text",
            *content,
            x=self._x(across),
            y=y,
            direction="rtl" if right_to_left else None,
            text_anchor=None if right_to_left == self._right_to_left else "end",
            **style,
        )

    def _line(self, line: SetLine, top: float) -> Iterator[Markup]:
        passage, y = self._passage, top + _BASE_HEIGHT - 6
        starts = accumulate(line.widths, initial=self._start + line.indent)
        placed = list(zip(line.columns, starts, strict=False))
        if line.number is not None:
            yield self._text(0, y, line.number, fill=MUTED, font_size=10)
        yield self._name(passage.base.version.label, y)
        style = {"font_family": _SERIF, "font_size": _BASE_SIZE}
        for column, x in placed:
            if text := base_wording(passage, column):
                yield self._text(x, y, text, row=passage.base, **style)
        y += 2
        if self._glosses:
            y += _HEIGHT
            yield self._name(_GLOSS, y)
            for column, x in placed:
                if column.place is not None and (gloss := self._glosses[column.place]).text:
                    text = gloss.text + "?" * gloss.unsure
                    yield self._text(x, y, text, fill=ACCENT, font_size=_GLOSS_SIZE)
        for at in line.rows:
            y, row = y + _HEIGHT, passage.rows[at]
            yield self._name(row.version.label, y)
            for column, x in placed:
                if content := list(self._cell(row, column, column.cells[at])):
                    yield self._text(x, y, *content, row=row, font_family=_SERIF, font_size=_SIZE)
        rule = top + self._height(line) - _BETWEEN / 3
        yield svg.line(0, rule, self._width, rule, RULE, stroke_width=0.6)

    def _name(self, name: str, y: float) -> Markup:
        return self._text(self._numbers, y, svg.shortened(name, _LONGEST_NAME), fill=MUTED)

    def _cell(self, row: Row, column: Column, cell: Cell) -> Iterator[Markup | str]:
        for at, (joint, word) in enumerate(zip(joints(cell.words), cell.words, strict=True)):
            yield joint
            yield svg.element("tspan", word.text, **self._style(row, word))
            following = [one.standing for one in cell.words[at + 1 : at + 2]]
            if word.standing == "unsure" and following != ["unsure"]:
                yield svg.element("tspan", "?", fill=MUTED, font_size=9)
        if column.place is None or cell.words:
            return
        if cell.shared:
            sign = arrow(self._passage, column.place, cell.shared.sources[0])
            yield svg.element("tspan", sign, fill=MUTED, font_size=_GLOSS_SIZE)
        elif (row.version.id, "omitted", column.place) in self._changed:
            yield svg.element("tspan", "×", fill=_OMITTED, font_weight="bold")
        else:
            yield svg.element("tspan", "–", fill=MUTED)

    def _style(self, row: Row, word: Word) -> dict[str, object]:
        if word.standing == "corrected":
            return {"font_weight": "bold"}
        if word.sources:
            return {"fill": INK}
        if (row.version.id, "added", word.place) in self._changed:
            return {"font_style": "italic", "fill": _ADDED, "text_decoration": "underline"}
        return {"font_style": "italic", "fill": MUTED}

    def _legend(self, lines: Sequence[SetLine], top: float) -> Iterator[Markup]:
        entries = ["? an unsure link", "italics: no counterpart found in the original"]
        entries += ["– no rendering found", "← → rendered with the word that way"]
        kinds = {kind for _, kind, _ in self._changed}
        entries += ["× probably left out"] * ("omitted" in kinds)
        entries += ["underlined: probably added"] * ("added" in kinds)
        cells = (cell for line in lines for column in line.columns for cell in column.cells)
        if any(word.standing == "corrected" for cell in cells for word in cell.words):
            entries.append("bold: linked by hand")
        if self._glosses:
            entries.append("gloss: the word’s commonest rendering in the whole work")
        rows = [entries[0]]
        for entry in entries[1:]:
            if svg.text_width(longer := f"{rows[-1]}  ·  {entry}") > self._width:
                rows.append(entry)
            else:
                rows[-1] = longer
        for at, row in enumerate(rows):
            yield svg.text(row, 0, top + _HEIGHT * at + 4, fill=MUTED, font_size=10.5)
