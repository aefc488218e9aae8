"""A table as it is read: cells of styled text, and columns that are fitted to them."""

import math
import unicodedata
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from ...corpus.languages.words import runs_right_to_left
from ...textproc.tables.table import Cell, Table

Style = Literal["", "marked", "strong", "unsure", "underlined", "faint"]
Run = tuple[str, Style]

# In twentieths of a point, for type of nine and a half points.
_LETTER, _PADDING = 96, 190
_LONGEST_UNBROKEN = 22
_SAMPLED_ROWS = 400


class Text(NamedTuple):
    runs: Sequence[Run]
    language: str = ""
    leftward: bool = False
    absence: str = ""  # why it is empty; kept out of the text, which may be imported again
    is_number: bool = False

    @property
    def plain(self) -> str:
        return "".join(text for text, _ in self.runs)


class Grid(NamedTuple):
    """What a view shows on the screen, for Word and HTML to show too."""

    headings: list[Text]  # an empty one lets the one before it span its column
    rows: list[list[Text]]
    key: str = ""  # whole sentences on what the styles mean
    repeated: int = 1  # how many columns begin each part of a table that is too wide


def styled(*runs: Run | str, language: str = "") -> Text:
    """A cell, which runs in the direction of its letters."""
    own: list[Run] = [(run, "") if isinstance(run, str) else run for run in runs]
    return Text(own, language, runs_right_to_left("".join(text for text, _ in own)[:60]))


def as_grid(make: Callable[..., Table], *arguments: object, key: str = "") -> Callable[[], Grid]:
    """For a view whose page shows plain cells, laid out otherwise than in its table."""

    def cell(value: Cell, is_number: bool) -> Text:
        written = f"{value:.3f}" if isinstance(value, float) else "" if value is None else value
        return styled(str(written))._replace(is_number=is_number)

    def grid() -> Grid:
        columns, rows = make(*arguments)
        numeric = [
            any(isinstance(row[at], int | float) for row in rows) for at in range(len(columns))
        ]
        headings, *cells = (list(map(cell, row, numeric)) for row in (columns, *rows))
        return Grid(headings, cells, key)

    return grid


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = (one for one in text if not unicodedata.combining(one))
    return sum(1 + (unicodedata.east_asian_width(one) in "WF") for one in spacing)


def column_needs(headings: Sequence[Text], rows: Sequence[Sequence[Text]]) -> list[tuple[int, int]]:
    """For each column, the width at which no word breaks, and that at which few lines do."""
    sample, needs = rows[:: 1 + len(rows) // _SAMPLED_ROWS], []
    for at, heading in enumerate(headings):
        cells = [row[at].plain for row in sample]
        lengths = sorted(max(map(_width, cell.split("\n"))) for cell in cells) or [0]
        words = [word for cell in (heading.plain, *cells) for word in cell.split()]
        least = min(max(map(_width, words), default=1) * 1.15, _LONGEST_UNBROKEN)
        usual = max(lengths[len(lengths) * 9 // 10], min(_width(heading.plain), 14), least)
        needs.append((_PADDING + math.ceil(_LETTER * least), _PADDING + math.ceil(_LETTER * usual)))
    return needs


def fitted(needs: Sequence[tuple[int, int]], room: int) -> list[int]:
    """Short columns get all that they need, and the long ones share the rest."""
    if sum(usual for _, usual in needs) <= room:
        return [usual for _, usual in needs]
    short = room // (2 * len(needs))
    floors = [max(least, min(usual, short)) for least, usual in needs]
    if sum(floors) >= room:
        return [room * least // sum(one for one, _ in needs) for least, _ in needs]
    wants = [usual - floor for floor, (_, usual) in zip(floors, needs, strict=True)]
    spare = room - sum(floors)
    return [floor + spare * want // sum(wants) for floor, want in zip(floors, wants, strict=True)]
