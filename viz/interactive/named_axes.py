"""Axes that have names in place of numbers, and finer names the further one zooms."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

import numpy as np
from bokeh.models import ColumnDataSource, CustomJSTicker, CustomJSTickFormatter

from ...corpus.keys import section_label
from ..core import svg
from ..core.axes import LONGEST_SECTION_NAME, WorkAxis
from .callback_scripts import calling

# Places that rise, and their names.
Tier = tuple[Sequence[float] | np.ndarray, Sequence[str]]


def one_for_each(names: Iterable[str]) -> Tier:
    """In the middle of cells that are one unit wide."""
    names = list(names)
    return np.arange(len(names)) + 0.5, names


def work_tiers(axis: WorkAxis) -> list[Tier]:
    """Such as books, chapters and verses. A section's name stands in its middle."""
    shown = axis.shown.tolist()
    paths = [axis.segments[number].section for number in shown]
    one_book = len({path[:1] for path in paths}) == 1
    tiers: list[Tier] = []
    for depth in range(1 + one_book, max(map(len, paths)) + 1):
        runs = [(path, len(list(rows))) for path, rows in groupby(one[:depth] for one in paths)]
        sizes = np.array([size for _, size in runs])
        tiers.append((sizes.cumsum() - sizes / 2, [section_label(path) for path, _ in runs]))
    return [*tiers, one_for_each(map(axis.name, shown))]


def name_axis(plot: Any, axis: Any, tiers: list[Tier], pitch: float = 0) -> ColumnDataSource:
    """`pitch` is the room that each name needs, in pixels, if that is not its width.

    Bokeh would read `$$…$$` as mathematics in `major_label_overrides`, but not from a formatter.
    """
    places = [np.asarray(places, float) for places, _ in tiers]
    source = ColumnDataSource({"places": places, "names": [list(names) for _, names in tiers]})
    most = int(LONGEST_SECTION_NAME / (0.55 * svg.FONT_SIZE))
    shared = {"tiers": source, "plot": plot, "pitch": pitch, "most": most}
    shared["across"] = axis in plot.xaxis
    axis.ticker = CustomJSTicker(
        args=shared, major_code=calling(f"namedTicks({{{', '.join(shared)}}}, cb_data)", "names")
    )
    axis.formatter = CustomJSTickFormatter(
        args={"tiers": source}, code=calling("nameAt(tiers, tick)", "names")
    )
    return source
