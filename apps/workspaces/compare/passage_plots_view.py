"""A small map of the versions for each of a few passages."""

from functools import partial

import numpy as np

from ....textproc.measures.scaling import Plane
from ....textproc.tables import measure_tables
from ....viz.core.planes import segment_plots, segment_plots_scene
from ...views.context import ViewContext
from ...views.finding_phrases import FAITHFUL_PLANE, highest_pair
from ...views.result import Result
from ...views.view import Uses, View
from .compared_passages import PassageOptions, compared_rows, need_three_to_map, passages_scope

_KEY = (
    "Versions that lie close use much the same words. A bar gives each plot’s scale, and the "
    "percentage how much of the squared distances it shows."
)


def _finding(context: ViewContext, plane: Plane) -> str:
    name = context.passage_name(context.segment)
    distances = context.study.distances.full(np.array([context.segment]))[0]
    if (pair := highest_pair(context.labels, -distances)) is None:
        return f"In {name}, no two versions have text to compare."
    doubt = ", though the plot fits its distances poorly" if plane.shown < FAITHFUL_PLANE else ""
    return f"In {name}, the nearest are {pair.names} (distance {abs(pair.value):.2f}){doubt}."


def _passage_plots(context: ViewContext, options: PassageOptions) -> Result:
    need_three_to_map(context)
    assert context.row is not None
    study, rows = context.study, compared_rows(context, options)
    planes = study.segment_planes(study.segments[rows])
    segments = [context.segment_mark(row) for row in rows]
    return Result(
        PASSAGE_PLOTS.title,
        _finding(context, planes[rows.index(context.row)]),
        segment_plots(planes, segments, context.column_marks, context.width, context.height),
        partial(measure_tables.eddy, study),
        table_name="eddy",
        scope=passages_scope(context, rows, _KEY),
        hint="Click a point to follow its version, or drag a lasso around several.",
        scene=partial(segment_plots_scene, planes, segments, context.column_marks, context.width),
    )


PASSAGE_PLOTS = View(
    "passage plots",
    _passage_plots,
    PassageOptions,
    workspace="compare",
    title="Who is near whom in each passage",
    help="A plot for each of the passages above, each with its own scale bar. Versions that lie "
    "close use much the same words. Select a version, and a line follows it from plot to plot. "
    "Drag around points to select them.\n\n"
    "The plots are made by classical multidimensional scaling, and each is turned to match the map "
    "of the versions. The percentage is the share of the squared distances that the plane shows: "
    "the lower it is, the less a small gap can be trusted.",
    uses=Uses.VIV | Uses.PASSAGE | Uses.VERSIONS,
    controls=(),
    template="eddy_view.html",
)
