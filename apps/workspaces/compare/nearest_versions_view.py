"""The versions that are most like one, over the whole work and in the open passage."""

from functools import partial

import numpy as np

from ....textproc.measures.similarity import MEASURES
from ....textproc.tables import measure_tables
from ....viz.core.marks import VersionMark
from ...views.context import ViewContext
from ...views.finding_phrases import highest, of_passages
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import NoOptions
from .compared_passages import similarity_scope

_NEIGHBOURS = 12


def _finding(context: ViewContext, column: int) -> str:
    name, others = context.labels[column], context.study.similarity[column].copy()
    others[column] = np.nan
    if not np.isfinite(others).any():
        return f"{name} has too little in common with the others to be compared."
    nearest = highest(context.labels, others, places=2)
    claim = f"Over the whole work, {name} is most like {nearest.names} ({nearest.value:.2f})"
    return of_passages(claim, context)


def _nearest_versions(context: ViewContext, options: NoOptions) -> Result:
    context.need_measures()
    study, column = context.study, context.leading_column
    here = study.distances.full(np.array([context.segment]))[0, column]

    def nearest(values: np.ndarray, sign: int) -> list[tuple[VersionMark, float]]:
        order = [at for at in np.argsort(sign * values, kind="stable") if np.isfinite(values[at])]
        others = [at for at in order if at != column][:_NEIGHBOURS]
        return [(context.column_marks[at], float(values[at])) for at in others]

    return Result(
        NEAREST_VERSIONS.title,
        _finding(context, column),
        table=partial(measure_tables.similarity, study),
        table_name="similarity",
        scope=similarity_scope(study),
        formula=MEASURES[study.settings.similarity].formula,
        details={
            "model": context.column_marks[column],
            "overall": nearest(study.similarity[column], -1),
            "here": nearest(here, 1),
        },
    )


NEAREST_VERSIONS = View(
    "nearest versions",
    _nearest_versions,
    workspace="compare",
    title="Versions like this one",
    help="The nearest neighbours of one version, over the whole work and in the open passage. "
    "Likeness is no proof of borrowing: two versions may share a source, or only a period.",
    uses=Uses.COUNTS | Uses.SIMILARITY | Uses.VERSIONS,
    template="compare/nearest_versions.html",
)
