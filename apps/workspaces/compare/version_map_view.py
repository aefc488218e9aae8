"""The map of the whole versions, to which the passage plots are turned."""

from functools import lru_cache, partial

from markupsafe import Markup

from ....textproc.measures.similarity import MEASURES
from ....textproc.study.study import Study
from ....textproc.tables import measure_tables
from ....viz.core.marks import VersionMark
from ....viz.core.planes import version_map, version_map_scene
from ...views.context import ViewContext
from ...views.finding_phrases import of_map
from ...views.result import Result
from ...views.view import Uses, View
from ...views.view_options import NoOptions
from .compared_passages import need_three_to_map, similarity_scope


@lru_cache(maxsize=4)
def _drawn(
    study: Study, marks: tuple[VersionMark, ...], width: float, height: float | None
) -> Markup:
    return version_map(study.version_map, study.similarity, list(marks), width, height)


def _version_map(context: ViewContext, options: NoOptions) -> Result:
    need_three_to_map(context)
    study = context.study
    return Result(
        VERSION_MAP.title,
        of_map(context, study.similarity, study.version_map),
        _drawn(study, tuple(context.column_marks), context.width, context.height),
        partial(measure_tables.similarity, study),
        table_name="similarity",
        scope=similarity_scope(study),
        formula=MEASURES[study.settings.similarity].formula,
        scene=partial(version_map_scene, study.version_map, study.similarity, context.column_marks),
    )


VERSION_MAP = View(
    "version map",
    _version_map,
    workspace="compare",
    title="Map of the versions",
    help="Versions that lie close are alike over all the passages that are kept. The axes have no "
    "meaning of their own. Drag around points to select them. The map places the versions so that "
    "their distances come as near as they can to 1 minus their similarity (multidimensional "
    "scaling by stress).",
    uses=Uses.COUNTS | Uses.SIMILARITY | Uses.VERSIONS,
    template="compare/version_map.html",
)
