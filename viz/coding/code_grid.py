"""Codes by version: a count, a rate and a bar in each cell."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ..core import svg
from ..core.colours import INK, MUTED, RULE
from .code_labels import LEADING, PITCH, CodeMark, footnote, name_room, wrapped

_NARROWEST, _WIDEST, _GAP = 84, 280, 14
_COUNT, _RATE = 30, 68  # where the two numbers end in a cell
_SHORTEST_BAR = 36


class Column(NamedTuple):
    version: str
    label: str
    size: str  # what its rates are taken of


class Grid(NamedTuple):
    codes: Sequence[CodeMark]
    columns: Sequence[Column]
    counts: np.ndarray
    disputed: np.ndarray  # of the counts
    rates: np.ndarray
    opened: tuple[str, str] | None = None  # a code and a version

    @property
    def greatest(self) -> float:
        return float(np.nan_to_num(self.rates).max()) or 1.0

    def written(self, rate: float) -> str:
        """All rates have as many places."""
        places = 0 if self.greatest >= 1000 else 1 if self.greatest >= 10 else 2
        return "–" if np.isnan(rate) else f"{rate:.{places}f}"


def code_grid(grid: Grid, key: str, width: float) -> Markup:
    """Versions that do not fit side by side go on in a band below."""
    room = name_room(grid.codes, width / 3) + _GAP
    bands = ceil(len(grid.columns) / max((width - room) // _NARROWEST, 1))
    across = ceil(len(grid.columns) / bands)
    pitch, parts, y = min((width - room) / across, _WIDEST), [], 0.0
    for first in range(0, len(grid.columns), across):
        places = range(first, min(first + across, len(grid.columns)))
        band, y = _band(grid, places, y, room, pitch)
        parts += band
    notes = footnote(key, y, width)
    return svg.figure(width, y + len(notes) * LEADING, "Codes by version", parts + notes)


def _heading(label: str, width: float) -> list[str]:
    first, *rest = wrapped(label, width / 1.12)
    return [svg.shortened(line, width / 1.08) for line in (first, " ".join(rest)) if line]


def _band(
    grid: Grid, places: range, top: float, room: float, pitch: float
) -> tuple[list[Markup], float]:
    right = room + len(places) * pitch
    headings = [_heading(grid.columns[at].label, pitch - _GAP) for at in places]
    y = top + 12 + max(map(len, headings)) * LEADING
    parts = [svg.line(0, top + 1, right, top + 1, INK)]
    for at, lines in zip(places, headings, strict=True):
        x = room + (at - places.start) * pitch
        for row, line in enumerate(reversed(lines), 1):
            parts.append(svg.text(line, x, y - row * LEADING, font_weight="bold"))
        parts += [
            svg.text(grid.columns[at].size, x, y, fill=MUTED),
            svg.text("count", x + _COUNT, y + PITCH, "end", fill=MUTED),
            svg.text("rate", x + _RATE, y + PITCH, "end", fill=MUTED),
        ]
    y += PITCH
    parts += [svg.text("Code", 0, y, fill=MUTED), svg.line(0, y + 10, right, y + 10, INK)]
    for row, code in enumerate(grid.codes):
        y += PITCH + 1
        if row and not code.depth:
            parts.append(svg.line(0, y - 10.5, right, y - 10.5, RULE))
        parts += code.name(y, room - _GAP)
        for at in places:
            parts += _cell(grid, row, at, room + (at - places.start) * pitch, y, pitch - _GAP)
    return [*parts, svg.line(0, y + 11, right, y + 11, INK)], y + 28


def _cell(grid: Grid, row: int, column: int, x: float, y: float, width: float) -> list[Markup]:
    code, version = grid.codes[row], grid.columns[column]
    count, rate = int(grid.counts[row, column]), float(grid.rates[row, column])
    if not count:
        return [svg.text("0", x + _COUNT, y, "end", fill=MUTED)]
    share, room = float(np.nan_to_num(rate)) / grid.greatest, width - _RATE - 8
    beside, below = (x + _RATE + 8, y - 5, room, 10), (x, y + 6, _RATE, 3)
    left, top, longest, height = beside if room >= _SHORTEST_BAR else below
    length, sure = max(longest * share, 1.0), 1 - int(grid.disputed[row, column]) / count
    outline = MUTED if sure < 1 else None
    is_open = grid.opened == (code.id, version.version)
    cell = svg.element(
        "g",
        svg.rect(x - 3, y - 9, width + 6, 18, "transparent", rx=2),
        svg.text(f"{count:,}", x + _COUNT, y, "end", font_weight=code.weight),
        svg.text(grid.written(rate), x + _RATE, y, "end", font_weight=code.weight),
        svg.rect(left, top + 0.3, length, height - 0.6, "#fff", stroke=outline, stroke_width=0.6),
        svg.rect(left, top, length * sure, height, code.colour),
        data_action="open-code",
        data_about=[code.id],
        data_value=version.version,
        data_open="" if is_open else None,
        data_tip=f"{code.label} in {version.label}. Click for the passages.",
    )
    return [cell]
