"""A grid of cells as images, one set for each level of zoom. The browser shows one level."""

import json
from typing import Any

import numpy as np
from bokeh.models import ColumnDataSource, CustomJSHover, HoverTool, LinearColorMapper

from ...textproc.measures.binning import Runs, even_runs
from ..core.axes import WorkAxis
from ..core.colours import MISSING, ramp
from ..core.scene import Cells
from .callback_scripts import callback, calling
from .named_axes import name_axis, one_for_each, work_tiers
from .plot_keys import colour_bar, tooltip

_SHADES, _LEGEND_STEPS = 64, 48
_WIDEST_IMAGE = 2048  # a browser cannot hold a whole Bible in one
_LINE = 12


def level_runs(cells: Cells) -> list[Runs]:
    """The first level has the columns of the printed figure, and the last a column for each."""
    total = cells.column_count
    count = len(cells.columns.columns) if isinstance(cells.columns, WorkAxis) else total
    counts = [count]
    while counts[-1] < total:
        counts.append(2 * counts[-1] if 3 * counts[-1] < total else total)
    return [even_runs(total, count) for count in (counts[-1:] if cells.values is None else counts)]


def add_cells(plot: Any, cells: Cells) -> ColumnDataSource:
    """Draw and name them. The source has a row for each level, and is what scripts know of them."""
    across, runs = cells.columns, level_runs(cells)
    if isinstance(across, WorkAxis):
        names = name_axis(plot, plot.xaxis[0], work_tiers(across))
        keys, leading = across.shown.astype(np.int32), [one.peaks(across.viv) for one in runs]
    else:
        names = name_axis(plot, plot.xaxis[0], [one_for_each(one.label for one in across)], _LINE)
        keys, leading = [version.id for version in across], [one.starts for one in runs]
        plot.xaxis.major_label_orientation = "vertical"
    name_axis(plot, plot.yaxis[0], [one_for_each(row.label for row in cells.rows)], _LINE)
    levels: dict[str, Any] = {
        "starts": [one.starts.astype(np.int32) for one in runs],
        "leading": [rows.astype(np.int32) for rows in leading],
        "keys": [keys, *[[]] * (len(runs) - 1)],
    }
    about = {
        "rows": [[row.id, row.label] for row in cells.rows],
        "ofPassages": isinstance(across, WorkAxis),
        "action": cells.action,
        "name": cells.name,
        "missing": cells.missing,
        "blank": cells.blank_name,
    }
    grid = ColumnDataSource(levels, name="cells", tags=[json.dumps(about)])
    if cells.values is not None:
        _add_images(plot, cells, cells.values, runs, grid, names)
    return grid


def _hex(shares: np.ndarray) -> list[str]:
    return ["#" + colour.tobytes().hex() for colour in ramp(shares.clip(0, 1))]


def _add_images(
    plot: Any,
    cells: Cells,
    values: np.ndarray,
    runs: list[Runs],
    grid: Any,
    names: ColumnDataSource,
) -> None:
    palette = [*_hex(np.linspace(0, 1, _SHADES)), MISSING, "#ffffff"]
    mapper = LinearColorMapper(palette=palette, low=-0.5, high=len(palette) - 0.5)
    images, shown, scales = [], [], []
    for level in runs:
        means = level.means(values)
        blank = np.zeros(means.shape, bool) if cells.blank is None else level.all(cells.blank)
        pale, dark = cells.shading(means)
        steps = np.round(((means - pale) / (dark - pale)).clip(0, 1) * (_SHADES - 1))
        steps = np.where(blank, _SHADES + 1, np.nan_to_num(steps, nan=_SHADES)).astype(np.uint8)
        images.append(_image(plot, steps, cells.column_count, mapper, visible=not images))
        shown.append(np.where(blank, np.inf, means).astype(np.float32).ravel())
        known = np.append(means[np.isfinite(means) & ~blank], [pale, dark])
        covered = np.linspace(known.min(), known.max(), _LEGEND_STEPS)
        colours = _hex((covered - pale) / (dark - pale))
        scales.append({"low": float(covered[0]), "high": float(covered[-1]), "palette": colours})
    grid.data["values"] = shown
    scale = LinearColorMapper(**scales[0])
    colour_bar(plot, cells.name, scale)
    choose = callback(
        "showLevel", "cells", plot=plot, grid=grid, images=images, scale=scale, scales=scales
    )
    for end in ("start", "end"):
        plot.x_range.js_on_change(end, choose)
    told = CustomJSHover(
        args={"grid": grid, "names": names},
        code=calling("tipOfCell(grid, names, special_vars)[format]", "cells"),
    )
    # One unseen area, since the image of a hidden level would keep its last tooltip.
    whole = plot.quad([0], [cells.column_count], [0], [len(cells.rows)], color=None)
    plot.add_tools(
        HoverTool(
            renderers=[whole],
            tooltips=tooltip("$x{label}", "$x{tips}"),
            formatters={"$x": told},
            visible=False,
            point_policy="follow_mouse",
        )
    )


def _image(plot: Any, steps: np.ndarray, total: int, mapper: Any, *, visible: bool) -> Any:
    firsts, unit = range(0, len(steps), _WIDEST_IMAGE), total / len(steps)
    pieces = [np.ascontiguousarray(steps[first : first + _WIDEST_IMAGE].T) for first in firsts]
    return plot.image(
        image=pieces,
        x=[first * unit for first in firsts],
        dw=[piece.shape[1] * unit for piece in pieces],
        y=0,
        dh=steps.shape[1],
        color_mapper=mapper,
        visible=visible,
    )
