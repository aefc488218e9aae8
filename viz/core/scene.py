"""What a figure shows, apart from how it is drawn. Its zoomable form is made from this.

A scene is built from the same arrays as the SVG. All its words are plain text.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple

import numpy as np

from .axes import WorkAxis
from .colours import GREY, usual_range
from .marks import VersionMark

Tips = tuple[tuple[str, str], ...]


class Mark(NamedTuple):
    """What a point, a line or a tile stands for, and how it looks.

    A lasso selects its version, segment and word. So does a click, unless there is a `click`.
    """

    label: str = ""  # without one it is only drawn, and the pointer passes over it
    colour: str = GREY
    tips: Tips = ()  # pairs of a name and a value, for the tooltip
    version: str = ""
    segment: int | None = None
    word: str = ""
    # The action and value of its SVG twin. A list is sent as JSON text, and a tuple as a list.
    click: tuple[str, object] | None = None
    chosen: bool = False


def version_mark(version: VersionMark, *tips: tuple[str, str]) -> Mark:
    return Mark(version.label, version.colour, tips, version.id, chosen=version.chosen)


class Point(NamedTuple):
    x: float
    y: float
    mark: Mark
    radius: float = 4  # pixels
    named: bool = True  # where there is room, in the order of the points; the chosen always are
    unsure: bool = False  # drawn hollow


class Line(NamedTuple):
    """A course or an edge. A value that is NaN breaks it."""

    xs: Sequence[float] | np.ndarray
    ys: Sequence[float] | np.ndarray
    mark: Mark = Mark()
    width: float = 1
    unsure: bool = False  # drawn dashed
    filled: bool = False  # it is the outline of a pale area, such as a band of deviation


class Tile(NamedTuple):
    left: float
    right: float
    low: float
    high: float
    mark: Mark


class Axis(NamedTuple):
    title: str = ""
    # What stands at some places, in place of numbers. As many are written as there is room for.
    names: Mapping[float, str] | None = None
    limits: tuple[float, float] | None = None  # at the left or the foot first; by default all marks
    logarithmic: bool = False
    upright: bool = False  # whether the names along x are turned, so that more of them fit


class Scale(NamedTuple):
    """What the colours measure."""

    name: str
    low: float
    high: float
    colours: Sequence[str]


@dataclass(frozen=True, eq=False)
class Cells:
    """A grid too fine for tiles. It gives a plot its axes: a cell is one unit, and y runs down.

    A click sends `action` the column's segment or version, and the row's version.
    """

    columns: WorkAxis | Sequence[VersionMark]
    rows: Sequence[VersionMark]
    action: str
    values: np.ndarray | None = None  # columns by rows; without them, other marks fill the grid
    _: KW_ONLY
    name: str = ""  # of the values
    missing: str = ""  # what NaN means
    blank: np.ndarray | None = None  # the cells that are left white
    blank_name: str = ""
    # From the values that are shown, those that have the palest and the darkest colour.
    shading: Callable[[np.ndarray], tuple[float, float]] = usual_range
    marked: Sequence[int] = ()  # the columns that are selected

    @property
    def column_count(self) -> int:
        return len(self.columns.shown if isinstance(self.columns, WorkAxis) else self.columns)


@dataclass(frozen=True, eq=False)
class Plot:
    """Marks in the units of the data, with y running upwards. An axis of None is not drawn."""

    points: Sequence[Point] = ()
    lines: Sequence[Line] = ()
    tiles: Sequence[Tile] = ()
    _: KW_ONLY
    cells: Cells | None = None
    areas: Sequence[Line] = ()  # outlines, filled with their whole colour
    x: Axis | None = None
    y: Axis | None = None
    height: float = 420  # pixels
    same_scale: bool = False  # whether a unit is as long across as it is up, as on a map
    legend: Mapping[str, str] = field(default_factory=dict)  # colours by what they mean
    scale: Scale | None = None
    note: str = ""
    # An action in place of selecting. It gets a JSON list of the values of the marks' clicks.
    lasso: str = ""
