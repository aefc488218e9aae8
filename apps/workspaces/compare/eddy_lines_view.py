"""Eddy as parallel coordinates: an axis for each of a few passages, and a line for each version."""

from functools import partial

import numpy as np

from ....textproc.measures.variation import known_mean
from ....textproc.tables import measure_tables
from ....viz.core.parallel_coordinates import HEIGHT, parallel_coordinates
from ...exports.grid import as_grid
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, resting_on
from ...views.result import Result
from ...views.view import Uses, View
from .compared_passages import (
    PassageOptions,
    compared_rows,
    eddy_grid,
    eddy_or_distance,
    passages_scope,
)

_OF_EDDY = "Eddy is a version’s mean distance from all the versions of a passage."
_OF_A_PAIR = "The line is the distance between the two."


def _finding(context: ViewContext, values: np.ndarray, names: list[str]) -> str:
    among = f"In the {counted(len(names), 'passage')} shown"
    if not np.isfinite(values).any():
        return f"{among}, no two versions have text to compare."
    if context.paired:
        furthest = highest(names, values[:, 0], places=2)
        return f"{among}, the two are furthest apart at {furthest.names} ({furthest.value:.2f})."
    most = highest(context.labels, known_mean(values, axis=0), places=2)
    claim = f"{among}, mean Eddy is highest for {most.names} ({most.value:.2f})"
    return resting_on(claim, len(names), "passage")


def _eddy_lines(context: ViewContext, options: PassageOptions) -> Result:
    context.need_measures()
    (values, marks, name), rows = eddy_or_distance(context), compared_rows(context, options)
    axes = [context.segment_mark(row) for row in rows]
    brushes = {segment: (low, high) for segment, low, high in context.selection.brushes}
    return Result(
        f"{name}, passage by passage",
        _finding(context, values[rows], [axis.label for axis in axes]),
        parallel_coordinates(
            values[rows], axes, marks, brushes, context.width, name, context.tall(HEIGHT)
        ),
        partial(measure_tables.eddy, context.study),
        table_name="eddy",
        scope=passages_scope(context, rows, _OF_A_PAIR if context.paired else _OF_EDDY),
        grid=as_grid(eddy_grid, context, rows),
    )


EDDY_LINES = View(
    "eddy lines",
    _eddy_lines,
    PassageOptions,
    workspace="compare",
    title="Eddy, passage by passage",
    help="An axis is a passage and a line is a version. Drag along an axis to select the versions "
    "in that range, and click the axis to remove its brush. A version may have to lie in "
    "every range, or in any. Shift-click a passage in any view to pin it here.",
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
    template="compare/eddy_lines.html",
)
