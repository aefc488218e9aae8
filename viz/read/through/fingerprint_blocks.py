"""A block for each version: of cells (Keim and Oelke 2007) or of lines (SeeSoft, Eick 1992)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from markupsafe import Markup

from ...core import svg
from ...core.axes import colour_legend
from ...core.colours import ACCENT, MISSING, MUTED, RULE, shade, usual_range
from ...core.figure_notes import NOTE_LINE, notes
from ...core.marks import VersionMark

_MOST_ABREAST, _WIDEST_BLOCK, _GAP = 4, 330, 14
_NAME_ROOM, _HEAD_ROOM, _LEGEND_ROOM, _LABEL_HEIGHT = 20, 13, 24, 12
_WIDEST_HEAD, _LARGEST_CELL, _COLUMN_HEIGHT = 84, 30, 340
_NARROWEST_BLOCK, _NARROWEST_COLUMN = 130, 12
_SHADES, _PALEST = 32, 0.1
_MOST_MARKS, _LEAST_CELLS, _MOST_CELLS = 20_000, 48, 4000


def most_cells(versions: int) -> int:
    """How many a block has room for."""
    return int(np.clip(_MOST_MARKS // versions, _LEAST_CELLS, _MOST_CELLS))


def _colour(share: float) -> str:
    return shade(_PALEST + (1 - _PALEST) * share)


@dataclass(frozen=True, eq=False)
class Fingerprints:
    """Arrays are cells by versions. With `lengths`, each cell is a line of that many words."""

    values: np.ndarray
    lengths: np.ndarray | None
    opens: np.ndarray  # the segment that a click opens; one column if it is the same in all
    version_ids: list[str]
    names: list[str]
    heads: list[str]
    measure: str
    written: str
    cell_meaning: str
    width: float

    @cached_property
    def _gutter(self) -> float:
        if self.lengths is not None:
            return 1
        return min(max(map(svg.text_width, self.heads)), _WIDEST_HEAD) + 6

    @cached_property
    def _abreast(self) -> int:
        versions = self.values.shape[1]
        most = int(np.clip(self.width // _NARROWEST_BLOCK, 1, _MOST_ABREAST))
        return math.ceil(versions / math.ceil(versions / most))

    @cached_property
    def _room(self) -> float:
        """Across, for one block."""
        room = (self.width - self._gutter - 1 + _GAP) / self._abreast - _GAP
        return room if self.lengths is not None else min(room, _WIDEST_BLOCK)

    @cached_property
    def _grid(self) -> tuple[int, int, float, float]:
        """The cells across and down, and the width and height of one."""
        cells, versions = self.values.shape
        if self.lengths is not None:
            height = float(np.clip(_COLUMN_HEIGHT // cells, 2, 8))
            most = max(int(self._room // _NARROWEST_COLUMN), 1)
            across = min(math.ceil(cells * height / _COLUMN_HEIGHT), most)
            across = math.ceil(cells / math.ceil(cells / across))
            return across, math.ceil(cells / across), self._room / across, height
        shape = 0.55 if versions > _MOST_ABREAST else 1.2
        across = math.ceil(max(math.sqrt(cells / shape), self._room / _LARGEST_CELL))
        size = self._room / across
        return min(across, cells), math.ceil(cells / across), size, size

    @cached_property
    def _corners(self) -> np.ndarray:
        """Of each block."""
        _, down, _, height = self._grid
        above = _NAME_ROOM + _HEAD_ROOM * (self.lengths is not None)
        lines, places = np.divmod(np.arange(self.values.shape[1]), self._abreast)
        tops = _LEGEND_ROOM + above + lines * (above + down * height + 6)
        return np.stack([self._gutter + places * (self._room + _GAP), tops], axis=1)

    @cached_property
    def _offsets(self) -> np.ndarray:
        """Of each cell within its block. Cells run like words, and lines like columns of print."""
        across, down, width, height = self._grid
        numbers = np.arange(len(self.values))
        if self.lengths is None:
            return np.stack(np.divmod(numbers, across)[::-1], axis=1) * (width, height)
        return np.stack(np.divmod(numbers, down), axis=1) * (width, height)

    @cached_property
    def _full_line(self) -> int:
        """In words. A few long speeches must not shrink all the rest."""
        assert self.lengths is not None
        return math.ceil(np.percentile(self.lengths[self.lengths > 0], 98))

    @cached_property
    def _notes(self) -> tuple[list[Markup], float]:
        if self.lengths is None:
            sentences = [f"A cell is {self.cell_meaning}.", "Read each block like lines of text."]
        else:
            sentences = [
                f"A line is {self.cell_meaning}.",
                f"It is full at {self._full_line:,} words to a passage.",
                "Read each column downwards.",
            ]
        top = float(self._corners[-1, 1]) + self._grid[1] * self._grid[3] + 16
        lines = notes(sentences, top, self.width)
        return lines, top + NOTE_LINE * len(lines)

    def _cells(self, limits: tuple[float, float]) -> list[Markup]:
        """One path for each shade, as there may be many thousands of cells."""
        _, _, width, height = self._grid
        shares = ((self.values - limits[0]) / (limits[1] - limits[0])).clip(0, 1)
        steps = np.where(np.isnan(shares), -1, np.round(shares * _SHADES))
        corners = self._offsets[:, None] + self._corners
        if self.lengths is None:
            seam = 1.0 if width > 8 else 0.0
            widths, height = np.full(steps.shape, width - seam), height - seam
        else:
            shown = (self.lengths / self._full_line).clip(0, 1) * (width - 3)
            widths = np.where(self.lengths > 0, shown.clip(1), 0)
            height -= height > 3
        parts = []
        for step in np.unique(steps).tolist():
            own = (steps == step) & (widths > 0)
            shapes = "".join(
                f"M{x:.1f} {y:.1f}h{size:.1f}v{height:.3g}H{x:.1f}z"
                for (x, y), size in zip(corners[own].tolist(), widths[own].tolist(), strict=True)
            )
            fill = MISSING if step < 0 else _colour(step / _SHADES)
            parts.append(svg.element("path", d=shapes, fill=fill))
        return parts

    def _places(self) -> list[Markup]:
        """Where each line of cells, or each column of lines, begins in the work."""
        (across, down, width, height), parts = self._grid, []
        if self.lengths is None:
            for top in self._corners[:: self._abreast, 1].tolist():
                for line in range(0, down, math.ceil(_LABEL_HEIGHT / height)):
                    head = svg.shortened(self.heads[line * across], _WIDEST_HEAD)
                    y = top + (line + 0.5) * height
                    parts.append(svg.text(head, self._gutter - 5, y, "end", fill=MUTED))
            return parts
        for left, top in self._corners.tolist():
            free_from = 0.0
            for column, whole in enumerate(self.heads[::down]):
                head, x = svg.shortened(whole, _WIDEST_HEAD), column * width
                parts.append(svg.line(left + x, top - 2, left + x, top + down * height, RULE))
                if x >= free_from and x + svg.text_width(head) <= self._room:
                    parts.append(svg.text(head, left + x, top - 8, fill=MUTED))
                    free_from = x + svg.text_width(head) + 4
        return parts

    @cached_property
    def backdrop(self) -> Markup:
        """All that no click changes."""
        limits, is_missing = usual_range(self.values), np.isnan(self.values)
        if self.lengths is not None:
            is_missing &= self.lengths > 0
        legend = colour_legend(
            0,
            9,
            svg.shortened(self.measure, max(self.width - 290, 90)),
            limits,
            "not measured" if is_missing.any() else "",
            self.written,
            colour_of=_colour,
            covering=self.values[np.isfinite(self.values)],
        )
        parts = [*legend, *self._cells(limits), *self._places(), *self._notes[0]]
        return svg.figure(self.width, self._notes[1], self.measure, parts)

    @cached_property
    def _targets(self) -> Markup:
        """Unseen areas, in which blocks.js finds the cell under the pointer."""
        across, down, width, height = self._grid
        blocks = []
        for column, (left, top) in enumerate(self._corners.tolist()):
            values = self.values[:, column].tolist()
            written = ("" if math.isnan(one) else self.written.format(one) for one in values)
            own = self.opens[:, column].tolist() if self.opens.shape[1] > 1 else None
            place = (left, top, across * width, down * height)
            handle = {
                "data_action": "place",
                "data_about": [int(self.opens[0, column if own else 0])],
                "data_value": self.version_ids[column],
            }
            cells = {"data_block": "|".join(written), "data_opens": own}
            blocks.append(svg.rect(*place, "transparent", **handle, **cells))
        return svg.element(
            "g",
            *blocks,
            class_="control",
            data_cells=self.names,
            data_opens=self.opens[:, 0].tolist(),
            data_grid=[across, down, self.lengths is not None],
        )

    def figure(self, versions: list[VersionMark], chosen: int) -> Markup:
        """What lies over the backdrop. `chosen` is the cell of the open passage."""
        (_, _, width, height), parts = self._grid, []
        rise = 9 + _HEAD_ROOM * (self.lengths is not None)
        for version, corner in zip(versions, self._corners, strict=True):
            (left, top), (x, y) = corner.tolist(), (corner + self._offsets[chosen]).tolist()
            parts.append(version.name(left, top - rise, "start", self._room))
            parts.append(svg.rect(x - 0.5, y - 0.5, width, height + 0.5, "none", stroke=ACCENT))
        parts.append(self._targets)
        return svg.figure(self.width, self._notes[1], f"{self.measure} through the work", parts)
