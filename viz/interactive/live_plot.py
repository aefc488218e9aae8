"""A scene as a Bokeh plot. A click or a lasso leaves its action in the plot's `tags`."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from bokeh import models, plotting

from ..core import svg
from ..core.axes import WorkAxis
from ..core.colours import ACCENT, INK, MISSING, RULE
from ..core.scene import Axis, Cells, Plot
from . import plot_keys
from .callback_scripts import callback, calling
from .cell_levels import add_cells
from .named_axes import name_axis
from .plot_keys import lettering
from .scene_columns import Columns, SceneColumns

_FEWEST_CELLS = 3  # that the view can be narrowed to
_LEGIBLE_ROW = 12
_ZOOM_STEP = 0.5
_SIDES = {"left": "left", "right": "right", "bottom": "low", "top": "high"}


def live_plot(columns: SceneColumns, title: str = "") -> Any:
    scene = columns.plot
    plot = _frame(scene)
    if title:
        plot.title = models.Title(text=models.PlainText(text=title), text_font=svg.FONT)
    grid = add_cells(plot, scene.cells) if scene.cells else None
    layers = {
        name: _layer(plot, name, fixed | columns.look[name]["columns"])
        for name, fixed in columns.fixed.items()
    }
    for extent in (plot.x_range, plot.y_range):
        if isinstance(extent, models.DataRange1d):
            extent.renderers = list(layers.values())
    if scene.cells:
        outlines = models.ColumnDataSource(columns.look["outlines"]["columns"], name="outlines")
        plot.quad(**_SIDES, source=outlines, fill_color=None, line_color=ACCENT, line_width=1.5)
    if "points" in layers:
        _add_labels(plot, layers["points"].data_source)
    _add_tools(plot, scene, layers, grid)
    _add_keys(plot, scene)
    show_look(plot, columns.look)
    return plot


def show_look(plot: Any, look: Mapping[str, Mapping[str, Any]]) -> None:
    """Follow a selection, and leave the zoom alone. The page's live.js does the same."""
    for name, layer in look.items():
        source = plot.select_one({"name": name})
        changed = {key: one for key, one in layer["columns"].items() if source.data[key] != one}
        if changed:
            source.data.update(changed)
        source.selected.indices = source.tags = list(layer["indices"])


def _frame(scene: Plot) -> Any:
    x, y = _axes_of(scene.cells) if scene.cells else (scene.x, scene.y)
    plot: Any = plotting.figure(
        x_range=_extent(x, bounded=bool(scene.cells)),
        y_range=_extent(y, bounded=bool(scene.cells)),
        x_axis_type="log" if x and x.logarithmic else "linear",
        y_axis_type="log" if y and y.logarithmic else "linear",
        frame_height=round(scene.height),
        sizing_mode="stretch_width",
        match_aspect=scene.same_scale,
        tools="",
        toolbar_location="above",
        outline_line_color=RULE,
        border_fill_color=None,
        min_border_right=12,
        lod_threshold=None,
    )
    for axis, drawn, grid in ((x, plot.xaxis[0], plot.xgrid[0]), (y, plot.yaxis[0], plot.ygrid[0])):
        drawn.visible = axis is not None
        drawn.update(axis_line_color=None, major_tick_line_color=RULE, minor_tick_line_color=None)
        drawn.update(major_tick_in=0, **lettering("axis_label_"), **lettering("major_label_"))
        grid.update(visible=bool(axis) and not scene.cells, grid_line_color="#efebe2")
        if axis and not axis.logarithmic:
            drawn.formatter = models.BasicTickFormatter(use_scientific=False)
        if axis and axis.title:
            drawn.axis_label = models.PlainText(text=axis.title)
        if axis and axis.names:
            places = sorted(axis.names)
            tier = (places, [axis.names[place] for place in places])
            is_level = drawn in plot.xaxis and not axis.upright
            name_axis(plot, drawn, [tier], 0 if is_level else _LEGIBLE_ROW)
            drawn.major_label_orientation = "vertical" if axis.upright else "horizontal"
            grid.ticker = drawn.ticker
    return plot


def _axes_of(cells: Cells) -> tuple[Axis, Axis]:
    return Axis(limits=(0, cells.column_count)), Axis(limits=(len(cells.rows), 0))


def _extent(axis: Axis | None, *, bounded: bool) -> Any:
    if axis is None or axis.limits is None:
        return models.DataRange1d(range_padding=0.16)
    start, end = map(float, axis.limits)
    if not bounded:
        return models.Range1d(start=start, end=end)
    least = min(_FEWEST_CELLS, abs(end - start))
    bounds = (min(start, end), max(start, end))
    return models.Range1d(start=start, end=end, bounds=bounds, min_interval=least)


def _layer(plot: Any, name: str, columns: Columns) -> Any:
    """The chosen marks have a dark edge or are thicker, and the others are then a little paler."""
    source: Any = models.ColumnDataSource(columns, name=name)
    edged = {"selection_line_color": INK, "selection_line_width": 1.6}
    if name == "points":
        source.data["size"] = [2 * radius for radius in columns["radius"]]
        source.data["solid"] = [0.12 if unsure else 0.85 for unsure in columns["unsure"]]
        source.data["faded"] = [0.6 * solid for solid in source.data["solid"]]
        fills = {"fill_alpha": "solid", "nonselection_fill_alpha": "faded"}
        look = {"color": "colour", "nonselection_line_alpha": 0.6, **fills, **edged}
        return plot.scatter("x", "y", size="size", source=source, **look)
    if name == "lines":
        source.data["dash"] = ["dashed" if unsure else "solid" for unsure in columns["unsure"]]
        source.data["bold"] = [width + 1.2 for width in columns["width"]]
        strokes = {"line_color": "colour", "line_width": "width", "line_dash": "dash"}
        look = {"line_alpha": 0.75, "selection_line_alpha": 1, "nonselection_line_alpha": 0.4}
        return plot.multi_line(
            "xs", "ys", source=source, selection_line_width="bold", **strokes, **look
        )
    if name == "tiles":
        look = {"color": "colour", "line_width": 0.4, "nonselection_alpha": 1, **edged}
        return plot.quad(**_SIDES, source=source, **look)
    alpha, edge = (1, "colour") if name == "areas" else (0.18, None)
    look = {"fill_color": "colour", "fill_alpha": alpha, "nonselection_fill_alpha": alpha}
    return plot.patches("xs", "ys", source=source, line_color=edge, **look)


def _add_labels(plot: Any, points: Any) -> None:
    """The browser places those that have room, so that more appear as one zooms."""
    empty: Columns = {name: [] for name in ("x", "y", "text", "across", "down", "weight")}
    labels = models.ColumnDataSource(empty, name="labels")
    plot.text(
        source=labels,
        x_offset="across",
        y_offset="down",
        text_align="center",
        text_baseline="middle",
        background_fill_color="#fff",
        background_fill_alpha=0.6,
        **lettering("") | {"text_font_style": "weight", "text_font": {"value": svg.FONT}},
    )
    font = f"{svg.FONT_SIZE}px {svg.FONT}"
    place = callback("placeLabels", "labels", plot=plot, points=points, labels=labels, font=font)
    for extent in (plot.x_range, plot.y_range):
        extent.js_on_change("start", place)
        extent.js_on_change("end", place)
    plot.js_on_change("inner_width", place)
    points.selected.js_on_change("indices", place)


def _add_tools(plot: Any, scene: Plot, layers: dict[str, Any], grid: Any) -> None:
    cells, topmost = scene.cells, list(layers.values())[::-1]
    is_strip = cells and isinstance(cells.columns, WorkAxis)
    shows_rows = cells and scene.height >= _LEGIBLE_ROW * len(cells.rows)
    ways: Any = {"dimensions": "width" if is_strip and shows_rows else "both"}
    wheel = models.WheelZoomTool(
        **ways, maintain_focus=False, speed=0.004, description="Zoom with the wheel"
    )
    pan = models.PanTool(**ways, description="Drag to move")
    plot.add_tools(
        pan,
        models.BoxSelectTool(renderers=[], description="Drag a box to select"),
        models.LassoSelectTool(renderers=[], continuous=False, description="Drag a loop to select"),
        wheel,
        models.ZoomInTool(**ways, factor=_ZOOM_STEP, description="Zoom in", name="zoom in"),
        models.ZoomOutTool(
            **ways, factor=_ZOOM_STEP, maintain_focus=False, description="Zoom out", name="zoom out"
        ),
        models.ResetTool(description="Show the whole"),
    )
    plot.toolbar.update(logo=None, active_drag=pan, active_scroll=wheel)
    sources = [layer.data_source for layer in topmost]
    if topmost:
        hover = models.HoverTool(
            renderers=topmost,
            tooltips=plot_keys.tooltip("@label", "@tips"),
            filters={"@label": _hover_filter(sources)},
            point_policy="follow_mouse",
            line_policy="interp",
            limit=1,
            visible=False,
        )
        plot.add_tools(hover, models.TapTool(renderers=topmost, behavior="inspect", visible=False))
    shared = {"plot": plot, "sources": sources, "grid": grid, "lasso": scene.lasso}
    answer = callback("answer", "cells", "picking", **shared)
    for event in ("tap", "panstart", "selectiongeometry", "reset"):
        plot.js_on_event(event, answer)


def _hover_filter(sources: list[Any]) -> Any:
    code = calling("isTopmost(sources, cb_data)", "picking")
    return models.CustomJS(args={"sources": sources}, code=code, module=False)


def _add_keys(plot: Any, scene: Plot) -> None:
    if scale := scene.scale:
        mapper = models.LinearColorMapper(
            palette=list(scale.colours), low=scale.low, high=scale.high
        )
        plot_keys.colour_bar(plot, scale.name, mapper)
    colours, cells = dict(scene.legend), scene.cells
    if cells and cells.values is not None:
        blank = np.zeros(cells.values.shape, bool) if cells.blank is None else cells.blank
        colours |= {cells.missing: MISSING} if (np.isnan(cells.values) & ~blank).any() else {}
        colours |= {cells.blank_name: "#fff"} if blank.any() and cells.blank_name else {}
    if colours:
        plot_keys.legend(plot, colours)
    if scene.note:
        plot_keys.note(plot, scene.note)
