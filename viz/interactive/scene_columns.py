"""A scene as columns of data: those that place its marks, and those that a selection changes."""

import hashlib
import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..core.axes import WorkAxis
from ..core.colours import GREY, MUTED
from ..core.scene import Cells, Line, Mark, Plot

Columns = dict[str, Any]


@dataclass(frozen=True, eq=False)
class SceneColumns:
    plot: Plot

    @cached_property
    def _layers(self) -> dict[str, list[Any]]:
        """In the order of drawing."""
        plot = self.plot
        return {
            "bands": [line for line in plot.lines if line.filled],
            "areas": list(plot.areas),
            "tiles": list(plot.tiles),
            "lines": [line for line in plot.lines if not line.filled],
            "points": list(plot.points),
        }

    @cached_property
    def fixed(self) -> dict[str, Columns]:
        """By layer, all that stays the same whatever is selected."""
        return {
            name: _places(items) | _meanings([item.mark for item in items])
            for name, items in self._layers.items()
            if items
        }

    @cached_property
    def look(self) -> dict[str, dict[str, Any]]:
        """By layer, the `indices` of the chosen marks, and the `columns` that may change."""
        look = {}
        for name in self.fixed:
            marks = [item.mark for item in self._layers[name]]
            colours = [mark.colour for mark in marks]
            if name == "points":
                colours = [MUTED if colour == GREY else colour for colour in colours]
            chosen = [at for at, mark in enumerate(marks) if mark.chosen]
            look[name] = {"indices": chosen, "columns": {"colour": colours}}
        if self.plot.cells:
            look["outlines"] = {"indices": [], "columns": _outlines(self.plot.cells)}
        return look

    @cached_property
    def digest(self) -> str:
        """Two scenes that have the same differ in their look at most."""
        plot, cells = self.plot, self.plot.cells
        frame = (plot.x, plot.y, plot.height, plot.legend, plot.scale, plot.note, plot.lasso)
        found = hashlib.sha1(repr(frame).encode(), usedforsecurity=False)
        found.update(json.dumps(self.fixed, default=_as_list).encode())
        if cells:
            arrays, across = [cells.values, cells.blank], cells.columns
            if isinstance(across, WorkAxis):
                arrays += [across.shown, across.viv]
                names = (hash(tuple(across.names)), len(across.columns))
            else:
                names = [version[:2] for version in across]
            rows = [version[:2] for version in cells.rows]
            found.update(repr((names, rows, cells.action, cells.name)).encode())
            for array in arrays:
                found.update(b"" if array is None else array.tobytes())
        return found.hexdigest()


def _as_list(numbers: np.ndarray | np.generic) -> object:
    return numbers.tolist()


def _places(items: list[Any]) -> Columns:
    """A column for each field of the points, lines or tiles."""
    names = [name for name in items[0]._fields if name != "mark"]
    columns = {name: [getattr(item, name) for item in items] for name in names}
    for name in ("xs", "ys") if isinstance(items[0], Line) else ():
        columns[name] = [np.asarray(course, float) for course in columns[name]]
    return columns


def _meanings(marks: list[Mark]) -> Columns:
    return {
        "label": [mark.label for mark in marks],
        "tips": ["\n".join(f"{name}: {value}" for name, value in mark.tips) for mark in marks],
        "version": [mark.version for mark in marks],
        "segment": [-1 if mark.segment is None else int(mark.segment) for mark in marks],
        "word": [mark.word for mark in marks],
        "click": [json.dumps(_click(mark), default=_as_list) for mark in marks],
    }


def _click(mark: Mark) -> tuple[str, object, object] | None:
    """The action, its value as the page sends it, and its value as a lasso gathers it."""
    if mark.click:
        action, value = mark.click
    elif mark.segment is not None and mark.version:
        action, value = "place", (mark.segment, mark.version)
    elif mark.segment is not None:
        action, value = "segment", mark.segment
    elif mark.version or mark.word:
        action, value = ("term", mark.word) if mark.word else ("version", mark.version)
    else:
        return None
    if isinstance(value, list):
        return action, json.dumps(value, default=_as_list), value
    return action, value if isinstance(value, tuple) else str(value), value


def _outlines(cells: Cells) -> Columns:
    """Around the selected columns and rows."""
    boxes = [(at, at + 1, 0, len(cells.rows)) for at in map(int, cells.marked)]
    boxes += [
        (0, cells.column_count, at, at + 1) for at, row in enumerate(cells.rows) if row.chosen
    ]
    sides = ("left", "right", "low", "high")
    return {side: [box[at] for box in boxes] for at, side in enumerate(sides)}
